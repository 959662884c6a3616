package org.ghostfit.read.container;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;

/** Turns the arrays in which these formats keep a mesh into points, rows and cells. */
public final class MeshArrays {
    private MeshArrays() {}

    /** Counts nodes from 0 where the file counts from 1, and checks that each is among so many. */
    public static int[] nodes(StoredArray array, int nodes) {
        return nodes(array, array.ints(), nodes);
    }

    /** The same for some values of an array, in place. */
    public static int[] nodes(StoredArray array, int[] values, int nodes) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 1 || values[i] > nodes) {
                throw array.error("names number " + values[i] + ", but must keep from 1 to " + nodes);
            }
            values[i]--;
        }
        return values;
    }

    /** Rows that start at the stored offsets, of which the first is {@code base} and the last the end. */
    public static Rows byOffsets(StoredArray offsets, int base, int[] values) {
        int[] start = offsets.ints();
        Arrays.setAll(start, i -> start[i] - base);
        return rows(offsets, start, values);
    }

    /** Rows of the stored lengths. */
    public static Rows byLengths(StoredArray lengths, int[] values) {
        int[] each = lengths.ints();
        int[] start = new int[each.length + 1];
        Arrays.setAll(start, i -> i == 0 ? 0 : start[i - 1] + each[i - 1]);
        return rows(lengths, start, values);
    }

    private static Rows rows(StoredArray source, int[] start, int[] values) {
        boolean valid = start.length > 0 && start[0] == 0 && start[start.length - 1] == values.length;
        for (int i = 1; i < start.length; i++) {
            valid &= start[i - 1] <= start[i];
        }
        if (!valid) {
            throw source.error("does not divide the " + values.length + " values that it belongs to");
        }
        return new Rows(start, values);
    }

    /** Cuts an array that has all x, then all y and so on. */
    public static List<double[]> columns(StoredArray array, int columns) {
        if (columns < 1 || columns > 3 || array.size() % columns != 0) {
            throw array.error("does not hold points of " + columns + " coordinates");
        }
        double[] values = array.doubles();
        int length = values.length / columns;
        return IntStream.range(0, columns)
                .mapToObj(column -> Arrays.copyOfRange(values, column * length, (column + 1) * length))
                .toList();
    }

    /** Adds points from an array for each of one to three axes, and tells how many. */
    public static int addPoints(MeshBuilder mesh, List<double[]> axes, CellData data) {
        if (axes.isEmpty() || axes.size() > 3 || axes.stream().anyMatch(axis -> axis.length != axes.get(0).length)) {
            throw data.error("the coordinates are missing, or their arrays differ in length");
        }
        double[] x = axes.get(0);
        double[] y = axes.size() > 1 ? axes.get(1) : new double[x.length];
        double[] z = axes.size() > 2 ? axes.get(2) : new double[x.length];
        requireRoom(x.length, "nodes", data);
        for (int node = 0; node < x.length; node++) {
            mesh.addPoint(x[node], y[node], z[node]);
        }
        return x.length;
    }

    /** Turns radii into x and angles into y. Angles beyond two turns can only be degrees. */
    public static void fromPolar(double[] radii, double[] angles) {
        boolean degrees = Arrays.stream(angles).anyMatch(angle -> Math.abs(angle) > 4 * Math.PI);
        for (int i = 0; i < radii.length; i++) {
            double angle = degrees ? Math.toRadians(angles[i]) : angles[i];
            angles[i] = radii[i] * StrictMath.sin(angle);
            radii[i] *= StrictMath.cos(angle);
        }
    }

    /** Fails if a file has more of something than any may have. */
    public static int requireRoom(long count, String what, CellData data) {
        if (count > Input.MOST_CELLS) {
            throw data.error("there are " + count + " " + what + ", but ghostfit reads up to " + Input.MOST_CELLS);
        }
        return (int) count;
    }
}
