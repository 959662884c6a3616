package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A whole number for each element, such as its physical group. Files list like elements together, so runs are kept. */
final class ElementLabels {
    private final IntArrayList firsts = IntArrayList.of(0);
    private final IntArrayList labels = IntArrayList.of(0);
    private int listed;

    /** Labels an element and all after it. The elements of successive calls must not fall. */
    void from(int element, int label) {
        if (firsts.topInt() == element) {
            labels.set(labels.size() - 1, label);
        } else if (labels.topInt() != label) {
            firsts.add(element);
            labels.add(label);
        }
    }

    /** For a reader that labels each element in turn. */
    void next(int label) {
        from(listed++, label);
    }

    boolean allZero() {
        return labels.size() == 1 && labels.getInt(0) == 0;
    }

    int[] ofEach(int elements) {
        int[] each = new int[elements];
        for (int run = 0; run < firsts.size() && firsts.getInt(run) < elements; run++) {
            int end = run + 1 < firsts.size() ? Math.min(elements, firsts.getInt(run + 1)) : elements;
            Arrays.fill(each, firsts.getInt(run), end, labels.getInt(run));
        }
        return each;
    }
}
