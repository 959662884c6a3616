package org.ghostfit.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream whose bytes are made a chunk at a time, by decoding or transcoding something else. */
public abstract class ChunkStream extends InputStream {
    public static final int CHUNK = 1 << 16;

    private ByteBuffer chunk = ByteBuffer.allocate(0);
    private boolean ended;

    /** The next bytes, perhaps none; null at the end, after which it is not called again. */
    protected abstract byte @Nullable [] next() throws IOException;

    @Override
    public int read() throws IOException {
        return refill() ? chunk.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        if (length > 0 && !refill()) {
            return -1;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(into, at, count);
        return count;
    }

    private boolean refill() throws IOException {
        while (!chunk.hasRemaining() && !ended) {
            byte[] bytes = next();
            ended = bytes == null;
            chunk = bytes == null ? chunk : ByteBuffer.wrap(bytes);
        }
        return chunk.hasRemaining();
    }
}
