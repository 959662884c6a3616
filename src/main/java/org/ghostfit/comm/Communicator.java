package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/**
 * The collectives, all made of one kind of round: a header to every rank, then at most a mailbox of data.
 *
 * <p>MPJ cannot abort a job, so errors travel in the headers. Whatever collective the other ranks are in or reach
 * next, a rank that calls {@link #fail} meets them in its header, and all end with the same error.
 */
public final class Communicator {
    /** Larger messages make MPJ run out of direct memory. */
    private static final int MAILBOX_LONGS = 1 << 19;

    private static final int LEAST_STRIDE = 1 << 9;
    private static final long HAS_DATA = 1L << 32;
    private static final long HAS_MORE_DATA = 1L << 33;
    private static final long RAISED = 1L << 34;
    private static final long FAILED = 1L << 35;

    private final Transport transport;
    private final int stride;
    private final long[] outbox;
    private final long[] inbox;
    private final int[] ones;
    private final int[] outCounts;
    private final int[] inCounts;
    private @Nullable GhostfitException agreed;

    public Communicator(Transport transport) {
        this.transport = transport;
        int ranks = transport.ranks();
        stride = ranks == 1 ? 1 : Math.max(LEAST_STRIDE, MAILBOX_LONGS / ranks);
        // Allocated once, so that a full heap cannot stop a rank between header and data.
        outbox = new long[stride * ranks];
        inbox = new long[stride * ranks];
        ones = new int[ranks];
        Arrays.fill(ones, 1);
        outCounts = new int[ranks];
        inCounts = new int[ranks];
    }

    public static Communicator solo() {
        return new Communicator(new SoloTransport());
    }

    public int rank() {
        return transport.rank();
    }

    public int ranks() {
        return transport.ranks();
    }

    public int ranksInJvm() {
        return transport.ranksInJvm();
    }

    /** An empty list for each rank. */
    public LongArrayList[] lists() {
        LongArrayList[] lists = new LongArrayList[ranks()];
        Arrays.setAll(lists, peer -> new LongArrayList());
        return lists;
    }

    /**
     * Sends {@code out[r]} to rank r, and replaces {@code in[r]} with what rank r sent here.
     *
     * @return whether any rank raised its flag
     */
    public boolean allToAll(LongArrayList[] out, LongArrayList[] in, boolean flag) {
        int longest = 0;
        for (int peer = 0; peer < ranks(); peer++) {
            in[peer].clear();
            longest = Math.max(longest, peer == rank() ? 0 : out[peer].size());
        }
        in[rank()].addElements(0, out[rank()].elements(), 0, out[rank()].size());
        for (int sent = 0; ; sent += stride) {
            for (int peer = 0; peer < ranks(); peer++) {
                outCounts[peer] = peer == rank() ? 0 : Math.max(0, Math.min(stride, out[peer].size() - sent));
            }
            long flags = headers((flag ? RAISED : 0)
                    | (longest > sent ? HAS_DATA : 0)
                    | (longest - sent > stride ? HAS_MORE_DATA : 0));
            if ((flags & FAILED) != 0) {
                throw agree(new long[0]);
            }
            if ((flags & HAS_DATA) != 0) {
                data(out, sent, in);
            }
            if ((flags & HAS_MORE_DATA) == 0) {
                return (flags & RAISED) != 0;
            }
        }
    }

    /** What each rank gave, on every rank. */
    public long[][] allGather(long... mine) {
        LongArrayList[] out = new LongArrayList[ranks()];
        Arrays.fill(out, LongArrayList.wrap(mine));
        LongArrayList[] in = lists();
        allToAll(out, in, false);
        long[][] all = new long[ranks()][];
        Arrays.setAll(all, peer -> in[peer].toLongArray());
        return all;
    }

    /** Rank 0's packet, on every rank. The other ranks pass an empty one. */
    public Packet broadcast(Packet packet) {
        return new Packet(LongArrayList.wrap(allGather(packet.values().toLongArray())[0]));
    }

    /** Ends the job on all ranks. Returns the error of the lowest rank that had one; no collective may follow. */
    public GhostfitException fail(Throwable error) {
        if (agreed != null) {
            return agreed;
        }
        GhostfitException mine = GhostfitException.of(error);
        if (ranks() == 1) {
            return mine;
        }
        String text =
                (mine.isBadInput() ? "!" : " ") + (rank() == 0 ? "" : "rank " + rank() + ": ") + mine.getMessage();
        Arrays.fill(outCounts, 0);
        headers(FAILED);
        return agree(text.chars().limit(stride).asLongStream().toArray());
    }

    private GhostfitException agree(long[] message) {
        Arrays.fill(outCounts, message.length);
        headers(0);
        for (int peer = 0; peer < ranks(); peer++) {
            System.arraycopy(message, 0, outbox, peer * stride, message.length);
        }
        transport.allToAll(outbox, outCounts, inbox, inCounts, stride);
        int first = 0;
        while (inCounts[first] == 0) {
            first++;
        }
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < inCounts[first]; i++) {
            text.append((char) inbox[first * stride + i]);
        }
        GhostfitException error = new GhostfitException(inbox[first * stride] == '!', text.toString());
        agreed = error;
        return error;
    }

    /** Trades the counts, and returns the union of all ranks' flags. */
    private long headers(long flags) {
        for (int peer = 0; peer < ranks(); peer++) {
            outbox[peer] = flags | Integer.toUnsignedLong(outCounts[peer]);
        }
        transport.allToAll(outbox, ones, inbox, ones, 1);
        long union = 0;
        for (int peer = 0; peer < ranks(); peer++) {
            inCounts[peer] = (int) inbox[peer];
            union |= inbox[peer];
        }
        return union;
    }

    private void data(LongArrayList[] out, int sent, LongArrayList[] in) {
        for (int peer = 0; peer < ranks(); peer++) {
            if (outCounts[peer] > 0) {
                System.arraycopy(out[peer].elements(), sent, outbox, peer * stride, outCounts[peer]);
            }
        }
        transport.allToAll(outbox, outCounts, inbox, inCounts, stride);
        for (int peer = 0; peer < ranks(); peer++) {
            in[peer].addElements(in[peer].size(), inbox, peer * stride, inCounts[peer]);
        }
    }
}
