package org.ghostfit.solve;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.model.Weights;

/**
 * Clusters of a {@link Patch}'s vertices that seldom span a neck, so that a cut can still run there.
 *
 * @param of the cluster of each vertex
 * @param faces between the clusters
 * @param cells in each cluster
 * @param side of each cluster; vertices of different sides are never joined
 */
record Clusters(int[] of, Graph faces, long[] cells, int[] side) {
    /** Of the mean rating. A pair below it is likely to span a neck. */
    private static final double WEAK = 0.5;

    static Clusters ofCells(Graph faces, int[] side) {
        return new Clusters(Indices.identity(side.length), faces, Weights.ones(side.length), side);
    }

    int count() {
        return side.length;
    }

    /** Clusters of these clusters, by so many rounds of pairing. */
    Clusters coarser(int rounds, SeededRandom random) {
        Clusters coarse = paired(random);
        for (int round = 1; round < rounds; round++) {
            Clusters next = coarse.paired(random);
            coarse = new Clusters(Indices.pick(next.of, coarse.of), next.faces, next.cells, next.side);
        }
        return coarse;
    }

    private Clusters paired(SeededRandom random) {
        int n = count();
        float[] thinness = new float[n];
        double sum = 0;
        for (int v = 0; v < n; v++) {
            thinness[v] = (float) (1 / Math.sqrt((double) cells[v]));
        }
        for (int v = 0; v < n; v++) {
            for (int e = faces.start()[v]; e < faces.start()[v + 1]; e++) {
                sum += (float) faces.weights()[e] * thinness[v] * thinness[faces.neighbors()[e]];
            }
        }
        float least = (float) (WEAK * sum / Math.max(1, faces.start()[n]));
        int[] order = Indices.identity(n);
        random.shuffle(order, 0, n);
        int[] mate = Indices.filled(n, -1);
        int loner = -1;
        for (int v : order) {
            int best = mate[v] >= 0 ? -1 : bestMate(v, mate, thinness, least);
            if (faces.degree(v) == 0) {
                // Vertices without faces join each other, or they would never get fewer.
                best = loner >= 0 && side[loner] == side[v] ? loner : -1;
                loner = best < 0 ? v : -1;
            }
            if (best >= 0) {
                mate[v] = best;
                mate[best] = v;
            }
        }
        int[] pair = new int[n];
        int[] sides = new int[n];
        int count = 0;
        for (int v = 0; v < n; v++) {
            pair[v] = mate[v] >= 0 && mate[v] < v ? pair[mate[v]] : count++;
            sides[pair[v]] = side[v];
        }
        return new Clusters(
                pair,
                Graphs.quotient(faces, pair, Rows.groupedBy(pair, count)),
                Indices.sumsBy(pair, cells, count),
                Arrays.copyOf(sides, count));
    }

    /** Or −1. A vertex waits for a later round rather than take a neighbor far worse than one that is taken. */
    private int bestMate(int v, int[] mate, float[] thinness, float least) {
        int best = -1;
        float bestRating = least;
        float highest = 0;
        for (int e = faces.start()[v]; e < faces.start()[v + 1]; e++) {
            int u = faces.neighbors()[e];
            float rating = side[u] == side[v] ? (float) faces.weights()[e] * thinness[v] * thinness[u] : 0;
            highest = Math.max(highest, rating);
            if (mate[u] < 0 && rating > bestRating) {
                best = u;
                bestRating = rating;
            }
        }
        return bestRating >= WEAK * highest ? best : -1;
    }
}
