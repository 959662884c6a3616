package org.ghostfit.layout;

import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;

/**
 * Improves an order by moving one cell at a time to its best place nearby. Moving a cell past others changes only
 * whether it is in each prefix between, and that changes the frontier only within the cell's neighborhood.
 */
final class Sifting {
    private static final int REACH = 24;

    private final Graph graph;
    private final int[] order;
    private final int[] position;
    private final FrontierProfile profile;
    /** The profile of the prefixes around the cell, with the cell toggled. Index REACH is the prefix ending on it. */
    private final int[] separation = new int[2 * REACH + 1];

    private final int[] live = new int[2 * REACH + 1];

    private Sifting(Graph graph, int[] order) {
        this.graph = graph;
        this.order = order;
        position = Indices.inverse(order);
        profile = FrontierProfile.of(order, new Halo(graph, 1));
    }

    static void improve(Graph graph, int[] order, int passes) {
        Sifting sifting = new Sifting(graph, order);
        boolean moved = true;
        for (int pass = 0; pass < passes && moved; pass++) {
            moved = false;
            for (int cell : order.clone()) {
                moved |= sifting.sift(cell);
            }
        }
    }

    private boolean sift(int cell) {
        int at = position[cell];
        int low = Math.max(-1, at - REACH);
        int high = Math.min(order.length - 1, at + REACH);
        for (int t = low; t <= high; t++) {
            separation[t - at + REACH] = t < 0 ? 0 : profile.separation()[t];
            live[t - at + REACH] = t < 0 ? 0 : profile.live()[t];
        }
        toggle(cell, cell, low, high);
        for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
            toggle(cell, graph.neighbors()[e], low, high);
        }
        int best = at;
        // Rounding must not let a cell swing between two equal places.
        double least = -1e-9 * profile.cost(at);
        for (int step = -1; step <= 1; step += 2) {
            double change = 0;
            for (int to = at + step; to > low && to <= high; to += step) {
                int source = (step > 0 ? to : to - 1) - at + REACH;
                change += FrontierProfile.cost(separation[source], live[source]) - profile.cost(step > 0 ? to - 1 : to);
                if (change < least) {
                    least = change;
                    best = to;
                }
            }
        }
        move(cell, best);
        return best != at;
    }

    /** Corrects each prefix for u's share in it, when the cell joins those before it and leaves the others. */
    private void toggle(int cell, int u, int low, int high) {
        int first = u == cell ? order.length : position[u];
        int last = u == cell ? -1 : position[u];
        for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
            if (graph.neighbors()[e] != cell) {
                first = Math.min(first, position[graph.neighbors()[e]]);
                last = Math.max(last, position[graph.neighbors()[e]]);
            }
        }
        int at = position[cell];
        for (int t = low; t <= high; t++) {
            int liveGain = (last > t ? 1 : 0) - (first <= t ? 1 : 0);
            boolean placed = u != cell && position[u] <= t;
            int separationGain = ((u == cell || placed) && last > t ? 1 : 0) - (placed ? 1 : 0);
            live[t - at + REACH] += t < at ? liveGain : -liveGain;
            separation[t - at + REACH] += t < at ? separationGain : -separationGain;
        }
    }

    private void move(int cell, int to) {
        int at = position[cell];
        int step = to > at ? 1 : -1;
        for (int t = at; t != to; t += step) {
            order[t] = order[t + step];
            position[order[t]] = t;
            int prefix = step > 0 ? t : t - 1;
            profile.separation()[prefix] = separation[prefix + step - at + REACH];
            profile.live()[prefix] = live[prefix + step - at + REACH];
        }
        order[to] = cell;
        position[cell] = to;
    }
}
