package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.LongConsumer;
import org.ghostfit.text.ChunkStream;
import org.ghostfit.text.Decompressor;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Decodes the binary arrays of one VTU file: a header of lengths, then the values, plain or in compressed blocks. */
final class VtuEncoding {
    private final ByteOrder order;
    private final NumberType length;
    private final String compressor;
    private long inflated;

    /** @param compressor empty if there is none */
    VtuEncoding(ByteOrder order, NumberType length, String compressor) {
        this.order = order;
        this.length = length;
        this.compressor = compressor;
    }

    /**
     * Hands an array's values to the sink.
     *
     * @param in the array's bytes, after any base64 is undone
     * @param counts is told how many values the header announces, before any is read
     * @param fileBytes the size of the whole file, against which all that is inflated is measured
     */
    void read(TextInput in, NumberType type, Sink sink, LongConsumer counts, long fileBytes) {
        in.order(order);
        if (compressor.isEmpty()) {
            values(in, length(in), type, sink, counts);
            return;
        }
        Compressor unpacker = Compressor.named(compressor, in);
        long blocks = length(in);
        long full = length(in);
        long last = length(in);
        double bytes = blocks == 0 ? 0 : (blocks - 1.0) * (double) full + (double) (last == 0 ? full : last);
        if ((double) inflated + bytes > (double) Decompressor.most(fileBytes, 0)) {
            throw in.error(Decompressor.REFUSAL);
        }
        inflated += (long) bytes;
        LongArrayList packed = new LongArrayList();
        while (packed.size() < blocks) {
            packed.add(length(in));
        }
        try (TextInput plain = in.embedded(inflating(in, packed, unpacker), in.line())) {
            plain.order(order);
            values(plain, (long) bytes, type, sink, counts);
            if (plain.peek() != TextInput.END) {
                throw in.error("a compressed array is longer than its header says");
            }
        }
    }

    private long length(TextInput in) {
        double value = length.binary("the length of an array", in);
        if (value < 0 || value > 0x1p48) {
            throw in.error("the length of an array is damaged; are header_type and byte_order right?");
        }
        return (long) value;
    }

    private static void values(TextInput in, long bytes, NumberType type, Sink sink, LongConsumer counts) {
        counts.accept(bytes / type.bytes());
        for (long left = bytes / type.bytes(); left > 0; left--) {
            sink.accept(type.binary("the end of an array", in), in);
        }
    }

    private static InputStream inflating(TextInput in, LongArrayList packed, Compressor unpacker) {
        return new ChunkStream() {
            private InputStream block = InputStream.nullInputStream();
            private int started;

            @Override
            protected byte @Nullable [] next() throws IOException {
                byte[] bytes = block.readNBytes(CHUNK);
                if (bytes.length > 0) {
                    return bytes;
                }
                block.close();
                if (started == packed.size()) {
                    return null;
                }
                block = unpacker.open(new ByteArrayInputStream(
                        in.bytes(packed.getLong(started++)).readAllBytes()));
                return bytes;
            }
        };
    }

    /** VTK encodes a header and its data one after the other, so padding may stand in the middle of the text. */
    static InputStream fromBase64(InputStream text) {
        return new ChunkStream() {
            private final byte[] read = new byte[CHUNK];
            private final byte[] run = new byte[CHUNK];
            private int at;
            private int end;

            @Override
            protected byte @Nullable [] next() throws IOException {
                int size = 0;
                while (size < run.length && (size == 0 || size % 4 != 0 || run[size - 1] != '=') && hasLetter()) {
                    if (read[at++] > ' ') {
                        run[size++] = read[at - 1];
                    }
                }
                try {
                    return size == 0 ? null : Base64.getDecoder().decode(Arrays.copyOf(run, size));
                } catch (IllegalArgumentException e) {
                    throw new IOException("the base64 text is damaged", e);
                }
            }

            private boolean hasLetter() throws IOException {
                if (at == end) {
                    at = 0;
                    end = text.readNBytes(read, 0, read.length);
                }
                return at < end && read[at] != '<';
            }
        };
    }
}
