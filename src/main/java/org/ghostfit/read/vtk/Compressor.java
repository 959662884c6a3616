package org.ghostfit.read.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.ghostfit.text.TextInput;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** Unpacks one block of a compressed array. Each library is behind a class of its own, and loaded only when needed. */
interface Compressor {
    InputStream open(InputStream block) throws IOException;

    static Compressor named(String name, TextInput in) {
        return switch (name) {
            case "vtkZLibDataCompressor" -> InflaterInputStream::new;
            case "vtkLZ4DataCompressor" -> new Lz4();
            case "vtkLZMADataCompressor" -> new Lzma();
            default -> throw in.error("the compressor " + TextInput.quoted(name) + " is none of zlib, LZ4 and LZMA");
        };
    }

    /** Bare blocks, without a frame. */
    final class Lz4 implements Compressor {
        @Override
        public InputStream open(InputStream block) {
            return new BlockLZ4CompressorInputStream(block);
        }
    }

    /** Each block is an xz stream. */
    final class Lzma implements Compressor {
        /** The highest level asks for a dictionary of 64 MiB, which the cache hands from block to block. */
        private static final int MOST_KIB = 66 << 10;

        @Override
        public InputStream open(InputStream block) throws IOException {
            return new SingleXZInputStream(block, MOST_KIB, BasicArrayCache.getInstance());
        }
    }
}
