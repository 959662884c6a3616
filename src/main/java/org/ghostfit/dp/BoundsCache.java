package org.ghostfit.dp;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.dp.frontier.BackwardBounds;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.dp.frontier.Limits;

/** The backward bounds of a mesh in both directions. The ranks of a JVM hold one copy, made by all their threads. */
final class BoundsCache {
    /** The share of the heap for the tables of one direction. */
    private static final int HEAP_SHARE = 3;

    private record Wanted(Optional<BackwardBounds.Request> ofMemory, Optional<BackwardBounds.Request> ofCost) {
        boolean sameRoom(Wanted other) {
            return same(ofMemory, other.ofMemory) && same(ofCost, other.ofCost);
        }

        private static boolean same(Optional<BackwardBounds.Request> a, Optional<BackwardBounds.Request> b) {
            return a.isEmpty() || a.get().sameRoom(b.orElseThrow());
        }
    }

    private record Held(Limits limits, Wanted wanted, Expansion.Tables tables, long bytes) {}

    private final Limits widest;
    private final long mostFrontiers;
    private final Communicator communicator;
    private final int threads;
    private final long heap;
    private final Map<Boolean, Held> directions = new HashMap<>();

    /** A collective. All JVMs must come to the same tables, so the smallest heap counts. */
    BoundsCache(Limits widest, long mostFrontiers, Communicator communicator, int threads) {
        this.widest = widest;
        this.mostFrontiers = mostFrontiers;
        this.communicator = communicator;
        int holders = communicator.share(Object.class, Object::new).holders();
        this.threads = Math.min(
                threads * holders, Math.max(threads, Runtime.getRuntime().availableProcessors()));
        heap = communicator.min(HeapBudget.shareOf(holders, communicator.ranksInJvm()))[0];
    }

    /** What the tables leave for the states of the ranks that share them. */
    long bytesLeft() {
        return heap - directions.values().stream().mapToLong(Held::bytes).sum();
    }

    /** A collective. Empty if time ran out on any rank. */
    Optional<Expansion.Tables> tables(CostedInstance mesh, DpQuery question, RunClock clock) {
        if (mostFrontiers == 0 || !question.allowance().pruned()) {
            return Optional.of(Expansion.Tables.NONE);
        }
        boolean reversed = question.reversed();
        boolean decides = question.stage() == DpQuery.Stage.DECIDING;
        boolean rough = question.stage() == DpQuery.Stage.FIRST;
        if (decides) {
            directions.remove(!reversed);
        }
        if (!rough) {
            directions.values().removeIf(held -> held.tables().rough());
        }
        if (decides
                || held(reversed)
                        .filter(held -> covers(held.limits(), question.limits()))
                        .isEmpty()) {
            Limits limits = decides ? question.limits() : widest;
            Wanted wanted =
                    new Wanted(BackwardBounds.ofMemory(mesh.instance(), limits), BackwardBounds.ofCost(mesh, limits));
            if (held(reversed).filter(held -> held.wanted().sameRoom(wanted)).isEmpty()) {
                directions.remove(reversed);
                make(reversed, limits, wanted, rough, clock);
            }
        }
        return held(reversed).map(Held::tables);
    }

    private Optional<Held> held(boolean reversed) {
        return Optional.ofNullable(directions.get(reversed));
    }

    private void make(boolean reversed, Limits limits, Wanted wanted, boolean rough, RunClock clock) {
        clock.enter("backward bounds");
        Expansion.Tables tables = communicator
                .share(Expansion.Tables.class, () -> make(wanted, rough, clock))
                .value();
        clock.enter("dp");
        if (communicator.sum(clock.expired() ? 1 : 0)[0] == 0) {
            directions.put(reversed, new Held(limits, wanted, tables, tables.bytes()));
        }
    }

    private Expansion.Tables make(Wanted wanted, boolean rough, RunClock clock) {
        long bytes = heap
                / HEAP_SHARE
                / (wanted.ofMemory().isPresent() && wanted.ofCost().isPresent() ? 2 : 1);
        try (ThreadPool pool = new ThreadPool(threads)) {
            return new Expansion.Tables(
                    wanted.ofMemory()
                            .flatMap(request -> BackwardBounds.of(request, mostFrontiers, bytes, rough, pool, clock)),
                    wanted.ofCost()
                            .flatMap(request -> BackwardBounds.of(request, mostFrontiers, bytes, rough, pool, clock)));
        }
    }

    private static boolean covers(Limits wide, Limits narrow) {
        return wide.mostCost() >= narrow.mostCost()
                && IntStream.range(0, wide.most().length).allMatch(total -> wide.most()[total] >= narrow.most()[total]);
    }
}
