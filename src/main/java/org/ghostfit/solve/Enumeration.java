package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Items;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;

/**
 * Tries the partitions of a mesh of a dozen cells one by one, for the best that fits and keeps the rules which the DP cannot
 * hold. Memory only grows as cells are placed, so a branch ends at the first capacity that it breaks.
 */
final class Enumeration {
    /** With more cells to place, no budget would get far. */
    private static final int MOST_CELLS = 24;

    private static final int FEW_PARTITIONS = 20_000;

    /** Cells placed, and whole partitions recounted: each is a fraction of a second. */
    private static final int MOST_STEPS = 3_000_000;

    private static final int MOST_RECOUNTS = 2000;

    private final Problem real;
    private final Problem grouped;
    private final Goal goal;
    private final RunClock clock;
    private final Items items;
    private final int[][] needs;
    private final int[] owner;

    /** By part, then by item: the cells there that need it. */
    private final int[][] needers;

    private final long[] memory;
    private final int[] sizes;
    private long steps;
    private int recounts;
    private Optional<Partition> best = Optional.empty();

    private Enumeration(Problem real, Problem grouped, Goal goal, RunClock clock) {
        this.real = real;
        this.grouped = grouped;
        this.goal = goal;
        this.clock = clock;
        items = grouped.items();
        Items.Cursor cursor = items.cursor();
        needs = new int[grouped.cells()][];
        Arrays.setAll(needs, cell -> cursor.needs(cell).toIntArray());
        owner = new int[needs.length];
        sizes = new int[grouped.parts().count()];
        needers = new int[sizes.length][items.count()];
        memory = new long[sizes.length];
    }

    /**
     * The best partition of the real cells that it meets; empty if it meets none, which proves nothing.
     *
     * @param grouped the real problem with its groups contracted
     * @param needed whether nothing is known to fit. Otherwise it runs only if it takes no time.
     */
    static Optional<int[]> best(Problem real, Problem grouped, Goal goal, boolean needed, RunClock clock) {
        if (grouped.cells() > MOST_CELLS
                || (!needed && StrictMath.pow(grouped.parts().count(), grouped.cells()) > FEW_PARTITIONS)) {
            return Optional.empty();
        }
        Enumeration all = new Enumeration(real, grouped, goal, clock);
        all.place(0);
        return all.best.map(Partition::owner);
    }

    private void place(int cell) {
        if (cell == owner.length) {
            consider();
            return;
        }
        int fixed = grouped.rules().fixedPart(cell);
        for (int part = 0; part < sizes.length && steps < MOST_STEPS && recounts < MOST_RECOUNTS; part++) {
            if ((fixed < 0 ? !mirrorsEarlierPart(part) : part == fixed) && !clock.expired()) {
                owner[cell] = part;
                count(cell, part, 1);
                if (items.base() + memory[part] <= grouped.parts().capacity()[part]) {
                    place(cell + 1);
                }
                count(cell, part, -1);
            }
        }
    }

    /** Of two equal parts that both have nothing, it is enough to try the first. */
    private boolean mirrorsEarlierPart(int part) {
        return part > 0
                && sizes[part] + sizes[part - 1] == 0
                && grouped.parts().interchangeable(part - 1, part)
                && grouped.rules().fixed().isEmpty();
    }

    private void count(int cell, int part, int change) {
        steps += 1 + needs[cell].length / Long.SIZE;
        sizes[part] += change;
        for (int item : needs[cell]) {
            boolean before = needers[part][item] > 0;
            needers[part][item] += change;
            memory[part] += before == needers[part][item] > 0 ? 0 : change * items.memory(item);
        }
    }

    private void consider() {
        int[] cells = grouped.grouping()
                .map(groups -> Indices.pick(owner, groups.groups().groupOf()))
                .orElseGet(owner::clone);
        steps += cells.length;
        if (real.rules().connected()
                && Pieces.surplus(real.topology().faces(), cells, sizes.length, ThreadPool.CALLER) > 0) {
            return;
        }
        if (grouped.parts()
                .hosts()
                .filter(hosts -> hosts.overfill(Arrays.stream(memory)
                                .map(own -> own + items.base())
                                .toArray())
                        > 0)
                .isPresent()) {
            return;
        }
        recounts++;
        Partition found = Partition.of(real, cells);
        best = Optional.of(best.map(known -> goal.better(known, found)).orElse(found));
    }
}
