package org.ghostfit.read.container;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.ExactMath;

/**
 * The index of a chunked dataset with a fixed greatest shape: an entry for each chunk that it may grow to. A long one
 * is in pages, of which only those in use are written; jhdf reads them all, and takes the others for damage.
 */
final class Hdf5FixedArray {
    /** A signature, a version and whether the chunks are filtered. */
    private static final int PREFIX = 6;

    private static final int CHECKSUM = 4;
    private static final int FILTER_MASK = 4;

    private final Hdf5Storage storage;
    private final long[] mostDimensions;
    private final int[] box;
    private final int boxBytes;
    private final List<Chunk> chunks = new ArrayList<>();
    private final boolean filtered;
    private final int entryBytes;

    Hdf5FixedArray(Hdf5Storage storage, long address, long[] mostDimensions, int[] box, int boxBytes) {
        this.storage = storage;
        this.mostDimensions = mostDimensions;
        this.box = box;
        this.boxBytes = boxBytes;
        ByteBuffer header = checked(address, PREFIX + 2L + storage.getSizeOfLengths() + storage.getSizeOfOffsets());
        filtered = header.position(PREFIX - 1).get() != 0;
        entryBytes = Byte.toUnsignedInt(header.get());
        long perPage = 1L << Math.min(Byte.toUnsignedInt(header.get()), Integer.SIZE);
        long entries = Utils.readBytesAsUnsignedLong(header, storage.getSizeOfLengths());
        long block = Utils.readBytesAsUnsignedLong(header, storage.getSizeOfOffsets());
        int start = PREFIX + storage.getSizeOfOffsets();
        if (entries <= perPage) {
            readEntries(checked(block, start + entries * entryBytes).position(start), 0, entries);
            return;
        }
        long pages = ExactMath.ceilDiv(entries, perPage);
        long mapEnd = start + ExactMath.ceilDiv(pages, Byte.SIZE);
        ByteBuffer written = checked(block, mapEnd);
        for (long page = 0; page < pages; page++) {
            if ((written.get(start + (int) (page / Byte.SIZE)) & (0x80 >> (page % Byte.SIZE))) != 0) {
                long count = Math.min(perPage, entries - page * perPage);
                long at = block + mapEnd + CHECKSUM + page * (perPage * entryBytes + CHECKSUM);
                readEntries(checked(at, count * entryBytes), page * perPage, count);
            }
        }
    }

    /** Those that are written. */
    List<Chunk> chunks() {
        return chunks;
    }

    private ByteBuffer checked(long address, long length) {
        ByteBuffer bytes = storage.map(address, length + CHECKSUM);
        ChecksumUtils.validateChecksum(bytes);
        return bytes.rewind();
    }

    private void readEntries(ByteBuffer bytes, long first, long count) {
        for (long index = first; index < first + count; index++) {
            long address = Utils.readBytesAsUnsignedLong(bytes, storage.getSizeOfOffsets());
            int size = filtered
                    ? Utils.readBytesAsUnsignedInt(bytes, entryBytes - storage.getSizeOfOffsets() - FILTER_MASK)
                    : boxBytes;
            BitSet skipped = BitSet.valueOf(new long[] {filtered ? Integer.toUnsignedLong(bytes.getInt()) : 0});
            if (address != Constants.UNDEFINED_ADDRESS) {
                chunks.add(new ChunkImpl(address, size, cornerOf(index), skipped));
            }
        }
    }

    private long[] cornerOf(long index) {
        long[] corner = new long[box.length];
        long rest = index;
        for (int d = box.length - 1; d >= 0; d--) {
            long along = ExactMath.ceilDiv(mostDimensions[d], box[d]);
            corner[d] = rest % along * box[d];
            rest /= along;
        }
        return corner;
    }
}
