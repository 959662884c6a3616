package org.ghostfit.base;

import java.util.Arrays;

/** Small operations on index arrays. */
public final class Indices {
    private Indices() {}

    public static int[] identity(int size) {
        int[] result = new int[size];
        for (int i = 0; i < size; i++) {
            result[i] = i;
        }
        return result;
    }

    public static int[] filled(int size, int value) {
        int[] result = new int[size];
        Arrays.fill(result, value);
        return result;
    }

    /** Turns counts into running sums, in place. */
    public static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] = Math.addExact(counts[i], counts[i - 1]);
        }
    }

    public static int[] inverse(int[] order) {
        int[] position = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            position[order[i]] = i;
        }
        return position;
    }

    /** The array of {@code values[indices[i]]}. */
    public static int[] pick(int[] values, int[] indices) {
        int[] result = new int[indices.length];
        for (int i = 0; i < indices.length; i++) {
            result[i] = values[indices[i]];
        }
        return result;
    }

    /** The array of {@code values[indices[i]]}. */
    public static long[] pick(long[] values, int[] indices) {
        long[] result = new long[indices.length];
        for (int i = 0; i < indices.length; i++) {
            result[i] = values[indices[i]];
        }
        return result;
    }

    /** The arrays, one after the other. */
    public static int[] joined(int[][] arrays) {
        int size = 0;
        for (int[] array : arrays) {
            size = Math.addExact(size, array.length);
        }
        int[] all = new int[size];
        size = 0;
        for (int[] array : arrays) {
            System.arraycopy(array, 0, all, size, array.length);
            size += array.length;
        }
        return all;
    }

    /** The sum of the values that have each label. */
    public static long[] sumsBy(int[] label, long[] values, int labels) {
        long[] sums = new long[labels];
        for (int i = 0; i < label.length; i++) {
            sums[label[i]] += values[i];
        }
        return sums;
    }
}
