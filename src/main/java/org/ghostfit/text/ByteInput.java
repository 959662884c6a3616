package org.ghostfit.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/**
 * A cursor on a stream of bytes, which reads binary numbers and words every error as file, place and cause. Each
 * {@code what} names the expected value for such an error. {@link TextInput} adds words and lines on the same buffer.
 */
public abstract class ByteInput implements AutoCloseable {
    public static final int END = -1;
    static final int LONGEST_TEXT = 4096;

    final byte[] buffer = new byte[1 << 16];
    /** The unread bytes are {@code buffer[at .. end)}. */
    int at;

    int end;
    long line;

    private final Path file;
    private final InputStream in;
    private final ByteBuffer binary = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    private final boolean embedded;
    /** The last bytes that were read from the stream, which the buffer may have lost. */
    private final byte[] tail = new byte[1 << 10];

    private long passed;
    private boolean drained;
    private boolean readBinary;

    /** @param embedded whether the stream is decoded from a piece of the file, so that its offsets are not the file's */
    ByteInput(Path file, InputStream in, long line, boolean embedded) {
        this.file = file;
        this.in = in;
        this.line = line;
        this.embedded = embedded;
    }

    public Path file() {
        return file;
    }

    public long line() {
        return line;
    }

    public long position() {
        return passed + at;
    }

    /** After binary data, line numbers mean nothing. */
    public GhostfitException error(String cause) {
        return readBinary && !embedded
                ? GhostfitException.badInput(file + ", byte " + position() + ": " + cause)
                : errorAt(line, cause);
    }

    public GhostfitException errorAt(long number, String cause) {
        return GhostfitException.badInput(file + ", line " + number + ": " + cause);
    }

    /** For a fault that has no one place. */
    public GhostfitException fileError(String cause) {
        return GhostfitException.badInput(file + ": " + cause);
    }

    public int peek() {
        return at < end || fill(1) ? buffer[at] & 0xFF : END;
    }

    public int checked(long value, String what, int least, int most) {
        if (value < least || value > most) {
            throw error(what + " is " + value + ", but must be from " + least + " to " + most);
        }
        return (int) value;
    }

    public int whole(double value, String what, int least, int most) {
        if (value != Math.rint(value)) {
            throw error(what + " is " + value + ", but must be a whole number");
        }
        return checked((long) value, what, least, most);
    }

    public void order(ByteOrder order) {
        binary.order(order);
    }

    /** A signed number of 1, 2, 4 or 8 bytes. */
    public long binary(int bytes, String what) {
        int from = advance(bytes, what);
        return switch (bytes) {
            case Byte.BYTES -> buffer[from];
            case Short.BYTES -> binary.getShort(from);
            case Integer.BYTES -> binary.getInt(from);
            default -> binary.getLong(from);
        };
    }

    public int binaryInt(String what) {
        return binary.getInt(advance(Integer.BYTES, what));
    }

    public long binaryLong(String what) {
        return binary.getLong(advance(Long.BYTES, what));
    }

    public double binaryDouble(String what) {
        return Double.longBitsToDouble(binaryLong(what));
    }

    public void skipBytes(long count, String what) {
        for (long left = count; left > 0; left -= LONGEST_TEXT) {
            advance((int) Math.min(left, LONGEST_TEXT), what);
        }
    }

    /** Skips the rest of the file, and returns its last thousand bytes or so, each as one character. */
    public String ending() {
        do {
            at = end;
        } while (fill(1));
        return new String(tail, StandardCharsets.ISO_8859_1);
    }

    /** The next bytes, up to so many, as a stream. */
    public InputStream bytes(long most) {
        return new ChunkStream() {
            private long left = most;

            @Override
            protected byte @Nullable [] next() {
                if (left == 0 || !fill(1)) {
                    return null;
                }
                int count = (int) Math.min(left, end - at);
                left -= count;
                int from = advance(count, "its data");
                return Arrays.copyOfRange(buffer, from, from + count);
            }
        };
    }

    private int advance(int bytes, String what) {
        readBinary = true;
        require(fill(bytes), what);
        at += bytes;
        return at - bytes;
    }

    void require(boolean present, String what) {
        if (!present) {
            throw error("the file ends before " + what + "; is it cut short?");
        }
    }

    /** Tries to have so many bytes in the buffer. */
    boolean fill(int bytes) {
        if (end - at < bytes && !drained) {
            refill();
        }
        return end - at >= bytes;
    }

    private void refill() {
        System.arraycopy(buffer, at, buffer, 0, end - at);
        passed += at;
        end -= at;
        at = 0;
        try {
            int count = in.readNBytes(buffer, end, buffer.length - end);
            end += count;
            int kept = Math.min(count, tail.length);
            System.arraycopy(tail, kept, tail, 0, tail.length - kept);
            System.arraycopy(buffer, end - kept, tail, tail.length - kept, kept);
        } catch (IOException e) {
            throw error("cannot read on: " + GhostfitException.cause(e));
        }
        drained = end < buffer.length;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw error("cannot close it: " + GhostfitException.cause(e));
        }
    }
}
