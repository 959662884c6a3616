package org.ghostfit.refine;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.model.Items;

/** Numbers the items that a region's cells need, and finds what each costs its two parts. It belongs to one thread. */
final class RegionItems {
    private static final int HALF = Integer.SIZE;

    private final Items items;
    private final NeedsCache.Cursor cursor;
    private final HubAnchors hubs;
    private final int[] owner;

    /** An open hash table of local numbers plus one, so that no thread needs an array as long as the mesh. */
    private int[] slots = new int[0];

    private int shift;
    /** By local number: the item, and its needers in the region, with those of side 1 in the upper half. */
    private int[] item = new int[0];

    private long[] inside = new long[0];
    private int count;
    private int[] ends = new int[0];

    RegionItems(Items items, NeedsCache cache, HubAnchors hubs, int[] owner) {
        this.items = items;
        this.hubs = hubs;
        this.owner = owner;
        cursor = cache.cursor();
    }

    /** A row for each cell, of local numbers. */
    Rows needsOf(int[] cells, int[] side) {
        count = 0;
        resize(HashCommon.nextPowerOfTwo(4 * cells.length + 16));
        int[] start = new int[cells.length + 1];
        for (int i = 0; i < cells.length; i++) {
            start[i + 1] = addNeeds(cells[i], 1L << (HALF * side[i]), start[i]);
        }
        return new Rows(start, Arrays.copyOf(ends, start[cells.length]));
    }

    private int addNeeds(int cell, long needer, int before) {
        cursor.needs(cell);
        int most = cursor.to - cursor.from + 1;
        if (before + most > ends.length) {
            ends = Arrays.copyOf(ends, 2 * (before + most));
        }
        if (2 * (count + most) > 1 << (Integer.SIZE - shift)) {
            resize(HashCommon.nextPowerOfTwo(4 * (count + most)));
        }
        int size = before;
        if (cursor.self) {
            ends[size++] = number(cell, needer);
        }
        int[] needed = cursor.values;
        for (int e = cursor.from, end = cursor.to; e < end; e++) {
            ends[size++] = number(needed[e], needer);
        }
        return size;
    }

    private void resize(int length) {
        shift = Integer.numberOfLeadingZeros(length) + 1;
        if (slots.length < length) {
            slots = new int[length];
            item = Arrays.copyOf(item, length / 2);
            inside = Arrays.copyOf(inside, length / 2);
        } else {
            Arrays.fill(slots, 0, length, 0);
        }
        int known = count;
        for (count = 0; count < known; ) {
            number(item[count], inside[count]);
        }
    }

    private int number(int wanted, long needer) {
        int[] table = slots;
        int slot = (wanted * 0x9E3779B9) >>> shift;
        for (int found = table[slot]; found != 0; found = table[slot]) {
            if (item[found - 1] == wanted) {
                inside[found - 1] += needer;
                return found - 1;
            }
            slot = (slot + 1) & (-1 >>> shift);
        }
        item[count] = wanted;
        inside[count] = needer;
        table[slot] = ++count;
        return count - 1;
    }

    /**
     * After {@link #needsOf}: by side, then by item, what it costs; nothing where a cell outside the region needs it.
     *
     * @param memory of both sides; what only the region's cells make them store is taken off
     */
    long[][] memory(int first, int second, long[] memory) {
        long[][] cost = {new long[count], new long[count]};
        for (int local = 0; local < count; local++) {
            price(local, first, second, cost, memory);
        }
        return cost;
    }

    private void price(int local, int first, int second, long[][] cost, long[] memory) {
        int own = item[local];
        cursor.needers(own);
        int onFirst = cursor.self && owner[own] == first ? 1 : 0;
        int onSecond = cursor.self && owner[own] == second ? 1 : 0;
        int[] cells = cursor.values;
        for (int e = cursor.from, end = cursor.to; e < end; e++) {
            int part = owner[cells[e]];
            onFirst += ((part ^ first) - 1) >>> 31;
            onSecond += ((part ^ second) - 1) >>> 31;
        }
        long size = items.memory(own);
        if (onFirst == (int) inside[local] && !(hubs.any() && hubs.holds(first, own))) {
            cost[0][local] = size;
            memory[0] -= onFirst > 0 ? size : 0;
        }
        if (onSecond == (int) (inside[local] >>> HALF) && !(hubs.any() && hubs.holds(second, own))) {
            cost[1][local] = size;
            memory[1] -= onSecond > 0 ? size : 0;
        }
    }
}
