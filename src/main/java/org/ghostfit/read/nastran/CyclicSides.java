package org.ghostfit.read.nastran;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.read.common.Joins;

/** The two sides of a segment with rotational symmetry, whose CYJOIN cards list matching points in the same order. */
final class CyclicSides {
    private final List<Card> cards = new ArrayList<>();
    private boolean mirrored;
    private boolean unlisted;

    void add(int scope, Card card) {
        if (card.name().equals("CYSYM")) {
            // Under dihedral symmetry each side meets its own mirror image.
            mirrored = card.text(1).equalsIgnoreCase("DIH");
        } else if (card.name().equals("CYJOIN") && scope == 0) {
            cards.add(card);
        } else {
            unlisted = true;
        }
    }

    void pair(Grids grids, Joins joins) {
        IntArrayList first = side(1, grids);
        IntArrayList second = side(2, grids);
        if (mirrored) {
            return;
        }
        if (unlisted || first.size() != second.size() || first.contains(-1) || second.contains(-1)) {
            joins.warnOfPeriodic();
            return;
        }
        for (int i = 0; i < first.size(); i++) {
            joins.pairNodes(first.getInt(i), second.getInt(i));
        }
    }

    /** -1 stands for what is no grid point, or for a list that is longer than the mesh. */
    private IntArrayList side(int side, Grids grids) {
        IntArrayList nodes = new IntArrayList();
        for (Card card : cards) {
            long previous = 0;
            boolean through = false;
            for (int field = 2; field < card.size() && card.whole(0, "a side", 1) == side; field++) {
                if (card.text(field).equalsIgnoreCase("THRU")) {
                    through = true;
                } else if (!card.text(field).isEmpty()) {
                    long last = card.id(field, "a grid point");
                    for (long number = through ? previous + 1 : last; number <= last; number++) {
                        if (nodes.size() >= grids.count()) {
                            return IntArrayList.of(-1);
                        }
                        nodes.add(grids.find(0, number));
                    }
                    previous = last;
                    through = false;
                }
            }
        }
        return nodes;
    }
}
