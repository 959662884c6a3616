package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.mesh.Graph;

/** Pairs of cells, held as a0, b0, a1, b1 and so on. */
public final class Links {
    private Links() {}

    /** The pairs of different cells: each once, rising, lower cell first. */
    public static int[] distinct(IntArrayList pairs) {
        long[] keys = new long[pairs.size() / 2];
        for (int i = 0; i < keys.length; i++) {
            int a = pairs.getInt(2 * i);
            int b = pairs.getInt(2 * i + 1);
            keys[i] = ((long) Math.min(a, b) << Integer.SIZE) | Math.max(a, b);
        }
        Arrays.sort(keys);
        IntArrayList kept = new IntArrayList();
        for (int i = 0; i < keys.length; i++) {
            int a = (int) (keys[i] >>> Integer.SIZE);
            int b = (int) keys[i];
            if (a != b && (i == 0 || keys[i] != keys[i - 1])) {
                kept.add(a);
                kept.add(b);
            }
        }
        return kept.toIntArray();
    }

    /** The distinct pairs that are no edge of a graph with sorted rows. */
    public static int[] distinct(IntArrayList pairs, Graph faces) {
        IntArrayList kept = new IntArrayList();
        for (int i = 0; i < pairs.size(); i += 2) {
            int a = pairs.getInt(i);
            if (Arrays.binarySearch(faces.neighbors(), faces.start()[a], faces.start()[a + 1], pairs.getInt(i + 1))
                    < 0) {
                kept.addElements(kept.size(), pairs.elements(), i, 2);
            }
        }
        return distinct(kept);
    }

    /** The pairs that are not among the others. Both lists are as {@link #distinct} gives them. */
    public static int[] without(int[] pairs, int[] others) {
        IntArrayList kept = new IntArrayList();
        for (int i = 0, j = 0; i < pairs.length; i += 2) {
            while (j < others.length && Arrays.compare(others, j, j + 2, pairs, i, i + 2) < 0) {
                j += 2;
            }
            if (j == others.length || !Arrays.equals(others, j, j + 2, pairs, i, i + 2)) {
                kept.addElements(kept.size(), pairs, i, 2);
            }
        }
        return kept.toIntArray();
    }
}
