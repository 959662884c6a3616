package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Level;

/** Numbers the parts of a new partition so that many vertices are where they are fixed, or else at home. */
final class PartNumbering {
    private PartNumbering() {}

    /** The owners after that, and with the fixed vertices in their parts. */
    static int[] closestToGiven(Level level, SearchGoal goal, int[] owner) {
        if (level.home().length == 0 && level.fixed().length == 0) {
            return owner;
        }
        int[] wanted = new int[owner.length];
        long[] weight = new long[owner.length];
        for (int v = 0; v < owner.length; v++) {
            wanted[v] = level.isFixed(v) ? level.fixed()[v] : level.home().length > 0 ? level.home()[v] : -1;
            weight[v] = level.isFixed(v) ? Integer.MAX_VALUE : level.weight()[level.weight().length - 1][v];
        }
        int[] numbered = Indices.pick(closest(goal, owner, wanted, weight), owner);
        Arrays.setAll(numbered, v -> level.isFixed(v) ? level.fixed()[v] : numbered[v]);
        return numbered;
    }

    /**
     * The new number of each part: greedily, by the largest overlaps. Only parts that are alike trade numbers.
     *
     * @param given by vertex: the part that it would best be in, if that is one
     */
    static int[] closest(SearchGoal goal, int[] owner, int[] given, long[] weight) {
        int k = goal.parts();
        Long2LongOpenHashMap overlap = new Long2LongOpenHashMap();
        for (int v = 0; v < owner.length; v++) {
            if (given[v] >= 0 && given[v] < k) {
                overlap.addTo((long) owner[v] * k + given[v], weight[v]);
            }
        }
        long[] pairs = overlap.keySet().toLongArray();
        LongArrays.quickSort(
                pairs,
                (a, b) -> overlap.get(a) == overlap.get(b)
                        ? Long.compare(a, b)
                        : Long.compare(overlap.get(b), overlap.get(a)));
        int[] number = Indices.identity(k);
        int[] holder = Indices.identity(k);
        boolean[] settled = new boolean[k];
        for (long pair : pairs) {
            int part = (int) (pair / k);
            int wanted = (int) (pair % k);
            int rival = holder[wanted];
            if (!settled[part] && !settled[rival] && goal.alike(part, rival)) {
                number[rival] = number[part];
                holder[number[rival]] = rival;
                number[part] = wanted;
                holder[wanted] = part;
                settled[part] = true;
            }
        }
        return number;
    }
}
