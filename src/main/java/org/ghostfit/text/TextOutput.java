package org.ghostfit.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes ASCII words and numbers straight into bytes; a string for each number would cost several times as much. */
public final class TextOutput implements AutoCloseable {
    /** Eight digits at once, and the character after them. */
    private static final int LONGEST = 9;

    private final OutputStream out;
    private final byte[] buffer;
    private final ByteBuffer words;
    private int size;

    /** The buffer is sized for about so many numbers, since a result may have thousands of small files. */
    public TextOutput(OutputStream out, int numbers) {
        this.out = out;
        buffer = new byte[LONGEST * (Math.min(numbers, 6000) + 100)];
        words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    }

    public TextOutput text(String text) throws IOException {
        for (int i = 0; i < text.length(); i++) {
            makeRoom();
            buffer[size++] = (byte) text.charAt(i);
        }
        return this;
    }

    /** A number that is not negative, and the character that ends it. */
    public TextOutput number(int value, char end) throws IOException {
        makeRoom();
        if (value >= 100_000_000) {
            text(Integer.toString(value));
            makeRoom();
        } else {
            long digits = digitsOf(value);
            // The first digit is in the lowest byte, so leading zeros are trailing ones here.
            int zeros = Long.numberOfTrailingZeros(digits | 1L << 56) / Byte.SIZE;
            words.putLong(size, (digits | 0x3030303030303030L) >>> (zeros * Byte.SIZE));
            size += Long.BYTES - zeros;
        }
        buffer[size++] = (byte) end;
        return this;
    }

    /**
     * Eight digits, a byte each. The number is halved into fours, twos and ones, with each division done for all
     * lanes at once by a multiplication and a shift.
     */
    private static long digitsOf(int value) {
        long fours = value / 10_000 | (long) (value % 10_000) << 32;
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
        long twos = hundreds | (fours - 100 * hundreds) << 16;
        long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
        return tens | (twos - 10 * tens) << 8;
    }

    /** Ends the line with the length of a list, and the list. */
    public void list(int[] values) throws IOException {
        number(values.length, values.length == 0 ? '\n' : ' ');
        for (int i = 0; i < values.length; i++) {
            number(values[i], i + 1 == values.length ? '\n' : ' ');
        }
    }

    /** The same as {@link #number}, of 64 bits. */
    public TextOutput wideNumber(long value, char end) throws IOException {
        return value <= Integer.MAX_VALUE ? number((int) value, end) : text(Long.toString(value) + end);
    }

    /** The same as {@link #list}, of 64 bits. */
    public void wideList(long[] values) throws IOException {
        number(values.length, values.length == 0 ? '\n' : ' ');
        for (int i = 0; i < values.length; i++) {
            wideNumber(values[i], i + 1 == values.length ? '\n' : ' ');
        }
    }

    private void makeRoom() throws IOException {
        if (size + LONGEST > buffer.length) {
            close();
        }
    }

    /** Writes what is buffered. The stream stays open. */
    @Override
    public void close() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }
}
