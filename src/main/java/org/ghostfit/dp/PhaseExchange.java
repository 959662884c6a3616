package org.ghostfit.dp;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.model.DpTraffic;

/**
 * Carries out a phase over a set of ranks. States are dealt to bins by the hash of their group, and each rank has one
 * bin per thread: its shards. A batch is expanded, exchanged all-to-all, and trimmed by the thread that owns the bin.
 */
final class PhaseExchange {
    /** The longs that a thread writes between exchanges: few enough to be read back from its cache. */
    private static final int BATCH_LONGS = 1 << 18;

    /** States in a bin; fewer are done before another thread has woken. */
    private static final int WORTH_THREADS = 400;

    private final Communicator communicator;
    private final ThreadPool threads;
    private final StateFormat format;
    private final int shards;
    private final int bins;
    /** By the shard that wrote it, then by the bin that it is for. */
    private final LongArrayList[][] mail;

    private final LongArrayList[] out;
    private final LongArrayList[] in;

    PhaseExchange(Communicator communicator, ThreadPool threads, int shards, StateFormat format) {
        this.communicator = communicator;
        this.threads = threads;
        this.format = format;
        this.shards = shards;
        bins = communicator.ranks() * shards;
        mail = new LongArrayList[shards][bins];
        for (LongArrayList[] lists : mail) {
            Arrays.setAll(lists, bin -> new LongArrayList());
        }
        out = communicator.lists();
        in = communicator.lists();
    }

    /** A collective. Fills the empty tables {@code to} with this rank's share of the children of all states. */
    DpTraffic advance(Expansion.Phase phase, StateTable[] from, StateTable[] to, HeapBudget budget) {
        int batch = Math.max(1, BATCH_LONGS / format.size() / format.parts());
        int longest = 0;
        for (StateTable table : from) {
            longest = Math.max(longest, table.size());
        }
        ThreadPool team = longest > WORTH_THREADS ? threads : ThreadPool.CALLER;
        DpTraffic traffic = DpTraffic.NONE;
        boolean more = true;
        for (int done = 0; more; done += batch) {
            int first = done;
            long start = System.nanoTime();
            team.forEach(shards, (shard, thread) -> expand(phase, shard, from[shard], first, batch));
            long expanded = System.nanoTime();
            longest = budget.exhausted() ? 0 : longest;
            more = exchange(longest - done > batch);
            long exchanged = System.nanoTime();
            boolean last = !more;
            team.forEach(shards, (shard, thread) -> receive(shard, to[shard], last));
            long sent = 0;
            for (LongArrayList message : out) {
                sent += (long) Long.BYTES * message.size();
            }
            traffic = traffic.plus(
                    new DpTraffic(expanded - start, exchanged - expanded, System.nanoTime() - exchanged, sent));
        }
        return traffic;
    }

    private void expand(Expansion.Phase phase, int shard, StateTable from, int first, int batch) {
        int ownBin = communicator.rank() * shards + shard;
        phase.expand(from.rows(), first, Math.min(from.size(), first + batch), ownBin, emptiedMail(shard));
    }

    private Expansion.Sink emptiedMail(int shard) {
        LongArrayList[] lists = mail[shard];
        for (LongArrayList list : lists) {
            list.clear();
        }
        return (row, at, hash) -> {
            // The tables index by the low half of the hash, so the bins take the high half.
            int bin = (int) (((hash >>> 32) * bins) >>> 32);
            lists[bin].addElements(lists[bin].size(), row, at, format.size());
        };
    }

    /** A collective. Fills the empty tables with this rank's share of the states that rank 0 has in its checkpoint. */
    void restore(Optional<Checkpoint> checkpoint, StateTable[] to) {
        checkpoint.ifPresent(files -> files.readRows(format.size(), rows -> {
            Expansion.Sink sink = emptiedMail(0);
            for (int at = 0; at < rows.length; at += format.size()) {
                sink.accept(rows, at, format.groupHash(rows, at));
            }
            deliver(true, to);
        }));
        emptiedMail(0);
        for (boolean more = true; more; ) {
            more = deliver(false, to);
        }
    }

    private boolean deliver(boolean sendsMore, StateTable[] to) {
        boolean more = exchange(sendsMore);
        threads.forEach(shards, (shard, thread) -> receive(shard, to[shard], !more));
        return more;
    }

    /** A message has, for each shard of its rank, a length and then the rows. */
    private boolean exchange(boolean more) {
        if (communicator.ranks() == 1) {
            return more;
        }
        for (int rank = 0; rank < out.length; rank++) {
            LongArrayList message = out[rank];
            message.clear();
            for (int shard = 0; shard < shards && rank != communicator.rank(); shard++) {
                int header = message.size();
                message.add(0);
                for (LongArrayList[] lists : mail) {
                    LongArrayList rows = lists[rank * shards + shard];
                    message.addElements(message.size(), rows.elements(), 0, rows.size());
                }
                message.set(header, message.size() - header - 1L);
            }
        }
        return communicator.allToAll(out, in, more);
    }

    private void receive(int shard, StateTable table, boolean last) {
        for (LongArrayList[] lists : mail) {
            LongArrayList rows = lists[communicator.rank() * shards + shard];
            table.offerAll(rows.elements(), 0, rows.size());
        }
        for (LongArrayList message : in) {
            if (!message.isEmpty()) {
                int header = 0;
                for (int earlier = 0; earlier < shard; earlier++) {
                    header += (int) message.getLong(header) + 1;
                }
                table.offerAll(message.elements(), header + 1, header + 1 + (int) message.getLong(header));
            }
        }
        if (last) {
            table.seal();
        }
    }
}
