package org.ghostfit.dp;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.model.DpTraffic;

/**
 * Carries out a phase over a set of ranks. States are dealt to bins by the hash of their group, and each rank has one
 * bin per thread: its shards. A batch is expanded, exchanged all-to-all, and trimmed by the thread that owns the bin.
 * While one batch travels, the next is expanded.
 */
final class PhaseExchange {
    /** The longs that a thread writes between exchanges: few enough to be read back from its cache. */
    private static final int MOST_BATCH_LONGS = 1 << 18;

    /** Two batches of mail, one on its way out and one coming in, in lists that grow by half. */
    private static final int BYTES_PER_BATCH_LONG = 6 * Long.BYTES;

    /** States in a bin; fewer are done before another thread has woken. */
    private static final int WORTH_THREADS = 400;

    private final Communicator communicator;
    private final ThreadPool threads;
    private final ThreadPool courier;
    private final StateFormat format;
    private final int shards;
    private final int batch;

    /** Within a JVM an exchange is only a copy, which costs less than waking a thread for it. */
    private final boolean overlaps;

    /** By the shard that wrote it, then by the bin that it is for. */
    private LongArrayList[][] mail;

    private LongArrayList[][] nextMail;
    private final LongArrayList[] out;
    private final LongArrayList[] in;
    private int bins;
    private boolean anyHasMore;
    private boolean cutShort;

    /** @param courier has a second thread, if there are several ranks */
    PhaseExchange(Communicator communicator, ThreadPool threads, ThreadPool courier, int shards, StateFormat format) {
        this.communicator = communicator;
        this.threads = threads;
        this.courier = courier;
        this.format = format;
        this.shards = shards;
        bins = communicator.ranks() * shards;
        overlaps = communicator.ranks() > communicator.ranksInJvm();
        long longs = HeapBudget.mailBytes(communicator.ranksInJvm()) / BYTES_PER_BATCH_LONG / shards;
        batch = (int) Math.max(1, Math.min(MOST_BATCH_LONGS, longs) / format.size() / format.parts());
        mail = emptyMail();
        nextMail = emptyMail();
        out = communicator.lists();
        in = communicator.lists();
    }

    private LongArrayList[][] emptyMail() {
        LongArrayList[][] empty = new LongArrayList[shards][bins];
        for (LongArrayList[] lists : empty) {
            Arrays.setAll(lists, bin -> new LongArrayList());
        }
        return empty;
    }

    /**
     * A collective. Fills the empty tables {@code to} with this rank's share of the children of all states.
     *
     * @param usedBins the children go to the first so many
     */
    DpTraffic advance(
            Expansion.Phase phase,
            StateTable[] from,
            StateTable[] to,
            int usedBins,
            HeapBudget budget,
            RunClock clock) {
        bins = usedBins;
        int longest = 0;
        for (StateTable table : from) {
            longest = Math.max(longest, table.size());
        }
        ThreadPool team = longest > WORTH_THREADS ? threads : ThreadPool.CALLER;
        long start = System.nanoTime();
        long[] expanding = {expand(phase, from, 0, team)};
        long trimming = 0;
        long sent = 0;
        cutShort = false;
        anyHasMore = true;
        for (long done = batch; anyHasMore; done += batch) {
            cutShort |= done < longest && clock.expired();
            boolean more = done < longest && !cutShort && !budget.exhausted();
            int first = more ? (int) done : longest;
            swapMail();
            if (more && overlaps) {
                courier.forEach(2, (task, thread) -> {
                    if (task == 0) {
                        expanding[0] += expand(phase, from, first, team);
                    } else {
                        exchange(true);
                    }
                });
            } else {
                exchange(more);
            }
            long exchanged = System.nanoTime();
            team.forEach(shards, (shard, thread) -> receive(shard, to[shard], !anyHasMore));
            trimming += System.nanoTime() - exchanged;
            for (LongArrayList message : out) {
                sent += (long) Long.BYTES * message.size();
            }
            if (anyHasMore && !(more && overlaps)) {
                // Without an exchange to hide, the same lists are used again while they are in the cache.
                swapMail();
                expanding[0] += expand(phase, from, first, team);
            }
        }
        return new DpTraffic(expanding[0], System.nanoTime() - start - expanding[0] - trimming, trimming, sent);
    }

    /** Whether this rank ran out of time in the last phase, and so left out children. */
    boolean cutShort() {
        return cutShort;
    }

    private void swapMail() {
        LongArrayList[][] written = nextMail;
        nextMail = mail;
        mail = written;
    }

    /** Returns the nanoseconds. */
    private long expand(Expansion.Phase phase, StateTable[] from, int first, ThreadPool team) {
        long start = System.nanoTime();
        team.forEach(shards, (shard, thread) -> {
            Expansion.Sink sink = emptied(nextMail[shard]);
            int end = (int) Math.min(from[shard].size(), (long) first + batch);
            if (first < end) {
                phase.expand(from[shard].rows(), first, end, communicator.rank() * shards + shard, sink);
            }
        });
        return System.nanoTime() - start;
    }

    private Expansion.Sink emptied(LongArrayList[] lists) {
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
            Expansion.Sink sink = emptied(mail[0]);
            for (int at = 0; at < rows.length; at += format.size()) {
                sink.accept(rows, at, format.groupHash(rows, at));
            }
            deliver(true, to);
        }));
        emptied(mail[0]);
        do {
            deliver(false, to);
        } while (anyHasMore);
    }

    private void deliver(boolean sendsMore, StateTable[] to) {
        exchange(sendsMore);
        threads.forEach(shards, (shard, thread) -> receive(shard, to[shard], !anyHasMore));
    }

    /** A message has, for each shard of its rank, a length and then the rows. One without rows is empty. */
    private void exchange(boolean more) {
        if (communicator.ranks() == 1) {
            anyHasMore = more;
            return;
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
            if (message.size() == shards) {
                message.clear();
            }
        }
        anyHasMore = communicator.allToAll(out, in, more);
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
