package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.dp.WindowDp;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Needs;

/**
 * Covers the border of a region of two parts with windows, and lets the DP place the vertices of each while all others
 * stay. It finds the gains that need many to move together.
 */
final class DpWindows {
    /** Small windows gain more than large ones in equal time. */
    private static final int VERTICES = 40;

    /** A vertex with more would make the frontier of every window around it that long. */
    private static final int MOST_NEEDS = 256;

    private final Assignment assignment;
    private final Level level;
    private final Needs needs;
    private final int[] owner;
    private final int width;
    private final boolean[] covered;
    private final int[] visitedFrom;

    /** By item of the region: its number in the window plus one. */
    private final int[] local;

    /** @param width the states kept in each phase */
    DpWindows(Assignment assignment, int width) {
        this.assignment = assignment;
        this.width = width;
        level = assignment.level();
        needs = level.needs().orElseThrow();
        owner = assignment.owner();
        covered = new boolean[owner.length];
        visitedFrom = Indices.filled(owner.length, -1);
        local = new int[needs.memory().length];
    }

    /** Returns the states that the DP kept. */
    long run(long seed) {
        int[] centers = Indices.identity(owner.length);
        new SeededRandom(seed).shuffle(centers, 0, centers.length);
        long states = 0;
        for (int center : centers) {
            if (!covered[center] && assignment.external()[center] > 0 && isOrdinary(center)) {
                states += improve(gather(center));
            }
        }
        return states;
    }

    private boolean isOrdinary(int v) {
        return !level.isFixed(v) && needs.items().size(v) <= MOST_NEEDS;
    }

    /** The border vertices nearest to the center, in the order found, which keeps the frontier short. */
    private int[] gather(int center) {
        Graph graph = level.graph();
        IntArrayList window = new IntArrayList();
        IntArrayList queue = IntArrayList.of(center);
        visitedFrom[center] = center;
        for (int head = 0; head < queue.size() && window.size() < VERTICES; head++) {
            int v = queue.getInt(head);
            if (assignment.external()[v] > 0) {
                window.add(v);
                covered[v] = true;
            }
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                int u = graph.neighbors()[e];
                if (visitedFrom[u] != center && isOrdinary(u)) {
                    visitedFrom[u] = center;
                    queue.add(u);
                }
            }
        }
        return window.toIntArray();
    }

    private long improve(int[] window) {
        int[] before = Indices.pick(owner, window);
        WindowDp.Result result = WindowDp.improve(instance(window, before), before, this::energy, width);
        if (assign(window, result.part()) >= 0 || assignment.size(0) == 0 || assignment.size(1) == 0) {
            assign(window, before);
        }
        return result.states();
    }

    /** Of the time and the memory of both parts. */
    private double energy(long[] totals) {
        double energy = 0;
        for (int total = 0; total < totals.length; total++) {
            energy += assignment.energy().curves()[total].cost((double) totals[total]);
        }
        return energy;
    }

    /** Returns by how much the whole energy rose. */
    private double assign(int[] window, int[] parts) {
        double rise = 0;
        for (int i = 0; i < window.length; i++) {
            if (owner[window[i]] != parts[i]) {
                rise += assignment.rise(window[i], parts[i], assignment.connection(window[i], parts[i]));
                assignment.move(window[i], parts[i]);
            }
        }
        return rise;
    }

    private Instance instance(int[] window, int[] side) {
        Rows rows = needs.items().pick(window);
        IntArrayList items = new IntArrayList();
        int[][] inside = new int[2][rows.values().length];
        long[] work = {assignment.total(SearchGoal.TIME, 0), assignment.total(SearchGoal.TIME, 1)};
        long[][] time = new long[2][window.length];
        for (int i = 0; i < window.length; i++) {
            time[0][i] = assignment.amount(SearchGoal.TIME, window[i], 0);
            time[1][i] = assignment.amount(SearchGoal.TIME, window[i], 1);
            work[side[i]] -= time[side[i]][i];
            for (int e = rows.start()[i]; e < rows.start()[i + 1]; e++) {
                int item = rows.values()[e];
                if (local[item] == 0) {
                    items.add(item);
                    local[item] = items.size();
                }
                rows.values()[e] = local[item] - 1;
                inside[side[i]][local[item] - 1]++;
            }
        }
        long[] base = {assignment.total(SearchGoal.MEMORY, 0), assignment.total(SearchGoal.MEMORY, 1)};
        long[][] memory = new long[2][items.size()];
        for (int i = 0; i < items.size(); i++) {
            int item = items.getInt(i);
            local[item] = 0;
            for (int s = 0; s < 2; s++) {
                memory[s][i] = assignment.needers(s, item) > inside[s][i] ? 0 : needs.memory()[item];
                base[s] -= inside[s][i] > 0 ? memory[s][i] : 0;
            }
        }
        return new Instance(time, rows, memory, work, base);
    }
}
