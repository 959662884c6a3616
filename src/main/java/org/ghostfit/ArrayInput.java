package org.ghostfit;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Shape;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.Input;

/** Checks the arrays that a caller gives in place of a file, as strictly as a reader would. */
final class ArrayInput {
    private ArrayInput() {}

    static Input graph(int[] start, int[] neighbors) {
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
        return input(new Graph(start, rows.values()), Optional.empty());
    }

    static Input mesh(int dimension, int[] start, int[] corners) {
        require(dimension >= 1 && dimension <= 3, "the dimension is " + dimension + ", but must be 1, 2 or 3");
        Rows rows = rows(start, corners, Integer.MAX_VALUE - 16, "node");
        int sizes = 0;
        for (Shape shape : Shape.values()) {
            sizes |= shape.dimension() == dimension ? 1 << shape.corners() : 0;
        }
        for (int cell = 0; cell < rows.count(); cell++) {
            if (rows.size(cell) >= Integer.SIZE || (sizes >> rows.size(cell) & 1) == 0) {
                throw GhostfitException.badInput("cell " + cell + " has " + rows.size(cell)
                        + " corners, as no shape of dimension " + dimension + " has");
            }
        }
        Mesh mesh = new Mesh(dimension, Arrays.stream(rows.values()).max().orElse(0) + 1, rows, new float[0]);
        return input(mesh.faceGraph(), Optional.of(mesh));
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
        for (int value : values) {
            if (value < 0 || value >= limit) {
                throw GhostfitException.badInput(
                        "a " + what + " is " + value + ", but must be from 0 to " + (limit - 1));
            }
        }
        return new Rows(start, values);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw GhostfitException.badInput(otherwise);
        }
    }
}
