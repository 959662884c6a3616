package org.ghostfit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.CollapsedCells;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;
import org.ghostfit.mesh.link.Links;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.Input;
import org.jspecify.annotations.Nullable;

/** Checks the arrays that a caller gives in place of a file, as strictly as a reader would. */
final class ArrayInput {
    private ArrayInput() {}

    static Input graph(int[] start, int[] neighbors, long @Nullable [] weights) {
        Rows rows = rows(start, neighbors, start.length - 1, "neighbour");
        // The transpose lists who names each cell, in rising order; in a symmetric graph that is the cell's own row.
        Rows named = rows.transposed(rows.count());
        for (int cell = 0; cell < rows.count(); cell++) {
            int[] row = rows.row(cell);
            Arrays.sort(row);
            for (int i = 0; i < row.length; i++) {
                if (row[i] == cell || (i > 0 && row[i] == row[i - 1])) {
                    throw GhostfitException.badInput("cell " + cell + " lists itself, or a neighbour twice");
                }
                if (Arrays.binarySearch(named.values(), named.start()[cell], named.start()[cell + 1], row[i]) < 0) {
                    throw GhostfitException.badInput("cell " + cell + " lists " + row[i] + ", which does not list it");
                }
            }
        }
        return input(weights == null ? new Graph(start, neighbors) : weighted(rows, named, weights), Optional.empty());
    }

    /** The graph is symmetric, so its transpose is the same graph with rising rows. */
    private static Graph weighted(Rows rows, Rows sorted, long[] weights) {
        int ends = rows.values().length;
        require(weights.length == ends, "there are " + weights.length + " edge weights for " + ends + " neighbours");
        weights("edge weights", weights, ends);
        long[] back = new long[ends];
        int[] next = sorted.start().clone();
        for (int e = 0; e < ends; e++) {
            back[next[rows.values()[e]]++] = weights[e];
        }
        for (int cell = 0; cell < rows.count(); cell++) {
            for (int e = rows.start()[cell]; e < rows.start()[cell + 1]; e++) {
                int other = rows.values()[e];
                int place = Arrays.binarySearch(sorted.values(), sorted.start()[cell], sorted.start()[cell + 1], other);
                if (back[place] != weights[e]) {
                    throw GhostfitException.badInput(
                            "the edge between cells " + cell + " and " + other + " has two different weights");
                }
            }
        }
        return Arrays.stream(back).allMatch(weight -> weight == 1)
                ? new Graph(rows.start(), rows.values())
                : new Graph(sorted.start(), sorted.values(), back);
    }

    static int[] links(int[] pairs, int cells) {
        require(pairs.length % 2 == 0, "links are pairs, but there are " + pairs.length + " cells");
        return Links.distinct(IntArrayList.wrap(below(cells, pairs, "linked cell")));
    }

    static Rows groups(int[][] groups, int cells) {
        int[] start = new int[groups.length + 1];
        for (int group = 0; group < groups.length; group++) {
            require(groups[group].length > 0, "a group has no cells");
            start[group + 1] = start[group] + groups[group].length;
        }
        return new Rows(start, below(cells, Indices.joined(groups), "cell of a group"));
    }

    static int[] owners(int[] owners, int cells, int parts) {
        require(owners.length == cells, "the initial partition has " + owners.length + " cells, not " + cells);
        return below(parts, owners.clone(), "part of the initial partition");
    }

    /** It copies the arrays, since a result makes its parts after the call has returned. */
    static Input mesh(int dimension, int[] start, int[] corners, double[] coordinates) {
        require(dimension >= 1 && dimension <= 3, "the dimension is " + dimension + ", but must be 1, 2 or 3");
        require(
                coordinates.length % 3 == 0,
                "there are " + coordinates.length + " coordinates, not three for each node");
        int limit = coordinates.length > 0 ? coordinates.length / 3 : Integer.MAX_VALUE - 16;
        Rows rows = rows(start, corners, limit, "node");
        @Nullable Shape[] byNodes = shapesByNodes(dimension);
        int[] cornerStart = new int[start.length];
        int[] furtherStart = new int[start.length];
        IntArrayList first = new IntArrayList(corners.length);
        IntArrayList further = new IntArrayList();
        byte[] orders = new byte[rows.count()];
        for (int cell = 0; cell < rows.count(); cell++) {
            int size = rows.size(cell);
            Shape shape = size < byNodes.length ? byNodes[size] : null;
            if (shape == null) {
                throw GhostfitException.badInput("cell " + cell + " has " + size + " corners, as no shape of dimension "
                        + dimension + " has, nor so many nodes at the second order");
            }
            first.addElements(first.size(), rows.values(), rows.start()[cell], shape.corners());
            further.addElements(
                    further.size(), rows.values(), rows.start()[cell] + shape.corners(), size - shape.corners());
            cornerStart[cell + 1] = first.size();
            furtherStart[cell + 1] = further.size();
            orders[cell] = (byte) (size > shape.corners() ? 2 : 1);
        }
        Mesh listed = new Mesh(
                        dimension, Math.max(1, rows.columns()), new Rows(cornerStart, first.toIntArray()), new float[0])
                .placed(coordinates.clone());
        Mesh mesh = CollapsedCells.of(listed).mesh();
        // A collapsed cell has other edges than those that its further nodes were listed for.
        boolean collapsed = mesh.corners().values().length < first.size();
        HighOrder highOrder = further.isEmpty()
                ? HighOrder.NONE
                : collapsed
                        ? HighOrder.LOST
                        : new HighOrder(orders, new Rows(furtherStart, further.toIntArray()), false);
        return input(mesh.faceGraph(), Optional.of(mesh))
                .withDetails(new Details(new int[0], Rows.empty(0), new int[0], highOrder));
    }

    /** Within one dimension, the number of nodes tells all cells of the first two orders apart. */
    private static @Nullable Shape[] shapesByNodes(int dimension) {
        @Nullable Shape[] byNodes = new Shape[Shape.HEXAHEDRON.nodes(2) + 1];
        for (Shape shape : Shape.values()) {
            for (int nodes = shape.corners(); shape.dimension() == dimension && nodes <= shape.nodes(2); nodes++) {
                if (nodes == shape.corners()
                        || NodeOrder.GMSH.placesOfSecondOrder(shape, nodes).isPresent()) {
                    byNodes[nodes] = shape;
                }
            }
        }
        return byNodes;
    }

    private static Input input(Graph faces, Optional<Mesh> mesh) {
        return new Input(
                "arrays", faces, mesh, mesh.map(Mesh::corners), Optional.empty(), Optional.empty(), Optional.empty());
    }

    static long[] weights(String what, long[] values, int cells) {
        require(values.length == cells, "there are " + values.length + " " + what + " for " + cells + " cells");
        long sum = 0;
        for (long value : values) {
            if (value < 0 || value > Weights.MOST_TOTAL - sum) {
                throw GhostfitException.badInput("the " + what + " must not be negative, nor add up to over 2^60");
            }
            sum += value;
        }
        return values;
    }

    private static Rows rows(int[] start, int[] values, int limit, String what) {
        require(start.length > 1 && start[0] == 0, "start must begin with 0, and have an entry more than the cells");
        for (int cell = 1; cell < start.length; cell++) {
            if (start[cell] < start[cell - 1] || start[cell] > values.length) {
                throw GhostfitException.badInput("start[" + cell + "] falls, or lies beyond the end of the list");
            }
        }
        int length = start[start.length - 1];
        require(
                length == values.length,
                "start ends at " + length + ", but the list has " + values.length + " entries");
        return new Rows(start, below(limit, values, what));
    }

    private static int[] below(int limit, int[] values, String what) {
        for (int value : values) {
            if (value < 0 || value >= limit) {
                throw GhostfitException.badInput(
                        "a " + what + " is " + value + ", but must be from 0 to " + (limit - 1));
            }
        }
        return values;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw GhostfitException.badInput(otherwise);
        }
    }
}
