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
    /** Scores a final state by its totals, which it may change; the least wins. */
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
    private final Progress progress = new Progress();
    private Optional<Checkpoint> checkpoint = Optional.empty();
    private StateTable[] current;
    private StateTable[] next;
    private long kept;
    private DpTraffic traffic = DpTraffic.NONE;

    PhaseLoop(
            Instance instance,
            Expansion expansion,
            RunBudget allowance,
            HeapBudget budget,
            Communicator communicator,
            ThreadPool threads) {
        this.instance = instance;
        this.allowance = allowance;
        this.budget = budget;
        this.communicator = communicator;
        this.threads = threads;
        this.expansion = expansion;
        format = expansion.formatAfter(0);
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
        progress.phase = files.phase();
        progress.kept = files.kept();
    }

    /** Only as many ranks work as the states are worth. The others sleep until rank 0 tells all how things stand. */
    StopReason run(RunClock clock, Beam.Ranking ranking) {
        progress.tell(communicator);
        try (ThreadPool courier = new ThreadPool(2)) {
            if (progress.phase > 0) {
                resume(courier);
            }
            while (goesOn()) {
                boolean stays = true;
                while (stays && communicator.rank() < ranksAtWork()) {
                    stays = phases(communicator.first(ranksAtWork()).orElseThrow(), courier, clock, ranking);
                }
                progress.tell(communicator);
                if (progress.saves) {
                    save();
                }
            }
        }
        StopReason ending = progress.ending;
        return progress.thinning > 0 && (ending == StopReason.COMPLETE || ending == StopReason.NOTHING_LEFT)
                ? StopReason.NARROWED
                : ending;
    }

    private boolean goesOn() {
        return progress.ending == StopReason.COMPLETE && progress.phase < instance.cells();
    }

    private int ranksWanted() {
        return progress.ranksWanted(allowance.spreadAbove(), communicator.ranks());
    }

    private int ranksAtWork() {
        return Math.max(progress.holders, ranksWanted());
    }

    /** Runs phases while these ranks are the right ones. Returns true if fewer can go on, false if all must meet. */
    private boolean phases(Communicator ranks, ThreadPool courier, RunClock clock, Beam.Ranking ranking) {
        PhaseExchange exchange = new PhaseExchange(ranks, threads, courier, allowance.shards(), format);
        do {
            phase(ranks, exchange, clock, ranking);
        } while (goesOn() && !progress.saves && ranksAtWork() == ranks.ranks());
        return goesOn() && !progress.saves && ranksAtWork() < ranks.ranks();
    }

    /** A phase that runs out of time is dropped, so that its parents can still be saved. */
    private void phase(Communicator ranks, PhaseExchange exchange, RunClock clock, Beam.Ranking ranking) {
        int cell = progress.phase;
        int holders = ranksWanted();
        int bins = progress.size <= allowance.spreadAbove() ? 1 : holders * allowance.shards();
        StateFormat ofChildren = expansion.formatAfter(cell + 1);
        for (StateTable table : next) {
            table.clear(ofChildren);
        }
        traffic = traffic.plus(exchange.advance(expansion.phase(cell), current, next, bins, budget, clock));
        boolean beams = allowance.width() != RunBudget.ANY_WIDTH;
        if (beams && progress.kept >= allowance.states()) {
            progress.thinning +=
                    StrictMath.log(Beam.narrow(cell, next, format, ranking, allowance.width(), ranks, threads));
        }
        long size = record(cell, next);
        boolean unfinished = cell + 1 < instance.cells();
        long[] sums = ranks.sum(
                size,
                budget.exhausted() ? 1 : 0,
                exchange.cutShort() || budget.late() ? 1 : 0,
                unfinished && clock.expired() ? 1 : 0,
                // States that a beam has thinned must never be taken for all.
                checkpoint.isPresent() && progress.thinning == 0 ? 1 : 0,
                checkpoint.isPresent() && checkpoint.get().due() ? 1 : 0);
        if (sums[1] > 0 || sums[2] > 0) {
            progress.ending = sums[2] > 0 ? StopReason.OUT_OF_TIME : StopReason.OUT_OF_HEAP;
            progress.saves = sums[2] > 0 && sums[4] > 0 && cell > 0;
            return;
        }
        StateTable[] parents = current;
        current = next;
        next = parents;
        kept += size;
        progress.phase++;
        progress.size = sums[0];
        progress.kept += sums[0];
        progress.holders = holders;
        progress.mostHolders = Math.max(progress.mostHolders, holders);
        progress.saves = sums[0] > 0 && unfinished && sums[4] > 0 && sums[3] + sums[5] > 0;
        if (sums[0] == 0) {
            progress.ending = StopReason.NOTHING_LEFT;
        } else if (!beams && progress.kept > allowance.states()) {
            progress.ending = StopReason.OUT_OF_STATES;
        } else if (sums[3] > 0) {
            progress.ending = StopReason.OUT_OF_TIME;
        }
        clock.progress(() -> "phase " + (cell + 1) + " of " + instance.cells() + ", " + sums[0] + " states");
    }

    /** Adds the links of a phase to the trail, and returns their number. */
    private long record(int cell, StateTable[] tables) {
        long size = 0;
        for (int shard = 0; shard < tables.length; shard++) {
            size += tables[shard].size();
            if (tables[shard].size() > 0 && budget.take((long) Long.BYTES * tables[shard].size())) {
                traceback.record(cell, shard, tables[shard], format);
            }
        }
        return size;
    }

    private void resume(ThreadPool courier) {
        StateFormat saved = expansion.formatAfter(progress.phase);
        for (StateTable table : current) {
            table.clear(saved);
        }
        new PhaseExchange(communicator, threads, courier, allowance.shards(), saved).restore(checkpoint, current);
        traceback.resumeAt(progress.phase - 1);
        progress.size = communicator.sum(record(progress.phase - 1, current))[0];
        progress.holders = communicator.ranks();
        progress.mostHolders = communicator.ranks();
    }

    /** The states bring their own links, so the last phase stays out of the trail: they will lie elsewhere next time. */
    private void save() {
        List<LongBuffer> blocks = traceback.unsaved(progress.phase - 1, communicator.rank());
        List<LongBuffer> rows = Arrays.stream(current)
                .map(table -> LongBuffer.wrap(table.rows(), 0, table.size() * format.size()))
                .toList();
        if (checkpoint.isPresent()) {
            checkpoint
                    .get()
                    .save(
                            progress.phase,
                            progress.kept,
                            sink -> ChunkedGather.gather(blocks, communicator, sink),
                            sink -> ChunkedGather.gather(rows, communicator, sink));
        } else {
            ChunkedGather.gather(blocks, communicator, chunk -> {});
            ChunkedGather.gather(rows, communicator, chunk -> {});
        }
    }

    /** The states that this rank kept, summed over the phases. */
    long kept() {
        return kept;
    }

    /** Those of all ranks, with the phases before a resumption. */
    long keptByAll() {
        return progress.kept;
    }

    /** The logarithm of the factor by which the beam cut the states, over all phases. */
    double thinning() {
        return progress.thinning;
    }

    DpTraffic traffic() {
        return traffic;
    }

    /** After a complete run: the final state of least score, then of least memory in all; on every rank. */
    Optional<Choice> best(Scorer judge) {
        long[] best = {Scorer.REJECTED, 0, 0, 0};
        long[] totals = new long[format.totals()];
        long[] candidate = new long[best.length];
        for (int shard = 0; shard < current.length; shard++) {
            long[] rows = current[shard].rows();
            for (int state = 0; state < current[shard].size(); state++) {
                System.arraycopy(rows, state * format.size() + format.words(), totals, 0, totals.length);
                candidate[1] = 0;
                for (int part = 0; part < format.parts(); part++) {
                    candidate[1] += totals[format.parts() + part];
                }
                candidate[0] = judge.score(totals);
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
        return communicator
                .first(progress.mostHolders)
                .map(ranks -> traceback.assignment(choice.address(), ranks, checkpoint))
                .orElse(new int[0]);
    }
}
