package org.ghostfit.read.container;

import io.jhdf.Superblock;
import io.jhdf.Utils;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.function.Supplier;
import org.ghostfit.base.GhostfitException;

/**
 * An HDF5 file as jhdf's parsers see it. They trust the lengths and counts that they find, so each is held against the
 * file here, before they make room for it.
 */
final class Hdf5Storage implements HdfBackingStorage {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int LEAST_USER_BLOCK = 512;
    private static final int LONGEST_SUPERBLOCK = 256;
    /** jhdf reads up to twice the length of a B-tree's node, which may be the last thing in the file. */
    private static final int MOST_BEYOND_END = 1 << 12;

    private static final int LONGEST_STRUCTURE = 1 << 26;

    final StoredFile file;
    private final Superblock superblock;
    private final long base;

    Hdf5Storage(StoredFile file) {
        this.file = file;
        long at = 0;
        while (at + SIGNATURE.length() <= file.size()
                && !file.text(at, SIGNATURE.length(), "its signature").equals(SIGNATURE)) {
            at = Math.max(LEAST_USER_BLOCK, 2 * at);
        }
        if (at + SIGNATURE.length() > file.size()) {
            throw file.error("the file is not HDF5, or its start is damaged");
        }
        base = at;
        superblock = parse(() -> Superblock.readSuperblock(mapNoOffset(base, LONGEST_SUPERBLOCK)));
        file.require(base, superblock.getEndOfFileAddress() - superblock.getBaseAddressByte(), "the end of its data");
    }

    long rootAddress() {
        return superblock instanceof Superblock.SuperblockV0V1 old
                ? Utils.readBytesAsUnsignedLong(
                        map(old.getRootGroupSymbolTableAddress() + getSizeOfLengths(), getSizeOfOffsets()),
                        getSizeOfOffsets())
                : ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
    }

    /** Runs a step of jhdf, which meets damage with any exception, and a circle of pointers with endless recursion. */
    <T> T parse(Supplier<T> step) {
        try {
            return step.get();
        } catch (StackOverflowError e) {
            throw file.error("the HDF5 structure is damaged: it points to itself");
        } catch (RuntimeException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            if (cause instanceof GhostfitException known) {
                throw known;
            }
            String detail = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
            throw file.error(
                    cause instanceof UnsupportedHdfException
                            ? "the file is damaged, or uses a part of HDF5 that is not supported" + detail
                                    + "; `h5repack -l CONTI IN OUT` may convert it"
                            : "the HDF5 structure is damaged" + detail);
        }
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        ByteBuffer bytes = map(address, length);
        // The headers of a version 2 B-tree and of an extensible array count their entries.
        int count =
                switch (length < 4 ? "" : StoredArray.text(bytes, 0, 4)) {
                    case "BTHD" -> 18 + getSizeOfOffsets();

                    case "EAHD" -> 12 + 4 * getSizeOfLengths();
                    default -> length;
                };
        if (count + Integer.BYTES <= length && bytes.getInt(count) > file.size() / getSizeOfOffsets()) {
            throw file.error("the HDF5 structure is damaged: an index has more entries than the file can hold");
        }
        return bytes;
    }

    @Override
    public ByteBuffer map(long address, long length) {
        return mapNoOffset(address < 0 ? address : base + address, length);
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        file.require(address, Math.min(length, Math.max(1, length - MOST_BEYOND_END)), "a part that it points to");
        if (length > LONGEST_STRUCTURE) {
            throw file.error("the HDF5 structure is damaged: a part of it claims " + length + " bytes");
        }
        file.spend(length);
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        file.fill(bytes.limit((int) Math.min(length, file.size() - address)), address);
        return bytes.clear().order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public long getUserBlockSize() {
        return base;
    }

    @Override
    public Superblock getSuperblock() {
        return superblock;
    }

    @Override
    public FileChannel getFileChannel() {
        throw new UnsupportedOperationException("reads must pass the checks of this class");
    }

    @Override
    public int getSizeOfOffsets() {
        return superblock.getSizeOfOffsets();
    }

    @Override
    public int getSizeOfLengths() {
        return superblock.getSizeOfLengths();
    }

    /** {@link StoredFiles} closes the file. */
    @Override
    public void close() {}

    @Override
    public long size() {
        return file.size();
    }

    @Override
    public boolean inMemory() {
        return false;
    }
}
