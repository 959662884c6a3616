package org.ghostfit.read.dyna;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import org.ghostfit.read.common.Joins;
import org.ghostfit.read.common.NamedPoints;

/** Cyclic symmetry: {@code *BOUNDARY_CYCLIC} names two sets of nodes, which are partners in their order. */
final class CyclicSets {
    private final Map<Long, LongArrayList> sets = new HashMap<>();
    private final LongArrayList pairs = new LongArrayList();
    private boolean unordered;

    /** A set that is not needed must do no harm, so one with a name or a parameter in it is merely unknown. */
    void readSet(Cards cards, boolean titled, long nodeOffset, long setOffset) {
        if (titled && cards.hasCard()) {
            cards.text();
        }
        if (!cards.next(Cards.USUAL)) {
            return;
        }
        double number = cards.label(0);
        LongArrayList tags = new LongArrayList();
        boolean plain = !Double.isNaN(number);
        while (cards.next(Cards.USUAL)) {
            for (int i = 0; i < cards.filled(); i++) {
                plain &= cards.label(i) > 0;
                tags.add((long) cards.label(i) + nodeOffset);
            }
        }
        if (plain) {
            sets.put((long) number + setOffset, tags);
        }
    }

    /** Its card has an axis, the two sets, a global axis, and whether the solver is to sort the sets. */
    void readBoundary(Cards cards, boolean titled, long setOffset) {
        while (cards.next(Cards.USUAL) && (!titled || cards.next(Cards.USUAL))) {
            pairs.add((long) cards.label(3) + setOffset);
            pairs.add((long) cards.label(4) + setOffset);
            unordered |= cards.label(6) > 0;
        }
    }

    void pair(NamedPoints points, Joins joins) {
        for (int i = 0; i < pairs.size(); i += 2) {
            LongArrayList first = sets.get(pairs.getLong(i));
            LongArrayList second = sets.get(pairs.getLong(i + 1));
            if (unordered || first == null || second == null || first.size() != second.size()) {
                joins.warnOfPeriodic();
                continue;
            }
            for (int place = 0; place < first.size(); place++) {
                joins.pairNodes(points.find(first.getLong(place)), points.find(second.getLong(place)));
            }
        }
    }
}
