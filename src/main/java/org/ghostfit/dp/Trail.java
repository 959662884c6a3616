package org.ghostfit.dp;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.ghostfit.comm.Communicator;

/**
 * The link of every state that this rank kept, from which an assignment is traced back. A link is the part that was
 * chosen (16 bits), and the parent's address: its bin (16 bits) and its index there (32 bits).
 */
final class Trail {
    static final int MOST_PARTS = 1 << 15;
    static final int MOST_BINS = 1 << 16;

    private final long[][][] links;
    private final int shards;

    Trail(int phases, int shards) {
        links = new long[phases][shards][];
        this.shards = shards;
    }

    static long address(int bin, int index) {
        return ((long) bin << 32) | index;
    }

    static long link(long parent, int part) {
        return ((long) part << 48) | parent;
    }

    void record(int phase, int shard, StateTable table, StateFormat format) {
        long[] kept = new long[table.size()];
        for (int state = 0; state < kept.length; state++) {
            kept[state] = table.rows()[state * format.size() + format.link()];
        }
        links[phase][shard] = kept;
    }

    /** A collective. The rank that holds the current state walks back as far as it can, then tells the others. */
    int[] assignment(long last, Communicator communicator) {
        int[] part = new int[links.length];
        long address = last;
        for (int phase = links.length - 1; phase >= 0; ) {
            int holder = rankOf(address);
            LongArrayList walk = new LongArrayList();
            for (long at = address; walk.size() <= phase && rankOf(at) == communicator.rank(); ) {
                at = follow(phase - walk.size(), at);
                walk.add(at);
            }
            for (long link : communicator.allGather(walk.toLongArray())[holder]) {
                part[phase--] = (int) (link >>> 48);
                address = link;
            }
        }
        return part;
    }

    private long follow(int phase, long address) {
        return links[phase][binOf(address) % shards][(int) address];
    }

    private int rankOf(long address) {
        return binOf(address) / shards;
    }

    private static int binOf(long address) {
        return (int) (address >>> 32) & (MOST_BINS - 1);
    }
}
