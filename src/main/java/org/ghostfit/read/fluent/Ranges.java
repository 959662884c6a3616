package org.ghostfit.read.fluent;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntConsumer;

/** A set of numbers as headers give it. It takes no room for its members, since a header may claim any. */
final class Ranges {
    private final LongArrayList ranges = new LongArrayList();

    void add(int first, int last) {
        ranges.add((long) first << Integer.SIZE | last);
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    /** Each member up to a limit, once. */
    void forEach(int limit, IntConsumer action) {
        ranges.sort(null);
        int next = 0;
        for (int i = 0; i < ranges.size(); i++) {
            long range = ranges.getLong(i);
            for (next = Math.max(next, (int) (range >>> Integer.SIZE)); next <= Math.min(limit, (int) range); next++) {
                action.accept(next);
            }
        }
    }
}
