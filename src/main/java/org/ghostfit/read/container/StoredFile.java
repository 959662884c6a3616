package org.ghostfit.read.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.Decompressor;

/** A file that is read at random. No read is granted, or has room made for it, beyond the file's end. */
public final class StoredFile {
    private final Path path;
    private final FileChannel channel;
    private final long size;
    private long allowance;

    /** @param packedSize the length on disk, which is less than the channel's if the file is gzipped */
    StoredFile(Path path, FileChannel channel, long packedSize) throws IOException {
        this.path = path;
        this.channel = channel;
        size = channel.size();
        allowance = Decompressor.most(packedSize, 0);
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** Fails unless the file has these bytes. */
    public void require(long at, long length, String what) {
        if (at < 0 || length < 0 || length > size - at) {
            throw error("the file ends before " + what + "; is it cut short?");
        }
    }

    public ByteBuffer read(long at, int length, String what) {
        return ByteBuffer.wrap(bytes(at, length, what));
    }

    byte[] bytes(long at, int length, String what) {
        require(at, length, what);
        byte[] bytes = new byte[length];
        fill(ByteBuffer.wrap(bytes), at);
        return bytes;
    }

    /** The bytes, each as one character. */
    String text(long at, int length, String what) {
        return new String(bytes(at, length, what), StandardCharsets.ISO_8859_1);
    }

    void fill(ByteBuffer bytes, long at) {
        try {
            for (long next = at; bytes.hasRemaining(); ) {
                int count = channel.read(bytes, next);
                if (count < 0) {
                    throw error("the file shrank while it was read");
                }
                next += count;
            }
        } catch (IOException e) {
            throw error("cannot read on: " + GhostfitException.cause(e));
        }
    }

    /**
     * Counts bytes that are about to be taken from the file. One limit so holds for compressed data, for data that is
     * named many times over, and for structures that point to each other in a circle.
     */
    public void spend(long bytes) {
        if (bytes < 0 || bytes > allowance) {
            throw error(Decompressor.REFUSAL);
        }
        allowance -= bytes;
    }

    public GhostfitException error(String cause) {
        return GhostfitException.badInput(path + ": " + cause);
    }

    void close() throws IOException {
        channel.close();
    }
}
