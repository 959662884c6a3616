package org.ghostfit.dp;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.comm.Communicator;

/**
 * The link of every state that this rank kept, from which an assignment is traced back. A link is the part that was
 * chosen (16 bits), and the parent's address: its bin (16 bits) and its index there (32 bits).
 */
final class Traceback {
    static final int MOST_PARTS = 1 << 15;
    static final int MOST_BINS = 1 << 16;

    private final long[][][] links;
    private final int shards;
    /** After a resumption, the links of earlier phases are only in the checkpoint. */
    private int firstHeld;

    private int firstUnsaved;

    Traceback(int phases, int shards) {
        links = new long[phases][shards][];
        this.shards = shards;
    }

    static long address(int bin, int index) {
        return ((long) bin << 32) | index;
    }

    static long link(long parent, int part) {
        return ((long) part << 48) | parent;
    }

    static int partOf(long link) {
        return (int) (link >>> 48);
    }

    /** Names the links of one bin in one phase. */
    static long block(int phase, int bin) {
        return ((long) phase << 32) | bin;
    }

    void resumeAt(int phase) {
        firstHeld = phase;
        firstUnsaved = phase;
    }

    /** The links before a phase that were not handed out yet, in blocks: each its name, its length and its links. */
    List<LongBuffer> unsaved(int before, int rank) {
        List<LongBuffer> blocks = new ArrayList<>();
        for (; firstUnsaved < before; firstUnsaved++) {
            for (int shard = 0; shard < shards; shard++) {
                long[] kept = links[firstUnsaved][shard];
                if (kept != null && kept.length > 0) {
                    blocks.add(LongBuffer.wrap(new long[] {block(firstUnsaved, rank * shards + shard), kept.length}));
                    blocks.add(LongBuffer.wrap(kept));
                }
            }
        }
        return blocks;
    }

    void record(int phase, int shard, StateTable table, StateFormat format) {
        long[] kept = new long[table.size()];
        for (int state = 0; state < kept.length; state++) {
            kept[state] = table.rows()[state * format.size() + format.link()];
        }
        links[phase][shard] = kept;
    }

    /** A collective. The rank that holds the current state walks back as far as it can, then tells the others. */
    int[] assignment(long last, Communicator communicator, Optional<Checkpoint> checkpoint) {
        int[] part = new int[links.length];
        long address = last;
        for (int phase = links.length - 1; phase >= firstHeld; ) {
            int holder = rankOf(address);
            LongArrayList walk = new LongArrayList();
            for (long at = address; walk.size() <= phase - firstHeld && rankOf(at) == communicator.rank(); ) {
                at = follow(phase - walk.size(), at);
                walk.add(at);
            }
            for (long link : communicator.allGather(walk.toLongArray())[holder]) {
                part[phase--] = partOf(link);
                address = link;
            }
        }
        if (firstHeld > 0 && checkpoint.isPresent()) {
            checkpoint.get().traceBack(address, firstHeld, part);
        }
        return part;
    }

    private long follow(int phase, long address) {
        return links[phase][binOf(address) % shards][(int) address];
    }

    private int rankOf(long address) {
        return binOf(address) / shards;
    }

    static int binOf(long address) {
        return (int) (address >>> 32) & (MOST_BINS - 1);
    }
}
