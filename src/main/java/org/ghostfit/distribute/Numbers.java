package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Packet;

/**
 * A growing list of 64-bit numbers, in small pages. A page takes four bytes a number until one needs more, and growing
 * never holds two copies, so a rank's heap can be nearly filled.
 */
final class Numbers {
    private static final int SHIFT = 10;
    private static final int PAGE = 1 << SHIFT;
    private static final int[] UNUSED = {};

    private int[][] low = {};
    private int[][] high = {};
    private int size;

    static Numbers filled(int size, long value) {
        Numbers numbers = new Numbers();
        for (int i = 0; i < size; i++) {
            numbers.add(value);
        }
        return numbers;
    }

    int size() {
        return size;
    }

    long get(int index) {
        int[] upper = high[index >>> SHIFT];
        int lower = low[index >>> SHIFT][index & (PAGE - 1)];
        return upper.length == 0 ? lower : ((long) upper[index & (PAGE - 1)] << Integer.SIZE) + lower;
    }

    /** Of a number that is known to be small, such as an offset. */
    int getInt(int index) {
        return low[index >>> SHIFT][index & (PAGE - 1)];
    }

    void set(int index, long value) {
        int page = index >>> SHIFT;
        low[page][index & (PAGE - 1)] = (int) value;
        if (high[page].length == 0 && value != (int) value) {
            high[page] = new int[PAGE];
        }
        if (high[page].length > 0) {
            high[page][index & (PAGE - 1)] = (int) ((value - (int) value) >> Integer.SIZE);
        }
    }

    void add(long value) {
        if ((size & (PAGE - 1)) == 0) {
            addPage();
        }
        set(size++, value);
    }

    private void addPage() {
        int page = size >>> SHIFT;
        if (size > Integer.MAX_VALUE - PAGE) {
            throw GhostfitException.failure("a rank's share has a list of 2^31 numbers; use more ranks");
        }
        if (page == low.length) {
            low = Arrays.copyOf(low, 2 * page + 1);
            high = Arrays.copyOf(high, low.length);
        }
        low[page] = new int[PAGE];
        high[page] = UNUSED;
    }

    /** Appends the packet's next numbers. */
    void add(Packet from, int count) {
        for (int i = 0; i < count; i++) {
            add(from.nextLong());
        }
    }

    Numbers copy() {
        Numbers same = new Numbers();
        for (int i = 0; i < size; i++) {
            same.add(get(i));
        }
        return same;
    }

    void copy(int from, int to, LongArrayList out) {
        for (int i = from; i < to; i++) {
            out.add(get(i));
        }
    }

    /** It stops at the largest long. */
    long sum() {
        long sum = 0;
        for (int i = 0; i < size; i++) {
            sum = ExactMath.add(sum, get(i));
        }
        return sum;
    }
}
