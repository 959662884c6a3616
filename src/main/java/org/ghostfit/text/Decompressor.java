package org.ghostfit.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Gunzips a stream, and stops one that swells as no real mesh does before it can fill the heap. */
public final class Decompressor extends ChunkStream {
    /** Meshes shrink about fivefold, and very regular ones twentyfold; deflate can reach a thousandfold. */
    private static final int MOST_RATIO = 100;

    private static final long FREE_BYTES = 2 << 20;
    /** Weights and partitions do shrink a thousandfold, but the mesh bounds their length. */
    private static final long BYTES_PER_CELL = 256;

    private static final int READ_AHEAD = 4096;

    public static final String REFUSAL = "the data unpacks to more than " + MOST_RATIO
            + " times its size, like a compressed bomb; if it is genuine, save it without compression";

    private final InputStream plain;
    private final int cells;
    private long packed;
    private long unpacked;

    Decompressor(InputStream gzipped, int cells) throws IOException {
        this.cells = cells;
        plain = new GZIPInputStream(
                new FilterInputStream(gzipped) {
                    @Override
                    public int read(byte[] into, int at, int length) throws IOException {
                        int count = in.read(into, at, length);
                        packed += Math.max(0, count);
                        return count;
                    }

                    /** Gzip looks for a further member only if bytes are promised, which a slow pipe does not do. */
                    @Override
                    public int available() {
                        return 1;
                    }
                },
                READ_AHEAD);
    }

    /** How many bytes so many packed ones may turn into, in a file with a row for each of so many known cells. */
    public static long most(long packed, int cells) {
        return FREE_BYTES + MOST_RATIO * packed + BYTES_PER_CELL * cells;
    }

    @Override
    protected byte @Nullable [] next() throws IOException {
        byte[] bytes = new byte[CHUNK];
        int count = plain.readNBytes(bytes, 0, CHUNK);
        unpacked += count;
        if (unpacked > most(packed, cells)) {
            throw new IOException(REFUSAL);
        }
        return count == 0 ? null : count == CHUNK ? bytes : Arrays.copyOf(bytes, count);
    }

    @Override
    public void close() throws IOException {
        plain.close();
    }
}
