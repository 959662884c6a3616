package org.ghostfit.dp;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.ChunkedGather;
import org.ghostfit.comm.Communicator;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.model.DpTraffic;

/**
 * The paper's dynamic program: one phase per cell, each turning the states so far into their children. It is exact
 * (Algorithm 1), trimmed (Algorithm 2) if its {@link Limits} have boxes, or narrowed by a {@link Beam}.
 *
 * <p>All ranks make the same calls. The states kept, and so the result, do not depend on the ranks and threads.
 */
final class PhaseLoop {
    /** Scores a final state by its totals; the least wins. */
    @FunctionalInterface
    interface Scorer {
        long REJECTED = Long.MAX_VALUE;

        long score(long[] totals);
    }

    /** A final state. */
    record Choice(long score, long address) {}

    private final Instance instance;
    private final RunBudget allowance;
    private final Communicator communicator;
    private final ThreadPool threads;
    private final StateFormat format;
    private final Expansion expansion;
    private final HeapBudget budget;
    private final Traceback traceback;
    private Optional<Checkpoint> checkpoint = Optional.empty();
    private StateTable[] current;
    private StateTable[] next;
    private int phase;
    private long kept;
    private long keptBeforeResuming;
    private double thinning;
    private DpTraffic traffic = DpTraffic.NONE;

    PhaseLoop(
            Instance instance,
            StateFormat format,
            Expansion expansion,
            RunBudget allowance,
            Communicator communicator,
            ThreadPool threads) {
        this.instance = instance;
        this.allowance = allowance;
        this.communicator = communicator;
        this.threads = threads;
        this.format = format;
        this.expansion = expansion;
        budget = new HeapBudget(allowance.bytes());
        traceback = new Traceback(instance.cells(), allowance.shards());
        current = tables();
        next = tables();
        if (communicator.rank() == 0) {
            long[] root = new long[format.size()];
            System.arraycopy(instance.baseWork(), 0, root, format.words(), format.parts());
            System.arraycopy(instance.baseMemory(), 0, root, format.words() + format.parts(), format.parts());
            current[0].offer(root, 0, 0);
        }
    }

    private StateTable[] tables() {
        StateTable[] tables = new StateTable[allowance.shards()];
        Arrays.setAll(tables, shard -> new StateTable(format, budget));
        return tables;
    }

    /** On rank 0: the run goes on from this checkpoint, and saves into it. */
    void keep(Checkpoint files) {
        checkpoint = Optional.of(files);
    }

    /** Small phases cost less than an exchange, so rank 0 works alone in one bin until the states are many. */
    StopReason run(RunClock clock, Beam.Ranking ranking) {
        StopReason ending = StopReason.COMPLETE;
        int saved = checkpoint.map(Checkpoint::phase).orElse(0);
        if (communicator.rank() == 0 && saved == 0) {
            ending = phases(Communicator.solo(), 1, allowance.spreadAbove(), clock, ranking);
        }
        long[] told = communicator.allGather(phase, ending.code(), Double.doubleToLongBits(thinning), saved)[0];
        phase = (int) told[0];
        ending = StopReason.of(told[1]);
        thinning = Double.longBitsToDouble(told[2]);
        if (told[3] > 0) {
            resume((int) told[3]);
        }
        if (ending == StopReason.COMPLETE) {
            ending = phases(communicator, allowance.shards(), Long.MAX_VALUE, clock, ranking);
        }
        return thinning > 0 && (ending == StopReason.COMPLETE || ending == StopReason.NOTHING_LEFT)
                ? StopReason.NARROWED
                : ending;
    }

    private StopReason phases(Communicator ranks, int shards, long untilAbove, RunClock clock, Beam.Ranking ranking) {
        PhaseExchange bins = new PhaseExchange(ranks, threads, shards, format);
        while (phase < instance.cells() && current[0].size() <= untilAbove) {
            for (StateTable table : next) {
                table.clear();
            }
            traffic = traffic.plus(bins.advance(expansion.phase(phase), current, next, budget));
            StateTable[] parents = current;
            current = next;
            next = parents;
            if (allowance.width() != RunBudget.ANY_WIDTH) {
                thinning += StrictMath.log(Beam.narrow(phase, current, format, ranking, allowance.width(), ranks));
            }
            phase++;
            long size = record(shards);
            kept += size;
            StopReason ending = agree(ranks, size, clock);
            if (ending != StopReason.COMPLETE) {
                return ending;
            }
        }
        return StopReason.COMPLETE;
    }

    /** Adds the links of the last phase to the trail, and returns their number. */
    private long record(int shards) {
        long size = 0;
        for (int shard = 0; shard < shards; shard++) {
            size += current[shard].size();
            if (budget.take((long) Long.BYTES * current[shard].size())) {
                traceback.record(phase - 1, shard, current[shard], format);
            }
        }
        return size;
    }

    private void resume(int saved) {
        phase = saved;
        keptBeforeResuming = checkpoint.map(Checkpoint::kept).orElse(0L);
        current[0].clear();
        new PhaseExchange(communicator, threads, allowance.shards(), format).restore(checkpoint, current);
        traceback.resumeAt(phase - 1);
        record(allowance.shards());
    }

    /** The states bring their own links, so the last phase stays out of the trail: they will lie elsewhere next time. */
    private void save(Communicator ranks, long allKept) {
        List<LongBuffer> blocks = traceback.unsaved(phase - 1, ranks.rank());
        List<LongBuffer> rows = Arrays.stream(current)
                .map(table -> LongBuffer.wrap(table.rows(), 0, table.size() * format.size()))
                .toList();
        if (checkpoint.isPresent()) {
            checkpoint
                    .get()
                    .save(
                            phase,
                            allKept,
                            sink -> ChunkedGather.gather(blocks, ranks, sink),
                            sink -> ChunkedGather.gather(rows, ranks, sink));
        } else {
            ChunkedGather.gather(blocks, ranks, chunk -> {});
            ChunkedGather.gather(rows, ranks, chunk -> {});
        }
    }

    private StopReason agree(Communicator ranks, long size, RunClock clock) {
        boolean late = phase < instance.cells() && clock.expired();
        boolean saves = phase < instance.cells()
                && checkpoint.isPresent()
                && (late || checkpoint.get().due());
        long[] sums = new long[5];
        for (long[] figures : ranks.allGather(
                size, kept + keptBeforeResuming, budget.exhausted() ? 1 : 0, late ? 1 : 0, saves ? 1 : 0)) {
            Arrays.setAll(sums, i -> sums[i] + figures[i]);
        }
        clock.progress(() -> "phase " + phase + " of " + instance.cells() + ", " + sums[0] + " states");
        if (sums[2] > 0) {
            return StopReason.OUT_OF_HEAP;
        }
        if (sums[0] == 0) {
            return StopReason.NOTHING_LEFT;
        }
        if (sums[4] > 0) {
            save(ranks, sums[1]);
        }
        return sums[1] > allowance.states()
                ? StopReason.OUT_OF_STATES
                : sums[3] > 0 ? StopReason.OUT_OF_TIME : StopReason.COMPLETE;
    }

    /** The states that this rank kept, summed over the phases. */
    long kept() {
        return kept;
    }

    /** The logarithm of the factor by which the beam cut the states, over all phases. */
    double thinning() {
        return thinning;
    }

    DpTraffic traffic() {
        return traffic;
    }

    /** After a complete run: the final state of least score, then of least memory in all; on every rank. */
    Optional<Choice> best(Scorer judge) {
        long[] best = {Scorer.REJECTED, 0, 0, 0};
        long[] totals = new long[2 * format.parts()];
        long[] candidate = new long[best.length];
        for (int shard = 0; shard < current.length; shard++) {
            long[] rows = current[shard].rows();
            for (int state = 0; state < current[shard].size(); state++) {
                System.arraycopy(rows, state * format.size() + format.words(), totals, 0, totals.length);
                candidate[0] = judge.score(totals);
                candidate[1] = 0;
                for (int part = 0; part < format.parts(); part++) {
                    candidate[1] += totals[format.parts() + part];
                }
                candidate[2] = rows[state * format.size() + format.tag()];
                candidate[3] = Traceback.address(communicator.rank() * current.length + shard, state);
                if (Arrays.compare(candidate, best) < 0) {
                    System.arraycopy(candidate, 0, best, 0, best.length);
                }
            }
        }
        return Arrays.stream(communicator.allGather(best))
                .min(Arrays::compare)
                .filter(winner -> winner[0] != Scorer.REJECTED)
                .map(winner -> new Choice(winner[0], winner[3]));
    }

    /** A collective that gives rank 0 the part of each cell of the instance. */
    int[] assignment(Choice choice) {
        return traceback.assignment(choice.address(), communicator, checkpoint);
    }
}
