package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Items;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/** Refuses, before a search, the fixed cells that no partition can keep. */
public final class FixedFit {
    private FixedFit() {}

    /** A fault names where the user fixed the cell. */
    public static void require(Problem problem, IntFunction<String> place) {
        if (problem.rules().fixed().isEmpty()) {
            return;
        }
        int[] fixed = problem.rules().fixed().get();
        Parts parts = problem.parts();
        for (int cell = 0; cell < fixed.length; cell++) {
            if (fixed[cell] >= parts.count()) {
                throw refused(place, cell, "the part is " + fixed[cell] + ", but must be below " + parts.count());
            }
            if (fixed[cell] >= 0 && parts.speeds().speed()[fixed[cell]] == 0) {
                throw refused(place, cell, "part " + fixed[cell] + " has a speed of 0, and so gets no cell");
            }
        }
        problem.rules().together().ifPresent(groups -> requireOnePart(groups, fixed, place));
        if (parts.limited()) {
            requireRoom(problem, fixed, place);
        }
    }

    private static void requireOnePart(Groups groups, int[] fixed, IntFunction<String> place) {
        int[] first = Indices.filled(groups.count(), -1);
        for (int cell = 0; cell < fixed.length; cell++) {
            int other = first[groups.groupOf()[cell]];
            if (fixed[cell] >= 0 && other < 0) {
                first[groups.groupOf()[cell]] = cell;
            } else if (fixed[cell] >= 0 && fixed[other] != fixed[cell]) {
                throw refused(
                        place,
                        cell,
                        "cell " + cell + " is fixed to part " + fixed[cell] + ", but is in a group with cell " + other
                                + ", which is fixed to part " + fixed[other]);
            }
        }
    }

    /** Names the first cell with which its part's fixed cells, and their groups, are over the capacity. */
    private static void requireRoom(Problem problem, int[] fixed, IntFunction<String> place) {
        Optional<Groups> groups = problem.rules().together();
        Items items = groups.map(problem::contracted).orElse(problem).items();
        Items.Cursor cursor = items.cursor();
        int k = problem.parts().count();
        Rows byPart = Rows.groupedBy(
                Arrays.stream(fixed).map(part -> part < 0 ? k : part).toArray(), k + 1);
        for (int part = 0; part < k; part++) {
            int[] cells = byPart.row(part);
            int[] placed = groups.isPresent() ? Indices.pick(groups.get().groupOf(), cells) : cells;
            long capacity = problem.parts().capacity()[part];
            LongUnaryOperator need =
                    count -> items.base() + items.memoryOf(cursor.needs(Arrays.copyOf(placed, (int) count)));
            if (cells.length > 0 && need.applyAsLong(cells.length) > capacity) {
                long count = Math.max(1, ExactMath.least(cells.length, first -> need.applyAsLong(first) > capacity));
                String memory = problem.weights()
                        .memoryValue(need.applyAsLong(count))
                        .stripTrailingZeros()
                        .toPlainString();
                throw refused(
                        place,
                        cells[(int) count - 1],
                        "with this cell, those fixed to part " + part + " need a memory of " + memory
                                + ", more than it has");
            }
        }
    }

    private static GhostfitException refused(IntFunction<String> place, int cell, String cause) {
        return GhostfitException.badInput(place.apply(cell) + ": " + cause);
    }
}
