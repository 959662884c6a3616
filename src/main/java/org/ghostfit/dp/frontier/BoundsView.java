package org.ghostfit.dp.frontier;

import static org.ghostfit.dp.frontier.LevelTables.ROW;
import static org.ghostfit.dp.frontier.WeightedSums.COUNT;

import org.ghostfit.base.ExactMath;

/**
 * One thread's view of the {@link BackwardBounds}, for the states that have placed so many cells.
 *
 * <p>Each part in turn is side 0. An item that j parts come to hold is a ghost j − 1 times and shows in j of these
 * splits, so half the sum of their ghost memories is a bound, as is each by itself.
 */
public final class BoundsView {
    public static final long HOPELESS = -1;

    private final BackwardBounds bounds;
    private final Split split;
    private final WeightedSums sums;
    private final LevelTables.Table table;
    private final int[] rows;
    private final long[] most;
    private final int parts;
    private final long[] key;

    /** The first bits of the slots that some part holds, and of those that several hold. */
    private final long[] once;

    private final long[] twice;

    /** By part, for the state that was last looked up. */
    private final long[] workRoom;

    private final long[] memoryRoom;
    private final int[] node;
    private final int[] half;
    private final int[] highest;

    /** @param most the limit of each total of a state */
    public BoundsView(BackwardBounds bounds, int placed, long[] most) {
        this.bounds = bounds;
        this.most = most;
        split = bounds.split;
        sums = bounds.sums;
        table = bounds.tables.get(placed);
        rows = table.rows();
        parts = most.length / 2;
        key = new long[split.words];
        once = new long[split.words];
        twice = new long[split.words];
        workRoom = new long[parts];
        memoryRoom = new long[parts];
        node = new int[parts];
        half = new int[parts];
        highest = new int[parts];
    }

    /**
     * What is left of the ghost memory that a state may still spend, after the least that it must; or HOPELESS.
     *
     * @param exactly false if only hope matters, which is quicker to tell
     */
    public long spare(long[] row, int at, long spendable, boolean exactly) {
        long budget = Math.min(spendable, bounds.mostGhosts);
        read(row, at);
        long need = 0;
        long left = 2 * budget;
        int splits = parts == 2 ? 1 : parts;
        for (int part = 0; part < splits; part++) {
            long least = find(row, at, part, budget, exactly);
            need = Math.max(need, least);
            if (least > budget) {
                return HOPELESS;
            }
            left -= table.toCome()[node[part]];
        }
        for (int part = 0; part < splits && left >= 0; part++) {
            long toCome = table.toCome()[node[part]];
            highest[part] = level(node[part], Math.min(left, budget - toCome));
            int rowsAt = table.start()[node[part]] * ROW;
            int level = leastLevel(rowsAt + half[part], 0, highest[part], workRoom[part], ofOthers(memoryRoom, part));
            level = leastLevel(
                    rowsAt + COUNT - half[part], level, highest[part], ofOthers(workRoom, part), memoryRoom[part]);
            if (level > highest[part]) {
                return HOPELESS;
            }
            left -= level * bounds.levelWidth;
            need = Math.max(need, toCome + level * bounds.levelWidth);
        }
        return left < 0 ? HOPELESS : Math.min(budget - need, left / 2);
    }

    /**
     * Whether a part of the state that was last found hopeful cannot avoid leaving the others so much work, however the
     * remaining cells are placed within the limits on memory.
     */
    public boolean leaves(int part, long work) {
        int of = parts == 2 ? 0 : part;
        int others = table.start()[node[of]] * ROW + (of == part ? COUNT - half[of] : half[of]);
        return leastLevel(others, highest[of], highest[of], work - 1, memoryRoom[part]) > highest[of];
    }

    private void read(long[] row, int at) {
        for (int word = 0; word < key.length; word++) {
            long some = 0;
            long several = 0;
            for (int part = 0; part < parts; part++) {
                long held = row[at + word] >>> part;
                several |= some & held;
                some |= held;
            }
            once[word] = some & table.counted()[word];
            twice[word] = several & table.counted()[word];
        }
        for (int part = 0; part < parts; part++) {
            workRoom[part] = most[part] - (row[at + key.length + part] & Long.MAX_VALUE);
            memoryRoom[part] =
                    bounds.ofCost ? Limits.NONE : Math.max(0, most[parts + part] - row[at + key.length + parts + part]);
        }
    }

    /** Notes the frontier of a part's split. Returns the ghost memory that it and the relay from it need at least. */
    private long find(long[] row, int at, int part, long budget, boolean exactly) {
        long holds = 0;
        // The relay would pay again for items that other parts already share.
        long paid = 0;
        for (int word = 0; word < key.length; word++) {
            long own = row[at + word] >>> part & table.counted()[word];
            key[word] = own | (twice[word] | (once[word] & ~own)) << 1;
            holds |= own;
            paid += (twice[word] & ~own) == 0 ? 0 : split.memoryOf(word, twice[word] & ~own, table.live());
        }
        half[part] = split.normalize(key) * COUNT;
        node[part] = table.keys().find(key, 0);
        long toCome = node[part] < 0 ? Long.MAX_VALUE : table.toCome()[node[part]];
        if (toCome > budget || holds == 0 || !split.relays()) {
            return toCome;
        }
        int memory = sums.ownMemoryLimit(memoryRoom[part]);
        int work = sums.ownWorkLimit(workRoom[part]);
        int first = table.start()[node[part]] * ROW + half[part];
        int high = level(node[part], budget + paid - toCome);
        int low = firstWithin(first + WeightedSums.OWN_MEMORY, memory, exactly ? 0 : high, high);
        low = low > high ? low : firstWithin(first + WeightedSums.OWN_WORK, work, low, high);
        if (low > high) {
            return Long.MAX_VALUE;
        }
        return !exactly ? toCome : Math.max(toCome, toCome + low * bounds.levelWidth - paid);
    }

    private int level(int of, long aboveLeast) {
        return (int) Math.min(table.top(of), bounds.levelWidth == 1 ? aboveLeast : aboveLeast / bounds.levelWidth);
    }

    private long ofOthers(long[] room, int part) {
        long sum = 0;
        for (int other = 0; other < parts; other++) {
            sum = ExactMath.add(sum, other == part ? 0 : room[other]);
        }
        return sum;
    }

    /**
     * The least level from {@code low} on at which side 0 can keep its work and side 1 its memory; above {@code high} if
     * there is none. Each column falls with the level, and few of them ask for a higher one.
     *
     * @param first where that side's columns begin at level 0
     */
    private int leastLevel(int first, int low, int high, long work, long memory) {
        long workUnits = sums.workUnits(work);
        long memoryUnits = sums.memoryUnits(memory);
        int level = low;
        for (int j = sums.pairs() - 1; j >= 0 && level <= high; j--) {
            int limit = sums.limit(j, workUnits, memoryUnits);
            if (rows[first + level * ROW + j] > limit) {
                level = firstWithin(first + j, limit, level + 1, high);
            }
        }
        return level;
    }

    /** The first level from {@code from} up to {@code to} at which a column keeps its limit; else one more. */
    private int firstWithin(int column, int limit, int from, int to) {
        if (rows[column + to * ROW] > limit) {
            return to + 1;
        }
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (rows[column + middle * ROW] <= limit) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
