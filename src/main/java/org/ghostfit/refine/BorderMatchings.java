package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;

/** Deals the borders between parts into matchings: sets of pairs without a common part. */
final class BorderMatchings {
    private BorderMatchings() {}

    /** Every two parts that share a face, once. Long borders come first, so that a matching's pairs are alike. */
    static List<List<PartPair>> ofBorders(Graph faces, PartitionState state, int parts, ThreadPool threads) {
        List<PartPair> pairs = borders(faces, state.owner(), state.nearBorder(), threads);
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

    /** The pairs come in the order of their first cells, whose lists rise. Cells found off the border are forgotten. */
    private static List<PartPair> borders(Graph faces, int[] owner, BitSet nearBorder, ThreadPool threads) {
        Block[] blocks = new Block[ThreadPool.blocks(owner.length)];
        threads.forEachBlock(
                owner.length,
                (block, from, to) -> blocks[block] = Block.of(faces, owner, nearBorder.get(from, to), from));
        Long2ObjectLinkedOpenHashMap<IntArrayList> seeds = new Long2ObjectLinkedOpenHashMap<>();
        for (Block block : blocks) {
            block.seeds()
                    .long2ObjectEntrySet()
                    .fastForEach(entry -> seeds.computeIfAbsent(entry.getLongKey(), unused -> new IntArrayList())
                            .addAll(entry.getValue()));
            for (int i = 0; i < block.inner().size(); i++) {
                nearBorder.clear(block.inner().getInt(i));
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

    /** Of some cells: those on the border of each pair of parts, and those on none. */
    private record Block(Long2ObjectLinkedOpenHashMap<IntArrayList> seeds, IntArrayList inner) {
        static Block of(Graph faces, int[] owner, BitSet cells, int offset) {
            Block block = new Block(new Long2ObjectLinkedOpenHashMap<>(), new IntArrayList());
            for (int bit = cells.nextSetBit(0); bit >= 0; bit = cells.nextSetBit(bit + 1)) {
                block.add(faces, owner, offset + bit);
            }
            return block;
        }

        private void add(Graph faces, int[] owner, int cell) {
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
                inner.add(cell);
            }
        }
    }
}
