package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.mesh.Graph;

/** Pairs of cells, held as a0, b0, a1, b1 and so on. */
public final class Links {
    private Links() {}

    /** The pairs of different cells that are no edge of a graph with sorted rows: each once, rising, lower cell first. */
    public static int[] distinct(IntArrayList pairs, Graph faces) {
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
            if (a != b
                    && (i == 0 || keys[i] != keys[i - 1])
                    && Arrays.binarySearch(faces.neighbors(), faces.start()[a], faces.start()[a + 1], b) < 0) {
                kept.add(a);
                kept.add(b);
            }
        }
        return kept.toIntArray();
    }
}
