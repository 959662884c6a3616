package org.ghostfit.solve;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.ghostfit.base.Indices;
import org.ghostfit.model.Problem;

/** Numbers the parts of a new partition so that many cells stay where they were. */
final class PartNumbering {
    private PartNumbering() {}

    /** Greedily, by the largest overlaps. Only parts with the same limits trade their numbers. */
    static int[] closestToHome(Problem problem, int[] owner) {
        int k = problem.parts().count();
        Long2IntOpenHashMap overlap = new Long2IntOpenHashMap();
        for (int cell = 0; cell < owner.length; cell++) {
            overlap.addTo((long) owner[cell] * k + problem.home()[cell], 1);
        }
        long[] pairs = overlap.keySet().toLongArray();
        LongArrays.quickSort(
                pairs,
                (a, b) -> overlap.get(a) == overlap.get(b)
                        ? Long.compare(a, b)
                        : Integer.compare(overlap.get(b), overlap.get(a)));
        int[] number = Indices.identity(k);
        int[] holder = Indices.identity(k);
        boolean[] settled = new boolean[k];
        for (long pair : pairs) {
            int part = (int) (pair / k);
            int wanted = (int) (pair % k);
            int rival = holder[wanted];
            if (!settled[part] && !settled[rival] && alike(problem, part, rival)) {
                number[rival] = number[part];
                holder[number[rival]] = rival;
                number[part] = wanted;
                holder[wanted] = part;
                settled[part] = true;
            }
        }
        return Indices.pick(number, owner);
    }

    private static boolean alike(Problem problem, int a, int b) {
        return problem.parts().interchangeable(a, b)
                && problem.rules().loads().stream().allMatch(load -> load.most()[a] == load.most()[b]);
    }
}
