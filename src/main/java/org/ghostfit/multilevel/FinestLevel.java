package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Items;
import org.ghostfit.model.Load;
import org.ghostfit.model.Problem;

/**
 * A problem as a weighted graph. Clusters have no true ghosts, so cut edges stand in for all that a border adds to a
 * part's memory. How much that is for each edge is measured on a few balls of cells, before there is a partition.
 *
 * @param ownShare the expected share of a part's memory that is not due to its border
 */
record FinestLevel(Level level, BorderCost borderCost, double ownShare) {
    private static final int BALLS = 7;
    private static final int LARGEST_BALL = 1500;

    /** Cells without memory are still better kept together, so an edge counts at least this share of a mean cell. */
    private static final double LEAST_EDGE = 0.01;

    /** Refinement smooths the borders of the levels, after which they add about this share of what they seemed to. */
    private static final double AFTER_REFINEMENT = 0.7;

    /** What a ball's border adds to its memory: for each unit of its cut edges' proxy, and as a share of its inside. */
    private record Ball(double perProxy, double perInside) {}

    static FinestLevel of(Problem problem, Items items, double cutPrice) {
        Graph graph = problem.topology().faces();
        long[][] time = problem.weights().time();
        List<Load> loads = problem.rules().loads();
        float[][] weight = new float[time.length + 1 + loads.size()][];
        Arrays.setAll(
                weight,
                column -> column < time.length
                        ? floats(time[column])
                        : column > time.length
                                ? floats(loads.get(column - time.length - 1).weight())
                                : new float[0]);
        boolean same = !items.grouped()
                && !problem.storage().hasSharedItems()
                && problem.weights().memory() == time[0];
        float[] memory = same ? weight[0] : items.amortized();
        weight[time.length] = memory;
        Proxy proxy = new Proxy(problem, items, memory);
        Ball ball = items.overlap() && (cutPrice == 0 || problem.parts().limited())
                ? typicalBall(problem, items, proxy)
                : new Ball(0, 0);
        if (cutPrice == 0) {
            return new FinestLevel(
                    new Level(
                            graph,
                            proxy.edges(Math.max(0.05, AFTER_REFINEMENT * ball.perProxy())),
                            weight,
                            time.length),
                    new BorderCost(1, 0),
                    1 / (1 + ball.perInside()));
        }
        float[] edge = graph.weighted() ? floats(graph.weights()) : new float[] {1};
        for (int e = 0; e < edge.length; e++) {
            edge[e] *= (float) (cutPrice / 2);
        }
        double typicalProxy = proxy.meanDensity * (proxy.weighted ? (double) graph.typicalWeight() : 1);
        double ghostShare = ball.perProxy() * typicalProxy / (cutPrice / 2 * (double) graph.typicalWeight());
        return new FinestLevel(
                new Level(graph, edge, weight, time.length), new BorderCost(ghostShare, 1), 1 / (1 + ball.perInside()));
    }

    private static float[] floats(long[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    /** The median, since a ball that meets a hub says nothing about the others. */
    private static Ball typicalBall(Problem problem, Items items, Proxy proxy) {
        int partSize = problem.cells() / problem.parts().count();
        int size = Math.min(partSize, LARGEST_BALL);
        Items.Cursor cursor = items.cursor();
        double[] perProxy = new double[BALLS];
        double[] perInside = new double[BALLS];
        BitSet isInside = new BitSet();
        for (int ball = 0; ball < BALLS; ball++) {
            IntArrayList cells = IntArrayList.of((int) ((2L * ball + 1) * problem.cells() / (2 * BALLS)));
            isInside.clear();
            isInside.set(cells.getInt(0));
            double cut = 0;
            double inside = 0;
            for (int head = 0; head < cells.size(); head++) {
                inside += proxy.memory[cells.getInt(head)];
                cut += grow(problem.topology().faces(), cells.getInt(head), size, cells, isInside, proxy);
            }
            double added = Math.max(0, (double) items.memoryOf(cursor.needs(cells.toIntArray())) - inside);
            perProxy[ball] = cut == 0 ? 1 : added / cut;
            // A larger ball has less surface for its volume; the third root is the cautious guess.
            perInside[ball] = added / Math.max(1, inside) * StrictMath.cbrt((double) size / partSize);
        }
        Arrays.sort(perProxy);
        Arrays.sort(perInside);
        return new Ball(perProxy[BALLS / 2], perInside[BALLS / 2]);
    }

    /** Adds a cell's neighbors to the ball while it has room, and returns the proxy of the edges to those left out. */
    private static double grow(Graph faces, int cell, int size, IntArrayList cells, BitSet isInside, Proxy proxy) {
        double cut = 0;
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            int other = faces.neighbors()[e];
            if (isInside.get(other)) {
                continue;
            }
            if (cells.size() < size) {
                isInside.set(other);
                cells.add(other);
            } else {
                cut += proxy.of(cell, e);
            }
        }
        return cut;
    }

    /** What an edge adds to the memory of each of its parts, up to a factor: its faces, times the real cells' memory there. */
    private static final class Proxy {
        private final Graph graph;
        private final float[] memory;
        private final float[] density;
        private final boolean weighted;
        private final double meanDensity;
        private final float least;

        Proxy(Problem problem, Items items, float[] memory) {
            this.memory = memory;
            graph = problem.topology().faces();
            weighted = graph.weighted() && (items.grouped() || problem.storage().face() > 0);
            density = items.grouped() ? memory.clone() : memory;
            problem.grouping().ifPresent(real -> {
                for (int group = 0; group < density.length; group++) {
                    density[group] /= real.groups().members().size(group);
                }
            });
            meanDensity = (double) items.allMemory() / items.topology().cells();
            least = (float) (LEAST_EDGE * meanDensity);
        }

        float of(int cell, int end) {
            float both = (density[cell] + density[graph.neighbors()[end]]) / 2;
            return (both > least ? both : least) * (weighted ? (float) graph.weight(end) : 1);
        }

        float[] edges(double factor) {
            boolean uniform = !weighted;
            for (int cell = 0; uniform && cell < density.length; cell++) {
                uniform = density[cell] == density[0];
            }
            if (uniform) {
                return new float[] {(float) factor * density[0]};
            }
            float[] edge = new float[graph.neighbors().length];
            for (int cell = 0; cell < density.length; cell++) {
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    edge[e] = (float) factor * of(cell, e);
                }
            }
            return edge;
        }
    }
}
