package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.ghostfit.mesh.Graph;

/** Deals the borders between parts into matchings: sets of pairs without a common part. */
final class BorderMatchings {
    private BorderMatchings() {}

    /** Every two parts that share a face, once. Long borders come first, so that a matching's pairs are alike. */
    static List<List<PartPair>> ofBorders(Graph faces, PartitionState state, int parts) {
        List<PartPair> pairs = borders(faces, state.owner(), state.nearBorder());
        pairs.sort(Comparator.comparingInt(pair -> -pair.seeds().length));
        List<List<PartPair>> matchings = new ArrayList<>();
        BitSet[] busy = new BitSet[parts];
        Arrays.setAll(busy, part -> new BitSet());
        for (PartPair pair : pairs) {
            int turn = busy[pair.first()].nextClearBit(0);
            while (busy[pair.second()].get(turn)) {
                turn = busy[pair.first()].nextClearBit(turn + 1);
            }
            busy[pair.first()].set(turn);
            busy[pair.second()].set(turn);
            if (turn == matchings.size()) {
                matchings.add(new ArrayList<>());
            }
            matchings.get(turn).add(pair);
        }
        return matchings;
    }

    private static List<PartPair> borders(Graph faces, int[] owner, BitSet nearBorder) {
        Long2ObjectLinkedOpenHashMap<IntArrayList> seeds = new Long2ObjectLinkedOpenHashMap<>();
        for (int cell = nearBorder.nextSetBit(0); cell >= 0; cell = nearBorder.nextSetBit(cell + 1)) {
            int own = owner[cell];
            int last = own;
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = owner[faces.neighbors()[e]];
                if (other != own && other != last) {
                    last = other;
                    long key = ((long) Math.min(own, other) << 32) | Math.max(own, other);
                    seeds.computeIfAbsent(key, unused -> new IntArrayList()).add(cell);
                }
            }
            if (last == own) {
                nearBorder.clear(cell);
            }
        }
        List<PartPair> pairs = new ArrayList<>();
        seeds.long2ObjectEntrySet()
                .fastForEach(entry -> pairs.add(new PartPair(
                        (int) (entry.getLongKey() >> 32),
                        (int) entry.getLongKey(),
                        entry.getValue().toIntArray())));
        return pairs;
    }
}
