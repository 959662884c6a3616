package org.ghostfit.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.ghostfit.model.GhostfitException;

/** Opens a file as plain bytes, whether it was gzipped, saved with a byte order mark, or saved as UTF-16. */
public final class Streams {
    private static final int BUFFER = 1 << 16;

    private Streams() {}

    static InputStream open(Path file) {
        if (Files.isDirectory(file)) {
            throw GhostfitException.badInput(file + ": is a folder, not a file");
        }
        try {
            // Unlike the channel streams, this one also reads pipes.
            InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()), BUFFER);
            if (firstBytes(in) >>> 8 == 0x1F8B) {
                in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
            }
            return decoded(in);
        } catch (IOException e) {
            String cause =
                    !Files.exists(file) ? "no such file" : Files.isReadable(file) ? cause(e) : "permission denied";
            throw GhostfitException.badInput(file + ": " + cause);
        }
    }

    /** An I/O error in words; Java's own message is often just the path. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        String reason = e instanceof FileSystemException failed ? failed.getReason() : e.getMessage();
        return reason == null ? "it ends early or is damaged" : reason;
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
        return new InputStream() {
            private final char[] chars = new char[BUFFER];
            private InputStream chunk = InputStream.nullInputStream();

            @Override
            public int read() throws IOException {
                return refill() ? chunk.read() : -1;
            }

            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                return refill() ? chunk.read(into, at, length) : -1;
            }

            private boolean refill() throws IOException {
                int count = chunk.available() > 0 ? 0 : reader.read(chars);
                if (count > 0) {
                    chunk = new ByteArrayInputStream(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
                }
                return count >= 0;
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }
}
