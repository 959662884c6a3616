package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Problem;

/**
 * Lowers the most face neighbors of any part. The busiest parts lose their shortest borders, whose cells go to a third
 * part that touches both sides already. The partition is then balanced and settled with no move that makes a new border.
 */
final class NeighborReducer {
    private static final int MOST_PASSES = 24;
    private static final int PATIENCE = 3;

    /** One neighbor fewer is not worth more than this share of the objective. */
    private static final double MOST_LOSS = 0.03;

    private final Graph faces;
    private final Goal goal;
    private final PartitionState state;
    private final RegionRounds rounds;
    private final Runnable settle;
    private final Balancer balancer;
    private final int[] owner;
    private final int k;
    private final boolean connected;
    /** The pairs of parts that may touch, and how many of those each part is in. */
    private final LongOpenHashSet allowed = new LongOpenHashSet();

    private final int[] degree;

    NeighborReducer(
            Problem problem, Goal goal, PartitionState state, RegionRounds rounds, Runnable settle, Balancer balancer) {
        this.goal = goal;
        this.state = state;
        this.rounds = rounds;
        this.settle = settle;
        this.balancer = balancer;
        faces = problem.topology().faces();
        owner = state.owner();
        k = problem.parts().count();
        connected = problem.rules().connected();
        degree = new int[k];
    }

    void run(RunClock clock) {
        rounds.restrict((cell, first, second) -> touchesOnlyAllowed(cell, first + second - owner[cell]));
        for (int pass = 0, failures = 0;
                pass < MOST_PASSES && failures < PATIENCE && goal.isMet(state.best()) && !clock.expired();
                pass++) {
            List<PartPair> borders = survey();
            long before = busiest();
            Goal.Standing start = state.best();
            int[] saved = owner.clone();
            removeBorders(borders, (int) (before >> Integer.SIZE), failures);
            if (connected) {
                state.surplusPieces(
                        new StrayPieces(faces, owner, k, ThreadPool.CALLER).absorb(Integer.MAX_VALUE, rounds::move));
            }
            state.keep(state.standing());
            settle.run();
            balancer.run(2 * PATIENCE, false);
            state.revertToBest();
            survey();
            if (goal.isMet(state.best()) && busiest() < before && isCheap(start, state.best())) {
                failures = 0;
            } else {
                restore(saved, start);
                failures++;
            }
        }
    }

    private boolean isCheap(Goal.Standing before, Goal.Standing after) {
        return (double) after.value() <= (1 + MOST_LOSS) * (double) before.value() + 1
                && (double) after.totalMemory() <= (1 + MOST_LOSS) * (double) before.totalMemory() + 1;
    }

    /** Notes the borders that there are, and returns them, the shortest first. */
    private List<PartPair> survey() {
        List<PartPair> borders = new ArrayList<>();
        rounds.borders().forEach(borders::addAll);
        borders.sort(Comparator.comparingInt(pair -> pair.seeds().length));
        allowed.clear();
        Arrays.fill(degree, 0);
        for (PartPair pair : borders) {
            allowed.add(key(pair.first(), pair.second()));
            degree[pair.first()]++;
            degree[pair.second()]++;
        }
        return borders;
    }

    /** The most neighbors above, and the parts that have so many below. */
    private long busiest() {
        int most = Arrays.stream(degree).max().orElse(0);
        return (long) most << Integer.SIZE
                | Arrays.stream(degree).filter(each -> each == most).count();
    }

    /** @param skipped how many of each part's shortest borders to pass over, since they were tried in vain */
    private void removeBorders(List<PartPair> borders, int most, int skipped) {
        int[] passed = new int[k];
        for (PartPair pair : borders) {
            int busy = degree[pair.first()] >= degree[pair.second()] ? pair.first() : pair.second();
            int other = pair.first() + pair.second() - busy;
            if (degree[busy] == most
                    && passed[busy]++ >= skipped
                    && (handOver(pair, busy, other) || handOver(pair, other, busy))) {
                allowed.remove(key(busy, other));
                degree[busy]--;
                degree[other]--;
            }
        }
    }

    /** Gives the cells of one part that touch another to a third. */
    private boolean handOver(PartPair pair, int from, int away) {
        int[] cells = Arrays.stream(pair.seeds())
                .filter(cell -> owner[cell] == from)
                .distinct()
                .toArray();
        Int2LongLinkedOpenHashMap contact = new Int2LongLinkedOpenHashMap();
        for (int cell : cells) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                contact.addTo(owner[faces.neighbors()[e]], faces.weight(e));
            }
        }
        int[] takers = contact.keySet().toIntArray();
        IntArrays.stableSort(takers, (a, b) -> Long.compare(contact.get(b), contact.get(a)));
        for (int to : takers) {
            if (to != from
                    && to != away
                    && 2 * cells.length < state.size(from)
                    && Arrays.stream(cells).allMatch(cell -> touchesOnlyAllowed(cell, to))) {
                return rounds.move(cells, to);
            }
        }
        return false;
    }

    private boolean touchesOnlyAllowed(int cell, int part) {
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            int other = owner[faces.neighbors()[e]];
            if (other != part && !allowed.contains(key(part, other))) {
                return false;
            }
        }
        return true;
    }

    private void restore(int[] saved, Goal.Standing standing) {
        Long2ObjectLinkedOpenHashMap<IntArrayList> back = new Long2ObjectLinkedOpenHashMap<>();
        for (int cell = 0; cell < owner.length; cell++) {
            if (owner[cell] != saved[cell]) {
                back.computeIfAbsent((long) owner[cell] << Integer.SIZE | saved[cell], unused -> new IntArrayList())
                        .add(cell);
            }
        }
        back.long2ObjectEntrySet()
                .forEach(cells -> rounds.move(cells.getValue().toIntArray(), (int) cells.getLongKey()));
        state.surplusPieces(standing.surplusPieces());
        state.keep(state.standing());
    }

    private static long key(int a, int b) {
        return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    }
}
