package org.ghostfit.dp.frontier;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Packet;

/**
 * The partitions that a run must not lose, and how coarsely it may tell states apart. The first three arrays have the
 * work of each part, then the memory of each part: the order of a state's totals.
 *
 * <p>Trimming keeps one state per box of width 2^shift. It can so replace a state by one that is less than a box worse
 * in every total, and after i trimmings every partition within the limits has a stand-in within i × (width − 1) of it.
 * This is Lemma 1 of the paper with boxes of even width, where the paper's grow by a factor of 1 + ε/2n. The guarantee
 * is the same, and small totals are trimmed as hard as large ones.
 *
 * @param period the phases from one trimming of a total to the next
 * @param twin by part: an earlier part that it is interchangeable with, or -1
 * @param harmless by part: the work up to which less is no better, or -1. A run that trims memory must have none.
 * @param mostCost see {@link CostedInstance}
 */
public record Limits(long[] most, int[] shift, int[] period, int[] twin, long[] harmless, long mostCost) {
    /** Far above any total, and low enough to add slack to. */
    public static final long NONE = 1L << 62;

    /** Narrower boxes hardly ever hold two states. */
    private static final int USEFUL_SHIFT = 2;

    private static final int FEW_TRIMMINGS = 16;

    public static Limits none(int parts) {
        long[] most = new long[2 * parts];
        Arrays.fill(most, NONE);
        long[] harmless = new long[parts];
        Arrays.fill(harmless, -1);
        return new Limits(
                most, new int[2 * parts], Indices.filled(2 * parts, 1), Indices.filled(parts, -1), harmless, NONE);
    }

    public Limits withMostCost(long cost) {
        return new Limits(most, shift, period, twin, harmless, cost);
    }

    /** The widest boxes that add up to no more than the given error over so many trimmings. */
    public static int shiftFor(long error, int trimmings) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(error / trimmings + 1);
    }

    /**
     * Lets a total lose up to the given error over so many phases.
     *
     * @param seldom whether a long mesh may be trimmed just a few times, in boxes that do not shrink with its length
     */
    public void allow(int total, long error, int phases, boolean seldom) {
        int every = seldom && shiftFor(error, phases) < USEFUL_SHIFT ? Math.max(1, phases / FEW_TRIMMINGS) : 1;
        shift[total] = shiftFor(error, phases / every);
        period[total] = shift[total] == 0 ? 1 : every;
    }

    public boolean trims() {
        return Arrays.stream(shift).anyMatch(bits -> bits > 0);
    }

    /** The boxes of the states that have so many phases behind them. */
    public int[] shiftAfter(int phases) {
        int[] now = new int[shift.length];
        Arrays.setAll(now, total -> phases % period[total] == 0 ? shift[total] : 0);
        return now;
    }

    /** How far a stand-in's total can be above that of the state it stands for. */
    public long slack(int total, int phases) {
        return (long) (phases / period[total]) * ((1L << shift[total]) - 1);
    }

    /** The same boxes, with nothing to prune by. */
    public Limits boxesOnly() {
        Limits none = none(twin.length);
        return new Limits(none.most, shift, period, none.twin, none.harmless, NONE);
    }

    public void write(Packet packet) {
        packet.put(most);
        packet.put(shift);
        packet.put(twin);
        packet.put(period);
        packet.put(harmless);
        packet.put(mostCost);
    }

    /** For a checkpoint's hash, in which the first release had only the limits, the boxes and the twins. */
    public void identify(Packet packet) {
        Limits none = none(twin.length);
        if (Arrays.equals(period, none.period) && Arrays.equals(harmless, none.harmless) && mostCost == NONE) {
            packet.put(most);
            packet.put(shift);
            packet.put(twin);
        } else {
            write(packet);
        }
    }

    public static Limits read(Packet packet) {
        long[] most = packet.nextLongs();
        int[] shift = packet.nextInts();
        int[] twin = packet.nextInts();
        return new Limits(most, shift, packet.nextInts(), twin, packet.nextLongs(), packet.nextLong());
    }
}
