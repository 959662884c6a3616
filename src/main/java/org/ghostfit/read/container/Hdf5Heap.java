package org.ghostfit.read.container;

import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostfit.base.GhostfitException;

/**
 * The links or attributes of an object that has many: a B-tree of version 2 lists their places in a fractal heap. jhdf's
 * own classes fail beyond some thousands, which an Exodus file with many blocks and variables exceeds.
 */
final class Hdf5Heap {
    /** A signature, a version and a type. */
    private static final int NODE_PREFIX = 6;

    private static final int CHECKSUM = 4;
    private static final int MOST_DEPTH = 8;
    private static final int CHECKED_BLOCKS = 2;

    private final Hdf5Storage storage;
    private final int addressBytes;
    private final boolean checked;
    private final int width;
    private final long firstBlock;
    private final long largestBlock;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final int rootRows;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    private Hdf5Heap(Hdf5Storage storage, long address) {
        this.storage = storage;
        addressBytes = storage.getSizeOfOffsets();
        int lengths = storage.getSizeOfLengths();
        ByteBuffer header = structure(address, 26 + 12 * lengths + 3 * addressBytes, "FRHP");
        checked = (header.get(9) & CHECKED_BLOCKS) != 0;
        long largestObject = Integer.toUnsignedLong(header.getInt(10));
        header.position(14 + 10 * lengths + 2 * addressBytes);
        width = (int) next(header, 2);
        firstBlock = next(header, lengths);
        largestBlock = next(header, lengths);
        offsetBytes = (int) (next(header, 2) + 7) / 8;
        lengthBytes = bytesFor(Math.min(largestBlock - 1, largestObject));
        next(header, 2);
        root = next(header, addressBytes);
        rootRows = (int) next(header, 2);
    }

    /**
     * The objects that a tree lists. Those too large for the heap's blocks are left out: they are long attributes.
     *
     * @param idAt where in the tree's records the place of an object starts
     */
    static List<ByteBuffer> objects(Hdf5Storage storage, long heapAddress, long treeAddress, int idAt) {
        Hdf5Heap heap = new Hdf5Heap(storage, heapAddress);
        List<ByteBuffer> objects = new ArrayList<>();
        for (ByteBuffer entry : heap.records(treeAddress)) {
            if (entry.position(idAt).get() == 0) {
                objects.add(heap.object(next(entry, heap.offsetBytes), (int) next(entry, heap.lengthBytes)));
            }
        }
        return objects;
    }

    /** Blocks lie in rows of equal width, whose size doubles from the third row on. A large one is such a table itself. */
    private ByteBuffer object(long offset, int length) {
        long address = root;
        long size = firstBlock;
        long rest = offset;
        for (int rows = rootRows; rows > 0; ) {
            int row = Long.SIZE - Long.numberOfLeadingZeros(rest / (firstBlock * width));
            size = firstBlock << Math.max(0, row - 1);
            rest -= row == 0 ? 0 : size * width;
            int entries = 5 + addressBytes + offsetBytes;
            ByteBuffer table = block(address, entries + (long) rows * width * addressBytes + CHECKSUM, false);
            address = next(
                    table.position(entries + (int) ((long) row * width + rest / size) * addressBytes), addressBytes);
            rest %= size;
            storage.file.spend(addressBytes);
            rows = size <= largestBlock ? 0 : Long.SIZE - Long.numberOfLeadingZeros(size / (firstBlock * width));
        }
        storage.file.spend(length);
        return block(address, size, true).slice((int) rest, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer block(long address, long size, boolean direct) {
        return blocks.computeIfAbsent(
                address, unused -> direct ? directBlock(address, size) : structure(address, size, "FHIB"));
    }

    /** Its checksum stands in its header, and counts as zero. */
    private ByteBuffer directBlock(long address, long size) {
        ByteBuffer block = storage.map(address, size);
        int at = 5 + addressBytes + offsetBytes;
        int stored = block.getInt(at);
        if (!StoredArray.text(block, 0, 4).equals("FHDB")
                || (checked && ChecksumUtils.checksum(block.putInt(at, 0)) != stored)) {
            throw damaged();
        }
        return block.clear();
    }

    private List<ByteBuffer> records(long address) {
        ByteBuffer header = structure(address, 22L + addressBytes + storage.getSizeOfLengths(), "BTHD");
        long room = next(header.position(NODE_PREFIX), 4) - NODE_PREFIX - CHECKSUM;
        int recordBytes = (int) next(header, 2);
        int depth = (int) next(header, 2);
        if (depth > MOST_DEPTH) {
            throw damaged();
        }
        // A pointer has an address, the child's records and, if that is no leaf, all records in and below it.
        long most = room / recordBytes;
        int countBytes = bytesFor(most);
        int[] pointerBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            pointerBytes[level] = addressBytes + countBytes + (level > 1 ? bytesFor(most) : 0);
            long own = (room - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
            most = (own + 1) * most + own;
        }
        Tree tree = new Tree(recordBytes, countBytes, pointerBytes, new ArrayList<>());
        long top = next(header.position(16), addressBytes);
        int count = (int) next(header, 2);
        if (count > 0 || depth > 0) {
            collect(tree, top, count, depth);
        }
        return tree.records();
    }

    private record Tree(int recordBytes, int countBytes, int[] pointerBytes, List<ByteBuffer> records) {}

    private void collect(Tree tree, long address, int count, int level) {
        int pointer = tree.pointerBytes()[level];
        long pointers = NODE_PREFIX + (long) count * tree.recordBytes();
        ByteBuffer node = structure(address, pointers + (count + 1L) * pointer + CHECKSUM, level > 0 ? "BTIN" : "BTLF");
        for (int i = 0; i < count; i++) {
            tree.records()
                    .add(node.slice(NODE_PREFIX + i * tree.recordBytes(), tree.recordBytes())
                            .order(ByteOrder.LITTLE_ENDIAN));
        }
        for (int i = 0; level > 0 && i <= count; i++) {
            node.position((int) pointers + i * pointer);
            collect(tree, next(node, addressBytes), (int) next(node, tree.countBytes()), level - 1);
        }
    }

    /** One that starts with a signature and ends with a checksum. */
    private ByteBuffer structure(long address, long size, String signature) {
        ByteBuffer bytes = storage.map(address, size);
        if (!StoredArray.text(bytes, 0, 4).equals(signature)) {
            throw damaged();
        }
        ChecksumUtils.validateChecksum(bytes);
        return bytes.clear();
    }

    private static long next(ByteBuffer bytes, int length) {
        return Utils.readBytesAsUnsignedLong(bytes, length);
    }

    private static int bytesFor(long number) {
        return (Long.SIZE - Long.numberOfLeadingZeros(number) + 7) / 8;
    }

    private GhostfitException damaged() {
        return storage.file.error("the HDF5 structure is damaged in a list of names");
    }
}
