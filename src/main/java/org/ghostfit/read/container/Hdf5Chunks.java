package org.ghostfit.read.container;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.text.TextInput;

/** A dataset that is stored in boxes of equal shape. One box is unpacked at a time. */
final class Hdf5Chunks implements StoredArray.Source {
    private static final int LONGEST_CHUNK = Integer.MAX_VALUE - 64;

    private final Hdf5Storage storage;
    private final String name;
    private final DataLayoutMessage layout;
    private final Hdf5Filters filters;
    private final boolean text;
    private final int valueBytes;
    private final long[] dimensions;
    private final long[] mostDimensions;
    private final int[] box;
    private final long boxBytes;

    Hdf5Chunks(Hdf5Storage storage, String name, ObjectHeader header, DataType type, DataSpace space) {
        this.storage = storage;
        this.name = name;
        layout = header.getMessageOfType(DataLayoutMessage.class);
        filters = new Hdf5Filters(storage.file, name, header);
        text = type instanceof StringData;
        valueBytes = type.getSize();
        dimensions = space.getDimensionsAsLong();
        mostDimensions = space.isMaxSizesPresent() ? space.getMaxSizes() : dimensions;
        box = Arrays.copyOf(
                layout instanceof ChunkedDataLayoutMessage old
                        ? old.getChunkDimensions()
                        : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions(),
                dimensions.length);
        boxBytes = StoredArray.product(
                valueBytes,
                StoredArray.product(Arrays.stream(box).asLongStream().toArray()));
        if (box.length == 0 || boxBytes <= 0 || boxBytes > LONGEST_CHUNK) {
            throw error("claims chunks of " + boxBytes + " bytes");
        }
    }

    @Override
    public void read(long bytes, StoredArray.Sink sink) {
        long[] wanted = dimensions.clone();
        wanted[0] = bytes / valueBytes / StoredArray.product(Arrays.copyOfRange(dimensions, 1, dimensions.length));
        long[] counts = new long[box.length];
        Arrays.setAll(counts, d -> (wanted[d] + box[d] - 1) / box[d]);
        storage.file.spend(StoredArray.product(boxBytes, StoredArray.product(counts)));
        List<Chunk> chunks = storage.parse(() -> within(wanted));
        if (chunks.size() < StoredArray.product(counts) && !text) {
            throw error("was not written in full");
        }
        for (Chunk chunk : chunks) {
            byte[] stored = storage.file.bytes(startOf(chunk), chunk.getSize(), "the end of a chunk");
            byte[] values = filters.undo(stored, chunk.getFilterMask(), (int) boxBytes);
            scatter(ByteBuffer.wrap(values), chunk.getChunkOffset(), wanted, sink);
        }
        // Names that were never written are blank.
        sink.take(0, ByteBuffer.allocate(0));
    }

    private long startOf(Chunk chunk) {
        return storage.getUserBlockSize() + chunk.getAddress();
    }

    private List<Chunk> within(long[] wanted) {
        List<Chunk> chunks = new ArrayList<>();
        Set<LongArrayList> seen = new HashSet<>();
        for (Chunk chunk : all()) {
            storage.file.spend(Long.BYTES);
            long[] corner = chunk.getChunkOffset();
            boolean inside = chunk.getAddress() != Constants.UNDEFINED_ADDRESS;
            for (int d = 0; d < box.length; d++) {
                if (corner[d] < 0 || corner[d] % box[d] != 0) {
                    throw error("has a chunk out of place");
                }
                inside &= corner[d] < wanted[d];
            }
            if (inside) {
                if (!seen.add(LongArrayList.wrap(corner))) {
                    throw error("has two chunks in one place");
                }
                storage.file.require(startOf(chunk), chunk.getSize(), "the end of " + TextInput.quoted(name));
                storage.file.spend(Math.max(0, chunk.getSize() - boxBytes));
                chunks.add(chunk);
            }
        }
        return chunks;
    }

    private Collection<Chunk> all() {
        if (layout instanceof ChunkedDataLayoutMessage old) {
            return old.getBTreeAddress() == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : BTreeV1.createDataBTree(storage, old.getBTreeAddress(), box.length)
                            .getChunks();
        }
        ChunkedDataLayoutMessageV4 index = (ChunkedDataLayoutMessageV4) layout;
        long address = index.getAddress();
        if (address == Constants.UNDEFINED_ADDRESS) {
            return List.of();
        }
        // The arrays have an entry for each chunk that the dataset may grow to.
        DatasetInfo info = new DatasetInfo((int) boxBytes, mostDimensions, box);
        return switch (index.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX -> new SingleChunkIndex(index, info).getAllChunks();
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> new ImplicitChunkIndex(address, info).getAllChunks();
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
                new Hdf5FixedArray(storage, address, mostDimensions, box, (int) boxBytes).chunks();
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> ofExtensibleArray(address);
            case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX -> new BTreeIndex(storage, address, info).getAllChunks();
            default -> throw error("has an unknown index of chunks");
        };
    }

    /** Such an index counts as if the one unlimited dimension were the slowest, which jhdf does not allow for. */
    private List<Chunk> ofExtensibleArray(long address) {
        int[] order = IntStream.concat(
                        IntStream.range(0, box.length).filter(d -> mostDimensions[d] < 0),
                        IntStream.range(0, box.length).filter(d -> mostDimensions[d] >= 0))
                .toArray();
        long[] extents = Arrays.stream(order)
                .mapToLong(d -> Math.max(dimensions[d], mostDimensions[d]))
                .toArray();
        DatasetInfo info = new DatasetInfo((int) boxBytes, extents, Indices.pick(box, order));
        List<Chunk> chunks = new ArrayList<>();
        for (Chunk chunk : new ExtensibleArrayIndex(storage, address, info).getAllChunks()) {
            long[] corner = new long[box.length];
            for (int i = 0; i < order.length; i++) {
                corner[order[i]] = chunk.getChunkOffset()[i];
            }
            chunks.add(new ChunkImpl(chunk.getAddress(), chunk.getSize(), corner, chunk.getFilterMask()));
        }
        return chunks;
    }

    /** Hands over the part of a box that lies in the dataset, in runs that are as long as their shapes allow. */
    private void scatter(ByteBuffer values, long[] corner, long[] wanted, StoredArray.Sink sink) {
        int[] extent = new int[box.length];
        Arrays.setAll(extent, d -> (int) Math.min(box[d], wanted[d] - corner[d]));
        int last = box.length - 1;
        int unit = valueBytes;
        while (last > 0 && box[last] == dimensions[last]) {
            unit *= box[last--];
        }
        int[] index = new int[last + 1];
        for (int carried = 0; carried >= 0; ) {
            int from = 0;
            long to = 0;
            for (int d = 0; d <= last; d++) {
                from = from * box[d] + index[d];
                to = to * dimensions[d] + corner[d] + index[d];
            }
            sink.take(to * unit, values.limit((from + extent[last]) * unit).position(from * unit));
            for (carried = last - 1; carried >= 0 && ++index[carried] == extent[carried]; carried--) {
                index[carried] = 0;
            }
        }
    }

    private GhostfitException error(String cause) {
        return storage.file.error(TextInput.quoted(name) + " " + cause);
    }
}
