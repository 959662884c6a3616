package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.refine.cost.CostCurve;

/** Pairs each part that is over a limit with one that has room, whether or not they touch. */
final class DistantPairs {
    /** Of each part, a random sample of so many cells may move. */
    private static final int MOST_SEEDS = 4000;

    private DistantPairs() {}

    static List<PartPair> of(PartitionState state, CostCurve[] curves, int resource, SeededRandom random) {
        int k = curves.length / state.resources();
        double[] fill = new double[k];
        for (int part = 0; part < k; part++) {
            fill[part] = fill(state.total(resource, part), curves[resource * k + part].hard());
        }
        int[] fullestFirst = Indices.identity(k);
        random.shuffle(fullestFirst, 0, k);
        IntArrays.stableSort(fullestFirst, (a, b) -> Double.compare(fill[b], fill[a]));
        int over = 0;
        while (over < k / 2 && fill[fullestFirst[over]] > 1) {
            over++;
        }
        // The emptiest part may lack just what is needed, so later rounds must meet other partners.
        int roomy = (int) Arrays.stream(fill).filter(share -> share < 1).count();
        random.shuffle(fullestFirst, Math.max(over, k - 1 - random.nextInt(roomy + 1)), k);
        Rows owned = Rows.groupedBy(state.owner(), k);
        List<PartPair> pairs = new ArrayList<>();
        for (int i = 0; i < over; i++) {
            IntArrayList seeds = new IntArrayList();
            for (int part : new int[] {fullestFirst[i], fullestFirst[k - 1 - i]}) {
                int[] cells = owned.row(part);
                random.shuffle(cells, 0, cells.length);
                seeds.addElements(seeds.size(), cells, 0, Math.min(MOST_SEEDS, cells.length));
            }
            pairs.add(new PartPair(fullestFirst[i], fullestFirst[k - 1 - i], seeds.toIntArray()));
        }
        return pairs;
    }

    private static double fill(long amount, double limit) {
        return ((double) amount + 0.5) / (Math.max(0, limit) + 0.5);
    }
}
