package org.ghostfit.dp;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** A file of big-endian longs that grows at its end, with the checksum of all that it holds. Places count longs. */
final class LongFile implements Closeable {
    private final FileChannel channel;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    private final CRC32C crc = new CRC32C();
    private long length;

    /** It counts as empty until {@link #adopt}. */
    LongFile(Path path, OpenOption... options) throws IOException {
        channel = FileChannel.open(path, options);
    }

    FileChannel channel() {
        return channel;
    }

    long length() {
        return length;
    }

    long checksum() {
        return crc.getValue();
    }

    /** Takes the first so many longs on disk as its content. */
    void adopt(long count) throws IOException {
        crc.reset();
        for (length = 0; length < count; length += bytes.limit() / Long.BYTES) {
            crc.update(fetch(length, count - length));
        }
    }

    void append(long... values) throws IOException {
        append(values, values.length);
    }

    void append(long[] values, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int now = Math.min(count - done, bytes.capacity() / Long.BYTES);
            bytes.clear().limit(now * Long.BYTES).asLongBuffer().put(values, done, now);
            crc.update(bytes.duplicate());
            while (bytes.hasRemaining()) {
                channel.write(bytes, length * Long.BYTES + bytes.position());
            }
            length += now;
            done += now;
        }
    }

    long[] read(long place, int count) throws IOException {
        long[] values = new long[count];
        for (int done = 0; done < count; done += bytes.limit() / Long.BYTES) {
            fetch(place + done, count - done).asLongBuffer().get(values, done, bytes.limit() / Long.BYTES);
        }
        return values;
    }

    private ByteBuffer fetch(long place, long most) throws IOException {
        bytes.clear().limit((int) Math.min(bytes.capacity(), most * Long.BYTES));
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, place * Long.BYTES + bytes.position()) < 0) {
                throw new EOFException("a file of it is cut short");
            }
        }
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
