package org.ghostfit.dp;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Funnel;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Threads;
import org.ghostfit.model.Traffic;

/**
 * The paper's dynamic program: one phase per cell, each turning the states so far into their children. It is exact
 * (Algorithm 1), trimmed (Algorithm 2) if its {@link Limits} have boxes, or narrowed by a {@link Beam}.
 *
 * <p>All ranks make the same calls. The states kept, and so the result, do not depend on the ranks and threads.
 */
final class Engine {
    /** Scores a final state by its totals; the least wins. */
    @FunctionalInterface
    interface Judge {
        long REJECTED = Long.MAX_VALUE;

        long score(long[] totals);
    }

    /** A final state. */
    record Choice(long score, long address) {}

    private final Instance instance;
    private final Allowance allowance;
    private final Communicator communicator;
    private final Threads threads;
    private final StateFormat format;
    private final Expansion expansion;
    private final HeapBudget budget;
    private final Trail trail;
    private Optional<Checkpoint> checkpoint = Optional.empty();
    private StateTable[] current;
    private StateTable[] next;
    private int phase;
    private long kept;
    private long keptBeforeResuming;
    private double thinning;
    private Traffic traffic = Traffic.NONE;

    Engine(
            Instance instance,
            StateFormat format,
            Expansion expansion,
            Allowance allowance,
            Communicator communicator,
            Threads threads) {
        this.instance = instance;
        this.allowance = allowance;
        this.communicator = communicator;
        this.threads = threads;
        this.format = format;
        this.expansion = expansion;
        budget = new HeapBudget(allowance.bytes());
        trail = new Trail(instance.cells(), allowance.shards());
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
    Ending run(Monitor monitor, Beam.Ranking ranking) {
        Ending ending = Ending.COMPLETE;
        int saved = checkpoint.map(Checkpoint::phase).orElse(0);
        if (communicator.rank() == 0 && saved == 0) {
            ending = phases(Communicator.solo(), 1, allowance.spreadAbove(), monitor, ranking);
        }
        long[] told = communicator.allGather(phase, ending.code(), Double.doubleToLongBits(thinning), saved)[0];
        phase = (int) told[0];
        ending = Ending.of(told[1]);
        thinning = Double.longBitsToDouble(told[2]);
        if (told[3] > 0) {
            resume((int) told[3]);
        }
        if (ending == Ending.COMPLETE) {
            ending = phases(communicator, allowance.shards(), Long.MAX_VALUE, monitor, ranking);
        }
        return thinning > 0 && (ending == Ending.COMPLETE || ending == Ending.NOTHING_LEFT) ? Ending.NARROWED : ending;
    }

    private Ending phases(Communicator ranks, int shards, long untilAbove, Monitor monitor, Beam.Ranking ranking) {
        Bins bins = new Bins(ranks, threads, shards, format);
        while (phase < instance.cells() && current[0].size() <= untilAbove) {
            for (StateTable table : next) {
                table.clear();
            }
            traffic = traffic.plus(bins.advance(expansion.phase(phase), current, next, budget));
            StateTable[] parents = current;
            current = next;
            next = parents;
            if (allowance.width() != Allowance.ANY_WIDTH) {
                thinning += StrictMath.log(Beam.narrow(phase, current, format, ranking, allowance.width(), ranks));
            }
            phase++;
            long size = record(shards);
            kept += size;
            Ending ending = agree(ranks, size, monitor);
            if (ending != Ending.COMPLETE) {
                return ending;
            }
        }
        return Ending.COMPLETE;
    }

    /** Adds the links of the last phase to the trail, and returns their number. */
    private long record(int shards) {
        long size = 0;
        for (int shard = 0; shard < shards; shard++) {
            size += current[shard].size();
            if (budget.take((long) Long.BYTES * current[shard].size())) {
                trail.record(phase - 1, shard, current[shard], format);
            }
        }
        return size;
    }

    private void resume(int saved) {
        phase = saved;
        keptBeforeResuming = checkpoint.map(Checkpoint::kept).orElse(0L);
        current[0].clear();
        new Bins(communicator, threads, allowance.shards(), format).restore(checkpoint, current);
        trail.resumeAt(phase - 1);
        record(allowance.shards());
    }

    /** The states bring their own links, so the last phase stays out of the trail: they will lie elsewhere next time. */
    private void save(Communicator ranks, long allKept) {
        List<LongBuffer> blocks = trail.unsaved(phase - 1, ranks.rank());
        List<LongBuffer> rows = Arrays.stream(current)
                .map(table -> LongBuffer.wrap(table.rows(), 0, table.size() * format.size()))
                .toList();
        if (checkpoint.isPresent()) {
            checkpoint
                    .get()
                    .save(
                            phase,
                            allKept,
                            sink -> Funnel.pour(blocks, ranks, sink),
                            sink -> Funnel.pour(rows, ranks, sink));
        } else {
            Funnel.pour(blocks, ranks, chunk -> {});
            Funnel.pour(rows, ranks, chunk -> {});
        }
    }

    private Ending agree(Communicator ranks, long size, Monitor monitor) {
        boolean late = phase < instance.cells() && monitor.expired();
        boolean saves = phase < instance.cells()
                && checkpoint.isPresent()
                && (late || checkpoint.get().due());
        long[] sums = new long[5];
        for (long[] figures : ranks.allGather(
                size, kept + keptBeforeResuming, budget.exhausted() ? 1 : 0, late ? 1 : 0, saves ? 1 : 0)) {
            Arrays.setAll(sums, i -> sums[i] + figures[i]);
        }
        monitor.progress(() -> "phase " + phase + " of " + instance.cells() + ", " + sums[0] + " states");
        if (sums[2] > 0) {
            return Ending.OUT_OF_HEAP;
        }
        if (sums[0] == 0) {
            return Ending.NOTHING_LEFT;
        }
        if (sums[4] > 0) {
            save(ranks, sums[1]);
        }
        return sums[1] > allowance.states() ? Ending.OUT_OF_STATES : sums[3] > 0 ? Ending.OUT_OF_TIME : Ending.COMPLETE;
    }

    /** The states that this rank kept, summed over the phases. */
    long kept() {
        return kept;
    }

    /** The logarithm of the factor by which the beam cut the states, over all phases. */
    double thinning() {
        return thinning;
    }

    Traffic traffic() {
        return traffic;
    }

    /** After a complete run: the final state of least score, then of least memory in all; on every rank. */
    Optional<Choice> best(Judge judge) {
        long[] best = {Judge.REJECTED, 0, 0, 0};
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
                candidate[3] = Trail.address(communicator.rank() * current.length + shard, state);
                if (Arrays.compare(candidate, best) < 0) {
                    System.arraycopy(candidate, 0, best, 0, best.length);
                }
            }
        }
        return Arrays.stream(communicator.allGather(best))
                .min(Arrays::compare)
                .filter(winner -> winner[0] != Judge.REJECTED)
                .map(winner -> new Choice(winner[0], winner[3]));
    }

    /** A collective that gives rank 0 the part of each cell of the instance. */
    int[] assignment(Choice choice) {
        return trail.assignment(choice.address(), communicator, checkpoint);
    }
}
