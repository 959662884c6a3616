package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;

/** The first parts of the coarsest level: halves of halves, each of which gets at least as many vertices as parts. */
final class RecursiveBisection {
    /** Some vertices, as a level of their own, and the parts that they are for. */
    private record Task(Level level, int[] vertices, int[] parts, long seed) {}

    private final TargetShares shares;
    private final MultilevelBudget.Bisections budget;
    private final RunClock clock;
    private final Connectivity connectivity;

    RecursiveBisection(
            TargetShares shares, MultilevelBudget.Bisections budget, Connectivity connectivity, RunClock clock) {
        this.connectivity = connectivity;
        this.shares = shares;
        this.budget = budget;
        this.clock = clock;
    }

    /** The part of each vertex. */
    int[] run(Level level, long seed, ThreadPool threads) {
        int[] owner = new int[level.size()];
        int[] parts = Indices.identity(shares.parts());
        List<Task> tasks = List.of(new Task(level.withMeanTime(), Indices.identity(owner.length), parts, seed));
        while (!tasks.isEmpty()) {
            List<Task> open = tasks;
            Task[][] halves = new Task[open.size()][];
            threads.forEach(halves.length, (i, thread) -> halves[i] = split(open.get(i), owner));
            tasks = new ArrayList<>();
            for (Task[] pair : halves) {
                tasks.addAll(Arrays.asList(pair));
            }
        }
        return owner;
    }

    private Task[] split(Task task, int[] owner) {
        int[] parts = task.parts();
        if (parts.length == 1 || task.vertices().length <= 1) {
            for (int vertex : task.vertices()) {
                owner[vertex] = parts[0];
            }
            return new Task[0];
        }
        int[][] groups = {
            Arrays.copyOfRange(parts, 0, parts.length / 2), Arrays.copyOfRange(parts, parts.length / 2, parts.length)
        };
        SeededRandom random = new SeededRandom(task.seed());
        Bisection bisection = new Bisection(task.level(), shares.between(groups), random);
        int[] side = clock.expired() ? bisection.across() : bisection.best(budget, connectivity, clock);
        if (side.length >= parts.length) {
            supply(side, 0, groups[0].length, task.level());
            supply(side, 1, groups[1].length, task.level());
        }
        Rows members = Rows.groupedBy(side, 2);
        Task[] halves = new Task[2];
        for (int s = 0; s < 2; s++) {
            int[] chosen = members.row(s);
            int[] place = Indices.filled(side.length, -1);
            for (int i = 0; i < chosen.length; i++) {
                place[chosen[i]] = i;
            }
            Level half =
                    Contraction.of(task.level(), place, chosen, Indices.filled(side.length, -1), ThreadPool.CALLER);
            halves[s] = new Task(half, Indices.pick(task.vertices(), chosen), groups[s], random.nextLong());
        }
        return halves;
    }

    /** Moves the lightest vertices to a side until it has so many. */
    private static void supply(int[] side, int to, int wanted, Level level) {
        IntArrayList others = new IntArrayList();
        for (int v = 0; v < side.length; v++) {
            if (side[v] != to) {
                others.add(v);
            }
        }
        int missing = wanted - (side.length - others.size());
        if (missing > 0) {
            others.sort((a, b) -> Float.compare(level.weight()[0][a], level.weight()[0][b]));
            for (int i = 0; i < missing; i++) {
                side[others.getInt(i)] = to;
            }
        }
    }
}
