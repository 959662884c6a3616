package org.ghostfit.text;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/** Opens a file as plain bytes, whether it was gzipped, saved with a byte order mark, or saved as UTF-16. */
public final class TextStreams {
    private static final int BUFFER = 1 << 16;

    /** By their first three bytes. */
    private static final Map<Integer, String> ARCHIVES = Map.of(
            0x504B03, "a zip archive or a spreadsheet",
            0xD0CF11, "an Office document",
            0x425A68, "compressed with bzip2",
            0xFD377A, "compressed with xz",
            0x28B52F, "compressed with zstd",
            0x1F8B08, "gzipped twice");

    private TextStreams() {}

    /**
     * The file as UTF-8, whatever its compression and encoding.
     *
     * @param cells how many rows the file is known to need, or 0; see {@link Decompressor}
     */
    public static InputStream open(Path file, int cells) {
        if (Files.isDirectory(file)) {
            throw GhostfitException.badInput(file + ": is a folder, not a file");
        }
        try {
            // Unlike the channel streams, this one also reads pipes.
            return plain(new FileInputStream(file.toFile()), cells);
        } catch (IOException e) {
            String cause = !Files.exists(file)
                    ? "no such file"
                    : Files.isReadable(file) ? GhostfitException.cause(e) : "permission denied";
            throw GhostfitException.badInput(file + ": " + cause);
        }
    }

    private static InputStream plain(InputStream stored, int cells) throws IOException {
        try {
            InputStream in = new BufferedInputStream(stored, BUFFER);
            if (firstBytes(in) >>> 8 == 0x1F8B) {
                in = new BufferedInputStream(new Decompressor(in, cells), BUFFER);
            }
            String archive = ARCHIVES.get(firstBytes(in));
            if (archive != null) {
                throw new IOException("is " + archive + ", which ghostfit does not read; save it plain or gzipped");
            }
            return decoded(in);
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    private static InputStream decoded(InputStream in) throws IOException {
        int first = firstBytes(in);
        if (first == 0xEFBBBF) {
            in.skipNBytes(3);
            return in;
        }
        if (first >>> 8 == 0xFFFE || first >>> 8 == 0xFEFF) {
            return asUtf8(in, StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows in the zero bytes of its first characters.
        boolean middleZero = (first & 0xFF00) == 0;
        if (middleZero && (first & 0xFF) != 0 && first >>> 16 != 0) {
            return asUtf8(in, StandardCharsets.UTF_16LE);
        }
        return !middleZero && (first & 0xFF00FF) == 0 ? asUtf8(in, StandardCharsets.UTF_16BE) : in;
    }

    private static int firstBytes(InputStream in) throws IOException {
        in.mark(3);
        int bytes = (in.read() & 0xFF) << 16 | (in.read() & 0xFF) << 8 | (in.read() & 0xFF);
        in.reset();
        return bytes;
    }

    private static InputStream asUtf8(InputStream in, Charset charset) {
        Reader reader = new InputStreamReader(in, charset);
        return new ChunkStream() {
            private final char[] chars = new char[CHUNK];

            @Override
            protected byte @Nullable [] next() throws IOException {
                int count = reader.read(chars);
                return count < 0 ? null : new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }
}
