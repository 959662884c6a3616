package org.ghostfit.dp.frontier;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Packet;

/**
 * The partitions that a run must not lose, and how coarsely it may tell states apart. The first two arrays have the
 * work of each part, then the memory of each part: the order of a state's totals.
 *
 * <p>Trimming keeps one state per box of width 2^shift. Each phase can so replace a state by one that is less than a
 * box worse in every total, and after i phases every partition within the limits has a stand-in within i × (width − 1)
 * of it. This is Lemma 1 of the paper with boxes of even width, where the paper's grow by a factor of 1 + ε/2n. The
 * guarantee is the same, and small totals are trimmed as hard as large ones.
 *
 * @param twin by part: an earlier part that it is interchangeable with, or -1
 */
public record Limits(long[] most, int[] shift, int[] twin) {
    /** Far above any total, and low enough to add slack to. */
    public static final long NONE = 1L << 62;

    public static Limits none(int parts) {
        long[] most = new long[2 * parts];
        Arrays.fill(most, NONE);
        return new Limits(most, new int[2 * parts], Indices.filled(parts, -1));
    }

    /** The widest boxes that add up to no more than the given error over so many phases. */
    public static int shiftFor(long error, int phases) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(error / phases + 1);
    }

    /** How far a stand-in's total can be above that of the state it stands for. */
    public long slack(int total, int phases) {
        return phases * ((1L << shift[total]) - 1);
    }

    /** The same boxes, with nothing to prune by. */
    public Limits boxesOnly() {
        Limits none = none(twin.length);
        return new Limits(none.most, shift, none.twin);
    }

    public void write(Packet packet) {
        packet.put(most);
        packet.put(shift);
        packet.put(twin);
    }

    public static Limits read(Packet packet) {
        return new Limits(packet.nextLongs(), packet.nextInts(), packet.nextInts());
    }
}
