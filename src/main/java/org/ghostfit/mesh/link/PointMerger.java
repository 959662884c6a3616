package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Mesh;

/** Finds the corners of a mesh that are at one place, to a tolerance far below the shortest edge at either. */
public final class PointMerger {
    private PointMerger() {}

    /** Appends pairs of such nodes. A heap of n nodes gives n - 1 pairs, in one search. */
    public static void find(Mesh mesh, double[] points, IntArrayList pairs) {
        double[] shortest = shortestEdges(mesh, points);
        int[] used = IntStream.range(0, mesh.nodes())
                .filter(node -> Double.isFinite(shortest[node]))
                .toArray();
        double[] places = new double[3 * used.length];
        for (int i = 0; i < used.length; i++) {
            Vector.at(points, used[i]).putAt(places, i);
        }
        PointTree tree = new PointTree(places);
        BitSet merged = new BitSet();
        IntArrayList nearby = new IntArrayList();
        for (int i : tree.order()) {
            if (merged.get(i)) {
                continue;
            }
            Vector place = Vector.at(places, i);
            tree.near(places, i, place.tolerance(shortest[used[i]]), nearby);
            for (int at = 0; at < nearby.size(); at++) {
                int j = nearby.getInt(at);
                double size = Math.min(shortest[used[i]], shortest[used[j]]);
                if (j != i && place.distanceTo(Vector.at(places, j)) <= place.tolerance(size)) {
                    merged.set(j);
                    pairs.add(used[i]);
                    pairs.add(used[j]);
                }
            }
        }
    }

    /** Infinite for a node without an edge of any length. */
    private static double[] shortestEdges(Mesh mesh, double[] points) {
        double[] shortest = new double[mesh.nodes()];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (mesh.dimensionOf(cell) < 3) {
                shorten(mesh.corners().row(cell), points, shortest);
                continue;
            }
            for (int[] side : mesh.sidesOf(cell)) {
                shorten(mesh.nodesOf(cell, side), points, shortest);
            }
        }
        return shortest;
    }

    private static void shorten(int[] loop, double[] points, double[] shortest) {
        int before = loop[loop.length - 1];
        for (int node : loop) {
            double length = Vector.at(points, node).distanceTo(Vector.at(points, before));
            if (length > 0) {
                shortest[node] = Math.min(shortest[node], length);
                shortest[before] = Math.min(shortest[before], length);
            }
            before = node;
        }
    }
}
