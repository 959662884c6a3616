package org.ghostfit.refine.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;

/**
 * The true memory that a move frees and adds, on a whole mesh in any number of parts. Each item's needers are counted
 * by part when it is first asked for, so the cost is by the borders that are looked at. It belongs to one thread.
 */
final class MeshMemory {
    private static final int[] NOBODY = {};

    private final Items items;
    private final HubAnchors hubs;
    private final NeedsCache needs;
    private final int[] owner;
    private final NeedsCache.Cursor ofCell;
    private final NeedsCache.Cursor ofItem;

    /** By item that was asked for: its place in {@link #counts}, from 1. */
    private int[] place = NOBODY;

    /** Pairs of a part and its needers of an item. */
    private final List<int[]> counts = new ArrayList<>();

    /** The owners are read live. */
    MeshMemory(Problem problem, Items items, int[] owner) {
        this.items = items;
        this.owner = owner;
        hubs = new HubAnchors(problem, items, owner);
        needs = new NeedsCache(problem, items, hubs);
        ofCell = needs.cursor();
        ofItem = needs.cursor();
    }

    Items items() {
        return items;
    }

    HubAnchors hubs() {
        return hubs;
    }

    /** For another thread. */
    NeedsCache.Cursor cursor() {
        return needs.cursor();
    }

    /** The memory of the cell's items that have just so many needers in a part: 1 to free them, 0 to add them. */
    long withNeeders(int cell, int part, int needers) {
        ofCell.needs(cell);
        long sum = ofCell.self ? ifNeeded(cell, part, needers) : 0;
        for (int e = ofCell.from; e < ofCell.to; e++) {
            sum += ifNeeded(ofCell.values[e], part, needers);
        }
        return sum;
    }

    private long ifNeeded(int item, int part, int needers) {
        int[] row = row(item);
        int found = hubs.any() && hubs.holds(part, item) ? 1 : 0;
        for (int at = 0; at < row.length; at += 2) {
            if (row[at] == part) {
                found += row[at + 1];
                break;
            }
        }
        return found == needers ? items.memory(item) : 0;
    }

    private int[] row(int item) {
        if (place.length == 0) {
            place = new int[items.count()];
        }
        if (place[item] == 0) {
            ofItem.needers(item);
            int[] row = ofItem.self ? add(NOBODY, owner[item], 1) : NOBODY;
            for (int e = ofItem.from; e < ofItem.to; e++) {
                row = add(row, owner[ofItem.values[e]], 1);
            }
            counts.add(row);
            place[item] = counts.size();
        }
        return counts.get(place[item] - 1);
    }

    private static int[] add(int[] row, int part, int change) {
        for (int at = 0; at < row.length; at += 2) {
            if (row[at] == part) {
                row[at + 1] += change;
                return row;
            }
        }
        int[] longer = Arrays.copyOf(row, row.length + 2);
        longer[row.length] = part;
        longer[row.length + 1] = change;
        return longer;
    }

    /** Before the owner changes. */
    void move(int cell, int from, int to) {
        ofCell.needs(cell);
        for (int e = ofCell.self ? ofCell.from - 1 : ofCell.from; e < ofCell.to; e++) {
            int item = e < ofCell.from ? cell : ofCell.values[e];
            int[] row = add(add(row(item), from, -1), to, 1);
            counts.set(place[item] - 1, row);
        }
    }

    /** After owners have changed without {@link #move}. */
    void forget() {
        if (!counts.isEmpty()) {
            counts.clear();
            Arrays.fill(place, 0);
        }
    }
}
