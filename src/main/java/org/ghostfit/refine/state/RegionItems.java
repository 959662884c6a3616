package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.model.Items;

/** Lists the items that a region's cells need. It belongs to one thread. */
final class RegionItems {
    /** The golden ratio's share of 2^32, which spreads consecutive numbers over a table. */
    private static final int SPREAD = 0x9E3779B9;

    private final Items items;
    private final HubAnchors hubs;
    private final NeedsCache.Cursor ofCell;
    private final NeedsCache.Cursor ofItem;
    private final int[] owner;
    private final int[] place;
    private final int[] local;

    /** An open hash table of local numbers plus one, so that no thread needs an array as long as the mesh. */
    private int[] slots = {};

    private int shift;

    /** By local number: the item, and a bit for each part that needs it inside the region. */
    private int[] item = {};

    private int[] inside = {};
    private int count;
    private int[] ends = {};

    /** The arrays are live, and are {@link RegionExtractor}'s. */
    RegionItems(MeshMemory mesh, int[] owner, int[] place, int[] local) {
        this.owner = owner;
        this.place = place;
        this.local = local;
        items = mesh.items();
        hubs = mesh.hubs();
        ofCell = mesh.cursor();
        ofItem = mesh.cursor();
    }

    /**
     * An item that every part holds for cells outside the region is left out, since no move can change that.
     *
     * @param outside by part: the vertex that stands for its other cells, or −1
     * @param memory of each part; it is used up
     */
    Needs of(int[] cells, int[] side, int[] parts, int[] outside, long[] memory) {
        count = 0;
        resize(HashCommon.nextPowerOfTwo(4 * cells.length + 16));
        int[] start = new int[side.length + 1];
        for (int i = 0; i < cells.length; i++) {
            start[i + 1] = addNeeds(cells[i], 1 << side[i], start[i]);
        }
        boolean whole = side.length == cells.length;
        int everyPart = (1 << parts.length) - 1;
        int[] held = new int[count];
        int[] name = new int[count];
        long[] cost = new long[count];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            held[kept] = whole ? 0 : heldOutside(item[i], parts, everyPart);
            name[i] = held[kept] == everyPart ? -1 : kept;
            if (name[i] >= 0) {
                cost[kept] = items.memory(item[i]);
                for (int bits = held[kept] | inside[i]; bits != 0; bits &= bits - 1) {
                    memory[Integer.numberOfTrailingZeros(bits)] -= cost[kept];
                }
                kept++;
            }
        }
        int[] listed = new int[start[cells.length] + (side.length - cells.length) * kept + 1];
        int size = rename(start, cells.length, name, listed);
        long[] own = new long[side.length];
        for (int p = 0; p < parts.length; p++) {
            if (outside[p] >= 0) {
                for (int i = 0; i < kept; i++) {
                    listed[size] = i;
                    size += (held[i] >> p) & 1;
                }
                own[outside[p]] = memory[p];
                start[outside[p] + 1] = size;
            }
        }
        return new Needs(own, new Rows(start, listed), Arrays.copyOf(cost, kept));
    }

    private int rename(int[] start, int cells, int[] name, int[] listed) {
        int size = 0;
        for (int i = 0, e = 0; i < cells; i++) {
            for (int end = start[i + 1]; e < end; e++) {
                listed[size] = name[ends[e]];
                size += ~listed[size] >>> 31;
            }
            start[i + 1] = size;
        }
        return size;
    }

    private int addNeeds(int cell, int part, int before) {
        ofCell.needs(cell);
        int most = ofCell.to - ofCell.from + 1;
        if (before + most > ends.length) {
            ends = Arrays.copyOf(ends, 2 * (before + most));
        }
        if (2 * (count + most) > 1 << (Integer.SIZE - shift)) {
            resize(HashCommon.nextPowerOfTwo(4 * (count + most)));
        }
        int size = before;
        if (ofCell.self) {
            ends[size++] = number(cell, part);
        }
        int[] needed = ofCell.values;
        for (int e = ofCell.from, end = ofCell.to; e < end; e++) {
            ends[size++] = number(needed[e], part);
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

    private int number(int wanted, int parts) {
        int[] table = slots;
        int slot = (wanted * SPREAD) >>> shift;
        for (int found = table[slot]; found != 0; found = table[slot]) {
            if (item[found - 1] == wanted) {
                inside[found - 1] |= parts;
                return found - 1;
            }
            slot = (slot + 1) & (-1 >>> shift);
        }
        item[count] = wanted;
        inside[count] = parts;
        table[slot] = ++count;
        return count - 1;
    }

    /** A bit for each part that needs an item for a cell outside the region. */
    private int heldOutside(int wanted, int[] parts, int everyPart) {
        ofItem.needers(wanted);
        int held = ofItem.self ? outsideBit(wanted) : 0;
        int[] cells = ofItem.values;
        for (int e = ofItem.from, end = ofItem.to; e < end && held != everyPart; e++) {
            held |= outsideBit(cells[e]);
        }
        for (int p = 0; hubs.any() && p < parts.length; p++) {
            held |= hubs.holds(parts[p], wanted) ? 1 << p : 0;
        }
        return held;
    }

    private int outsideBit(int cell) {
        int part = local[owner[cell]];
        return part < 0 || place[cell] != 0 ? 0 : 1 << part;
    }
}
