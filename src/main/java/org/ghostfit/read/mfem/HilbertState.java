package org.ghostfit.read.mfem;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * How a Hilbert curve runs through a square or a cube: it visits the corners in Gray code, with the axes taken in turn.
 *
 * @param entry the corner at which it starts, with a bit for each axis
 * @param axis that of its first step
 */
record HilbertState(int dimension, int entry, int axis) {
    /** MFEM numbers the states by their corner, and then by the next: anticlockwise first in 2-D, and rising in 3-D. */
    static HilbertState numbered(int dimension, int number) {
        int corner = number / dimension;
        if (dimension == 2) {
            return new HilbertState(2, aroundOrByBits(corner), (corner + number) % 2);
        }
        int entry = aroundOrByBits(corner);
        int[] axes = {0, 1, 2};
        IntArrays.mergeSort(axes, (a, b) -> aroundOrByBits(entry ^ (1 << a)) - aroundOrByBits(entry ^ (1 << b)));
        return new HilbertState(3, entry, axes[number % 3]);
    }

    /** Turns a corner's number around each square into its bits, and back. */
    private static int aroundOrByBits(int corner) {
        return corner ^ ((corner >> 1) & 1);
    }

    /** The child at a step of the curve. */
    int child(int step) {
        return aroundOrByBits(entry ^ turned(gray(step)));
    }

    /** The state within that child. */
    HilbertState within(int step) {
        int corner = step == 0 ? 0 : gray((step - 1) & ~1);
        int exitAxis = step == 0 ? 0 : Integer.numberOfTrailingZeros(step + step % 2);
        return new HilbertState(dimension, entry ^ turned(corner), (axis + exitAxis + 1) % dimension);
    }

    private static int gray(int step) {
        return step ^ (step >> 1);
    }

    private int turned(int bits) {
        return ((bits << axis) | (bits >> (dimension - axis))) & ((1 << dimension) - 1);
    }
}
