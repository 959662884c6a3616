package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;

/**
 * Where parts meet.
 *
 * @param parts two that touch, or any few for a region of whole parts
 * @param vertices on the border, rising; some may have gone to other parts since
 */
public record Border(int[] parts, int[] vertices) {
    /** Of every two parts that touch, in the order of their first vertices. */
    public static List<Border> all(Assignment assignment, ThreadPool threads) {
        Block[] blocks = new Block[ThreadPool.blocks(assignment.level().size())];
        threads.forEachBlock(assignment.level().size(), (block, from, to) -> {
            blocks[block] = new Block(assignment);
            blocks[block].scan(from, to);
        });
        Long2ObjectLinkedOpenHashMap<IntArrayList> byPair = blocks[0].byPair;
        for (int block = 1; block < blocks.length; block++) {
            blocks[block].byPair.long2ObjectEntrySet().fastForEach(entry -> {
                IntArrayList earlier = byPair.putIfAbsent(entry.getLongKey(), entry.getValue());
                if (earlier != null) {
                    earlier.addAll(entry.getValue());
                }
            });
        }
        List<Border> borders = new ArrayList<>(byPair.size());
        byPair.long2ObjectEntrySet()
                .fastForEach(entry -> borders.add(new Border(
                        new int[] {(int) (entry.getLongKey() >> Integer.SIZE), (int) entry.getLongKey()},
                        entry.getValue().toIntArray())));
        return borders;
    }

    /** Deals borders into sets without a common part. Long ones come first, so that those of a set are alike. */
    public static List<List<Border>> matchings(List<Border> borders, int parts) {
        List<Border> longestFirst = new ArrayList<>(borders);
        longestFirst.sort((a, b) -> b.vertices.length - a.vertices.length);
        List<List<Border>> matchings = new ArrayList<>();
        BitSet[] busy = new BitSet[parts];
        for (int part = 0; part < parts; part++) {
            busy[part] = new BitSet();
        }
        for (Border border : longestFirst) {
            BitSet first = busy[border.parts[0]];
            BitSet second = busy[border.parts[1]];
            int turn = first.nextClearBit(0);
            while (second.get(turn)) {
                turn = first.nextClearBit(second.nextClearBit(turn));
            }
            first.set(turn);
            second.set(turn);
            if (turn == matchings.size()) {
                matchings.add(new ArrayList<>());
            }
            matchings.get(turn).add(border);
        }
        return matchings;
    }

    /** Row p lists the places, among these borders, of those of part p. */
    public static Rows byPart(List<Border> borders, int parts) {
        int[] ends = new int[2 * borders.size()];
        for (int end = 0; end < ends.length; end++) {
            ends[end] = borders.get(end / 2).parts[end % 2];
        }
        Rows rows = Rows.groupedBy(ends, parts);
        for (int i = 0; i < ends.length; i++) {
            rows.values()[i] /= 2;
        }
        return rows;
    }

    /** Of two parts. */
    public int other(int part) {
        return parts[0] + parts[1] - part;
    }

    private static final class Block {
        private final Long2ObjectLinkedOpenHashMap<IntArrayList> byPair = new Long2ObjectLinkedOpenHashMap<>();
        private final Assignment assignment;
        private long latest = -1;
        private IntArrayList ofLatest = new IntArrayList();

        Block(Assignment assignment) {
            this.assignment = assignment;
        }

        void scan(int from, int to) {
            int[] external = assignment.external();
            for (int v = from; v < to; v++) {
                if (external[v] > 0) {
                    add(v);
                }
            }
        }

        private void add(int v) {
            Graph graph = assignment.level().graph();
            int[] owner = assignment.owner();
            int[] neighbors = graph.neighbors();
            int own = owner[v];
            for (int e = graph.start()[v], end = graph.start()[v + 1], last = own; e < end; e++) {
                int other = owner[neighbors[e]];
                if (other != own && other != last) {
                    last = other;
                    IntArrayList list = listOf((long) Math.min(own, other) << Integer.SIZE | Math.max(own, other));
                    if (list.isEmpty() || list.elements()[list.size() - 1] != v) {
                        list.add(v);
                    }
                }
            }
        }

        private IntArrayList listOf(long pair) {
            if (pair != latest) {
                latest = pair;
                IntArrayList known = byPair.get(pair);
                ofLatest = known == null ? new IntArrayList() : known;
                if (known == null) {
                    byPair.put(pair, ofLatest);
                }
            }
            return ofLatest;
        }
    }
}
