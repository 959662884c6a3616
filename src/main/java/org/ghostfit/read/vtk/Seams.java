package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;

/**
 * Joins the pieces of an unstructured data set, each of which has its own copy of the points between them. Points of
 * different pieces at exactly one place are one node. Where one piece has several there, as at a crack, none is joined.
 */
final class Seams {
    private Seams() {}

    /** Gives the builder each node once. Returns the node of each piece's points, as a row for each piece. */
    static Rows addNodes(List<Piece> pieces, MeshBuilder mesh) {
        int[] start = new int[pieces.size() + 1];
        DoubleArrayList all = pieces.get(0).coordinates;
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            piece.requirePoints();
            if (piece.points > Input.MOST_CELLS - start[i]) {
                throw piece.error("the pieces have more than " + Input.MOST_CELLS + " points");
            }
            start[i + 1] = start[i] + piece.points;
            if (i > 0) {
                all.addAll(piece.coordinates);
                release(piece.coordinates);
            }
        }
        double[] places = all.elements();
        int[] node = Indices.identity(start[pieces.size()]);
        if (pieces.size() > 1) {
            pointToFirstCopies(places, start, node);
        }
        for (int point = 0, nodes = 0; point < node.length; point++) {
            if (node[point] == point) {
                mesh.addPoint(places[3 * point], places[3 * point + 1], places[3 * point + 2]);
                node[point] = nodes++;
            } else {
                node[point] = node[node[point]];
            }
        }
        release(all);
        return new Rows(start, node);
    }

    private static void release(DoubleArrayList list) {
        list.clear();
        list.trim();
    }

    private static void pointToFirstCopies(double[] places, int[] start, int[] first) {
        int[] pieceOf = new int[first.length];
        for (int piece = 0; piece + 1 < start.length; piece++) {
            Arrays.fill(pieceOf, start[piece], start[piece + 1], piece);
        }
        int[] order = Indices.identity(first.length);
        IntArrays.mergeSort(order, (a, b) -> compare(places, a, b));
        for (int from = 0, to = 1; from < order.length; from = to++) {
            boolean oneEach = true;
            for (; to < order.length && compare(places, order[from], order[to]) == 0; to++) {
                oneEach &= pieceOf[order[to]] != pieceOf[order[to - 1]];
            }
            for (int i = from; oneEach && i < to; i++) {
                first[order[i]] = order[from];
            }
        }
    }

    private static int compare(double[] places, int a, int b) {
        int result = 0;
        for (int axis = 0; axis < 3 && result == 0; axis++) {
            // Adding zero turns a negative zero into a positive one.
            result = Double.compare(places[3 * a + axis] + 0.0, places[3 * b + axis] + 0.0);
        }
        return result;
    }
}
