package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;

/**
 * Cells to place, in the order of placing, and the data that they need: a whole mesh or a window of one.
 *
 * @param time by part, then by cell
 * @param needs by cell: the items that its owner must hold
 * @param memory by part, then by item; 0 where the part holds the item whatever we decide
 * @param baseWork by part: what it has before any of these cells; likewise {@code baseMemory}
 */
public record Instance(long[][] time, Rows needs, long[][] memory, long[] baseWork, long[] baseMemory) {
    private static final int MOST_ENDS = 16_000_000;

    /** The whole mesh, with cell {@code order[i]} placed i-th; empty if its neighborhoods are too large to store. */
    public static Optional<Instance> of(Problem problem, int[] order) {
        Problem laid = problem.renumbered(order);
        int k = laid.parts().count();
        long[][] time = new long[k][];
        long[][] memory = new long[k][];
        Items items = laid.items();
        Arrays.setAll(time, laid::timeOn);
        Arrays.fill(
                memory,
                IntStream.range(0, items.count()).mapToLong(items::memory).toArray());
        long[] base = new long[k];
        Arrays.fill(base, items.base());
        Items.Cursor cursor = items.cursor();
        int[] start = new int[order.length + 1];
        IntArrayList needs = new IntArrayList();
        for (int cell = 0; cell < order.length && needs.size() <= MOST_ENDS; cell++) {
            needs.addAll(cursor.needs(cell));
            start[cell + 1] = needs.size();
        }
        return needs.size() > MOST_ENDS
                ? Optional.empty()
                : Optional.of(new Instance(time, new Rows(start, needs.toIntArray()), memory, new long[k], base));
    }

    public int cells() {
        return needs.count();
    }

    public int parts() {
        return time.length;
    }

    public int items() {
        return memory[0].length;
    }

    /** The same cells, placed from last to first. */
    public Instance reversed() {
        int[] order = IntArrays.reverse(Indices.identity(cells()));
        long[][] newTime = new long[parts()][];
        Arrays.setAll(newTime, part -> Indices.pick(time[part], order));
        return new Instance(newTime, needs.pick(order), memory, baseWork, baseMemory);
    }

    /** The same cells and items, which weigh otherwise. */
    Instance withMemory(long[][] other) {
        return new Instance(time, needs, other, baseWork, baseMemory);
    }

    /** The same instance with a shorter frontier: items that the same cells need are one item, and free ones none. */
    public Instance merged() {
        Rows needers = needs.transposed(items());
        Map<IntArrayList, Integer> known = new HashMap<>();
        IntArrayList kept = new IntArrayList();
        long[][] sums = new long[memory.length][items()];
        for (int item = 0; item < items(); item++) {
            if (isFree(item)) {
                continue;
            }
            int into = known.computeIfAbsent(IntArrayList.wrap(needers.row(item)), cells -> kept.size());
            if (into == kept.size()) {
                kept.add(item);
            }
            for (int part = 0; part < memory.length; part++) {
                sums[part][into] += memory[part][item];
            }
        }
        Arrays.setAll(sums, part -> Arrays.copyOf(sums[part], kept.size()));
        return new Instance(time, needers.pick(kept.toIntArray()).transposed(cells()), sums, baseWork, baseMemory);
    }

    private boolean isFree(int item) {
        for (long[] ofPart : memory) {
            if (ofPart[item] > 0) {
                return false;
            }
        }
        return true;
    }

    public void write(Packet packet) {
        packet.put(time);
        packet.put(needs);
        packet.put(memory);
        packet.put(baseWork);
        packet.put(baseMemory);
    }

    public static Instance read(Packet packet) {
        return new Instance(
                packet.nextTable(), packet.nextRows(), packet.nextTable(), packet.nextLongs(), packet.nextLongs());
    }
}
