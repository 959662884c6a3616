package org.ghostfit.base;

import java.util.Arrays;

/** Lists of indices in compressed rows: row r is {@code values[start[r] .. start[r + 1])}. */
public record Rows(int[] start, int[] values) {
    /** Row g lists, in rising order, the indices whose label is g. */
    public static Rows groupedBy(int[] label, int groups) {
        int[] start = startsFor(label, label.length, groups);
        int[] values = new int[label.length];
        place(label, 0, label.length, Arrays.copyOf(start, groups), values);
        return new Rows(start, values);
    }

    /** The same, in blocks side by side. */
    public static Rows groupedBy(int[] label, int groups, ThreadPool threads) {
        int[][] next = new int[ThreadPool.blocks(label.length)][groups];
        threads.forEachBlock(label.length, (block, from, to) -> count(label, from, to, next[block]));
        int[] start = new int[groups + 1];
        for (int group = 0, size = 0; group < groups; group++) {
            for (int[] ofBlock : next) {
                size += ofBlock[group];
                ofBlock[group] = size - ofBlock[group];
            }
            start[group + 1] = size;
        }
        int[] values = new int[label.length];
        threads.forEachBlock(label.length, (block, from, to) -> place(label, from, to, next[block], values));
        return new Rows(start, values);
    }

    private static void count(int[] label, int from, int to, int[] counts) {
        for (int i = from; i < to; i++) {
            counts[label[i]]++;
        }
    }

    private static void place(int[] label, int from, int to, int[] next, int[] values) {
        for (int i = from; i < to; i++) {
            values[next[label[i]]++] = i;
        }
    }

    private static int[] startsFor(int[] label, int length, int groups) {
        int[] start = new int[groups + 1];
        for (int i = 0; i < length; i++) {
            start[label[i] + 1]++;
        }
        Indices.accumulate(start);
        return start;
    }

    public int count() {
        return start.length - 1;
    }

    public int size(int row) {
        return start[row + 1] - start[row];
    }

    public int[] row(int row) {
        return Arrays.copyOfRange(values, start[row], start[row + 1]);
    }

    /** Row v of the result lists, in rising order, the rows that hold v. */
    public Rows transposed(int columns) {
        int[] newStart = startsFor(values, start[count()], columns);
        int[] next = Arrays.copyOf(newStart, columns);
        int[] rows = new int[start[count()]];
        for (int r = 0; r < count(); r++) {
            for (int e = start[r]; e < start[r + 1]; e++) {
                rows[next[values[e]]++] = r;
            }
        }
        return new Rows(newStart, rows);
    }

    /** The given rows, in that order. */
    public Rows pick(int[] rows) {
        int[] newStart = new int[rows.length + 1];
        for (int i = 0; i < rows.length; i++) {
            newStart[i + 1] = newStart[i] + size(rows[i]);
        }
        int[] picked = new int[newStart[rows.length]];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(values, start[rows[i]], picked, newStart[i], size(rows[i]));
        }
        return new Rows(newStart, picked);
    }

    /** Each row with each of its values once, rising. A collapsed cell names a node twice, but shares it once. */
    public Rows withoutRepeats() {
        int[] newStart = new int[start.length];
        int[] kept = values.clone();
        int size = 0;
        for (int row = 0; row < count(); row++) {
            Arrays.sort(kept, start[row], start[row + 1]);
            for (int e = start[row]; e < start[row + 1]; e++) {
                if (size == newStart[row] || kept[size - 1] != kept[e]) {
                    kept[size++] = kept[e];
                }
            }
            newStart[row + 1] = size;
        }
        return new Rows(newStart, kept);
    }

    /** The columns that the values need: the highest plus one. */
    public int columns() {
        int highest = -1;
        for (int e = 0; e < start[count()]; e++) {
            highest = Math.max(highest, values[e]);
        }
        return highest + 1;
    }

    /** Each row, followed by the same row of the other with an offset added to its values. */
    public Rows beside(Rows other, int offset) {
        int[] newStart = new int[start.length];
        int[] both = new int[Math.addExact(start[count()], other.start[count()])];
        for (int row = 0, size = 0; row < count(); row++) {
            System.arraycopy(values, start[row], both, size, size(row));
            size += size(row);
            for (int e = other.start[row]; e < other.start[row + 1]; e++) {
                both[size++] = other.values[e] + offset;
            }
            newStart[row + 1] = size;
        }
        return new Rows(newStart, both);
    }

    public static Rows empty(int count) {
        return new Rows(new int[count + 1], new int[0]);
    }
}
