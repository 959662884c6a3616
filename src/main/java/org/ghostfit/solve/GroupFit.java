package org.ghostfit.solve;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;

/** Refuses, before a search, the groups that no partition can keep. */
public final class GroupFit {
    private GroupFit() {}

    /**
     * A fault names where the user gave the group.
     *
     * @param rows the groups as the user listed them, none empty
     * @param source names the whole list
     * @param place names one row
     */
    public static void require(Problem problem, Rows rows, String source, IntFunction<String> place) {
        Groups all = problem.rules().together().orElseThrow();
        if (all.count() < problem.parts().count()) {
            throw GhostfitException.badInput(source + ": it leaves " + all.count()
                    + " groups and single cells, too few for " + problem.parts().count() + " parts");
        }
        if (!problem.parts().limited()) {
            return;
        }
        Items items = problem.items();
        Items.Cursor cursor = items.cursor();
        long largest = ExactMath.max(problem.parts().capacity());
        BitSet seen = new BitSet();
        for (int row = 0; row < rows.count(); row++) {
            int group = all.groupOf()[rows.values()[rows.start()[row]]];
            long need = seen.get(group)
                    ? 0
                    : items.base() + items.memoryOf(cursor.needs(all.members().row(group)));
            seen.set(group);
            if (need > largest) {
                throw GhostfitException.badInput(place.apply(row) + ": this group of "
                        + all.members().size(group) + " cells"
                        + (all.members().size(group) > rows.size(row) ? ", with the groups that overlap it," : "")
                        + " needs a memory of "
                        + problem.weights()
                                .memoryValue(need)
                                .stripTrailingZeros()
                                .toPlainString()
                        + ", more than any part has");
            }
        }
    }
}
