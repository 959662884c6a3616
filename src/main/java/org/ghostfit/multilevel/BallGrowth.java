package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.ghostfit.mesh.Graph;

/** Tells a surface from a body by how balls of cells grow: twice the radius holds four times the cells, or eight. */
final class BallGrowth {
    private static final int BALLS = 5;
    private static final int BALL = 2000;
    private static final double MOST_ON_SURFACE = 4.5;

    /** In a smaller graph the balls would meet its boundary. */
    private static final int LEAST_CELLS = 15 * BALL;

    private BallGrowth() {}

    /** An estimate from a few balls, which is false for any small graph. */
    static boolean isOfSurface(Graph graph) {
        if (graph.cells() < LEAST_CELLS) {
            return false;
        }
        int flat = 0;
        for (int ball = 0; ball < BALLS; ball++) {
            flat += growth(graph, (int) ((2L * ball + 1) * graph.cells() / (2 * BALLS))) < MOST_ON_SURFACE ? 1 : 0;
        }
        return flat >= BALLS - 1;
    }

    private static double growth(Graph graph, int center) {
        IntArrayList cells = IntArrayList.of(center);
        IntOpenHashSet met = new IntOpenHashSet(cells);
        IntArrayList sizeByRadius = IntArrayList.of(1);
        for (int head = 0; head < cells.size() && (cells.size() < BALL || sizeByRadius.size() % 2 == 0); ) {
            for (int end = cells.size(); head < end; head++) {
                int cell = cells.getInt(head);
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    if (met.add(graph.neighbors()[e])) {
                        cells.add(graph.neighbors()[e]);
                    }
                }
            }
            sizeByRadius.add(cells.size());
        }
        return (double) cells.size() / sizeByRadius.getInt(sizeByRadius.size() / 2);
    }
}
