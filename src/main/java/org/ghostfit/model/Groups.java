package org.ghostfit.model;

import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Pieces;

/**
 * Cells that must share a part. Every cell is in one group, which may be only itself.
 *
 * @param members a row for each group, rising
 */
public record Groups(int[] groupOf, Rows members) {
    /** The cells of each row are in one group, so rows that overlap are one. */
    public static Groups of(Rows rows, int cells) {
        int[] lowest = Indices.identity(cells);
        for (int row = 0; row < rows.count(); row++) {
            for (int e = rows.start()[row] + 1; e < rows.start()[row + 1]; e++) {
                Pieces.join(lowest, rows.values()[e - 1], rows.values()[e]);
            }
        }
        return byLabel(Pieces.flatten(lowest));
    }

    /** Cells of equal label, which is below their number. Groups are numbered in the order of their lowest cells. */
    public static Groups byLabel(int[] label) {
        int[] number = Indices.filled(label.length, -1);
        int[] groupOf = new int[label.length];
        int count = 0;
        for (int cell = 0; cell < label.length; cell++) {
            if (number[label[cell]] < 0) {
                number[label[cell]] = count++;
            }
            groupOf[cell] = number[label[cell]];
        }
        return new Groups(groupOf, Rows.groupedBy(groupOf, count));
    }

    public int count() {
        return members.count();
    }

    /** How many groups lie in several parts. */
    public int split(int[] owner) {
        BitSet split = new BitSet();
        for (int cell = 0; cell < owner.length; cell++) {
            if (owner[cell] != owner[members.values()[members.start()[groupOf[cell]]]]) {
                split.set(groupOf[cell]);
            }
        }
        return split.cardinality();
    }

    /** For each group, a part that has most of its cells. */
    public int[] majority(int[] owner) {
        int[] chosen = new int[count()];
        int[] votes = new int[Arrays.stream(owner).max().orElse(0) + 1];
        for (int group = 0; group < chosen.length; group++) {
            int[] owners = Indices.pick(owner, members.row(group));
            for (int part : owners) {
                chosen[group] = ++votes[part] > votes[chosen[group]] ? part : chosen[group];
            }
            for (int part : owners) {
                votes[part] = 0;
            }
        }
        return chosen;
    }

    /** For each group, the highest value of its cells; at least −1. */
    public int[] highest(int[] values) {
        int[] highest = Indices.filled(count(), -1);
        for (int cell = 0; cell < values.length; cell++) {
            highest[groupOf[cell]] = Math.max(highest[groupOf[cell]], values[cell]);
        }
        return highest;
    }

    long[] sums(long[] weight) {
        return Indices.sumsBy(groupOf, weight, count());
    }
}
