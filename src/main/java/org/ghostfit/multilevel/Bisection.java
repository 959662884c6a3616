package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Weights;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Level;

/**
 * Splits a level among parts by halves of halves. Each halving is a multilevel run for two parts, whose limits leave
 * the later ones their share of the spare room. Consecutive parts so lie near each other.
 *
 * @param wanted by part: its share of the time
 * @param room by resource, then by part
 * @param unsplit so many parts are not split further; their vertices all go to the first
 */
record Bisection(double[] wanted, double[][] room, SearchGoal goal, Plan plan, int unsplit) {
    /** Even a part that is full has this much room, so that shares of it can be taken. */
    private static final double LEAST_ROOM = 1e-3;

    /** Some vertices, as a level of their own, and the parts that they are for. */
    private record Task(Level level, int[] vertices, int[] parts, long seed) {}

    /** The part of each vertex of a {@link Shares#plain} level. */
    int[] split(Level level, int[] parts, Context context) {
        int[] owner = new int[level.size()];
        List<Task> tasks = List.of(new Task(
                level, Indices.identity(owner.length), parts, context.random().nextLong()));
        while (!tasks.isEmpty()) {
            List<Task> open = tasks;
            Task[][] halves = new Task[open.size()][];
            context.threads()
                    .forEach(halves.length, (i, thread) -> halves[i] = halve(open.get(i), owner, context.clock()));
            tasks = new ArrayList<>();
            for (Task[] pair : halves) {
                tasks.addAll(Arrays.asList(pair));
            }
        }
        return owner;
    }

    private Task[] halve(Task task, int[] owner, RunClock clock) {
        int[] parts = task.parts();
        int middle = middle(parts);
        int[][] groups = {Arrays.copyOfRange(parts, 0, middle), Arrays.copyOfRange(parts, middle, parts.length)};
        Context context = Context.task(task.seed(), clock);
        SearchGoal halves = between(task.level(), groups);
        int[] side = clock.expired() || task.vertices().length <= Math.max(2, parts.length - 1)
                ? grown(task.level(), halves, context.random())
                : Multilevel.split(
                                task.level(),
                                halves,
                                lieApart(parts[middle - 1], parts[middle]) ? LevelPlans.betweenHosts(plan) : plan,
                                context)
                        .owner();
        if (side.length >= parts.length) {
            supply(side, 0, groups[0].length, task.level());
            supply(side, 1, groups[1].length, task.level());
        }
        Rows members = Rows.groupedBy(side, 2);
        int[] place = Indices.filled(side.length, -1);
        List<Task> rest = new ArrayList<>();
        for (int s = 0; s < 2; s++) {
            int[] chosen = members.row(s);
            int[] vertices = Indices.pick(task.vertices(), chosen);
            if (groups[s].length > unsplit && chosen.length > 1) {
                Level half = Contraction.among(task.level(), chosen, place);
                rest.add(new Task(half, vertices, groups[s], context.random().nextLong()));
                continue;
            }
            for (int vertex : vertices) {
                owner[vertex] = groups[s][0];
            }
        }
        return rest.toArray(new Task[0]);
    }

    /** Where to halve the parts: between two hosts if they lie on several, since the first cuts are the shortest. */
    private int middle(int[] parts) {
        int best = -parts.length;
        for (int i = 1; i < parts.length; i++) {
            if (lieApart(parts[i - 1], parts[i])
                    && Math.abs(2 * i - parts.length) < Math.abs(2 * best - parts.length)) {
                best = i;
            }
        }
        return best < 0 ? parts.length / 2 : best;
    }

    private boolean lieApart(int a, int b) {
        return goal.hosts().isPresent()
                && goal.hosts().get().ofPart()[a] != goal.hosts().get().ofPart()[b];
    }

    /** The goal of one halving: a small cut, with each resource shared as the two groups of parts need. */
    private SearchGoal between(Level level, int[][] groups) {
        int depth = Integer.SIZE - Integer.numberOfLeadingZeros(groups[0].length + groups[1].length - 1);
        double[] pace = sums(wanted, groups);
        double energy = (double) Math.max(level.size(), ExactMath.sum(level.column(SearchGoal.MEMORY)));
        Resource[] resources = new Resource[room.length];
        for (int r = 0; r < resources.length; r++) {
            double total = (double) ExactMath.sum(level.column(r));
            double[] most = sums(room[r], groups);
            // Within a host, it does not matter which part has its memory.
            for (int s = 0;
                    s < 2 && r == SearchGoal.MEMORY && goal.limitsHosts() && lieApart(groups[0][0], groups[1][0]);
                    s++) {
                most[s] = Math.min(
                        most[s],
                        Arrays.stream(groups[s])
                                .mapToDouble(part -> Shares.ofHost(goal, part))
                                .sum());
            }
            double lack = Math.max(1, total / (most[0] + most[1]));
            most[0] *= lack;
            most[1] *= lack;
            double[] share = Shares.filled(r < SearchGoal.FIRST_LOAD ? pace : most, most, total);
            long[] limit = new long[2];
            for (int s = 0; s < 2; s++) {
                limit[s] = Math.round(Math.min(Weights.MOST_TOTAL / 2.0, share[s] + (most[s] - share[s]) / depth));
            }
            if (r == SearchGoal.MEMORY && isImplied(level, limit, resources[SearchGoal.TIME].most())) {
                Arrays.fill(limit, Parts.UNLIMITED);
            }
            resources[r] = new Resource(Resource.Role.BALANCE, new long[2], limit, energy / Math.max(1, total));
        }
        double cutPrice = goal.memoryPrice() > 0 ? 2 * level.ghostRate() : goal.cutPrice();
        return new SearchGoal(resources, new int[2], false, 0, cutPrice, 0, 1, goal.connected());
    }

    /** Whether limits on the memory hold wherever those on the time do, so that they need not be counted. */
    private static boolean isImplied(Level level, long[] memory, long[] time) {
        long[] column = level.column(SearchGoal.MEMORY);
        return Math.min(memory[0], memory[1]) >= ExactMath.sum(column)
                || (memory[0] + 1 >= time[0]
                        && memory[1] + 1 >= time[1]
                        && Arrays.equals(column, level.column(SearchGoal.TIME)));
    }

    private static double[] sums(double[] byPart, int[][] groups) {
        double[] sums = new double[2];
        for (int s = 0; s < 2; s++) {
            for (int part : groups[s]) {
                sums[s] += Math.max(LEAST_ROOM, byPart[part]);
            }
        }
        return sums;
    }

    /** Part 0 takes vertices breadth first from a random one, until it has its share of the time. */
    static int[] grown(Level level, SearchGoal goal, SeededRandom random) {
        int[] order = breadthFirst(level.graph(), random.nextInt(level.size()));
        if (random.nextInt(2) == 0) {
            order = breadthFirst(level.graph(), order[order.length - 1]);
        }
        long[] most = goal.resources()[SearchGoal.TIME].most();
        long[] time = level.column(SearchGoal.TIME);
        double total = (double) ExactMath.sum(time);
        double left = total > 0
                ? total * (double) most[0] / Math.max(1, (double) most[0] + (double) most[1])
                : order.length / 2.0;
        int[] side = Indices.filled(order.length, 1);
        for (int i = 0; i < order.length - 1; i++) {
            double weight = total > 0 ? (double) time[order[i]] : 1;
            if (i > 0 && left <= weight / 2) {
                break;
            }
            side[order[i]] = 0;
            left -= weight;
        }
        return side;
    }

    /** All vertices, piece after piece. */
    private static int[] breadthFirst(Graph graph, int first) {
        int n = graph.cells();
        int[] queue = new int[n];
        boolean[] queued = new boolean[n];
        for (int head = 0, size = 0, root = first; head < n; head++) {
            for (; head == size; root = (root + 1) % n) {
                if (!queued[root]) {
                    queued[root] = true;
                    queue[size++] = root;
                }
            }
            int v = queue[head];
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                if (!queued[graph.neighbors()[e]]) {
                    queued[graph.neighbors()[e]] = true;
                    queue[size++] = graph.neighbors()[e];
                }
            }
        }
        return queue;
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
            others.sort((a, b) -> Long.compare(level.weight()[0][a], level.weight()[0][b]));
            for (int i = 0; i < missing; i++) {
                side[others.getInt(i)] = to;
            }
        }
    }
}
