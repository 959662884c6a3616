package org.ghostfit.solve;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;

/**
 * The cells of a few parts, or clusters of them, with the items that they need. A part's memory depends on its own cells
 * alone, so every split of a patch has its true totals, however coarse the clusters are.
 *
 * @param faces between the vertices, weighted by the memory beside them
 * @param time by kind of part, then by vertex
 * @param own by vertex, the memory of items that no other vertex needs
 * @param needs by vertex, its other items
 * @param memory of those items
 */
record Patch(Graph faces, long[][] time, long[] own, Rows needs, long[] memory) {
    int size() {
        return own.length;
    }

    /** Items that the same clusters need become one, so the cost of a move is by the neighbors of a cluster. */
    Patch contracted(Clusters clusters) {
        int[] cluster = clusters.of();
        int count = clusters.faces().cells();
        Rows members = Rows.groupedBy(cluster, count);
        int[] last = Indices.filled(memory.length, -1);
        // Items are told apart by a hash of their clusters. A clash would only misguide the search, which is recounted.
        long[] key = new long[memory.length];
        int[] start = new int[count + 1];
        int[] listed = new int[needs.start()[size()]];
        for (int c = 0, size = 0; c < count; c++) {
            long hash = hash(c);
            for (int i = members.start()[c]; i < members.start()[c + 1]; i++) {
                int v = members.values()[i];
                for (int e = needs.start()[v]; e < needs.start()[v + 1]; e++) {
                    int item = needs.values()[e];
                    if (last[item] != c) {
                        last[item] = c;
                        key[item] += hash;
                        listed[size++] = item;
                    }
                }
            }
            start[c + 1] = size;
        }
        long[] coarseOwn = Indices.sumsBy(cluster, own, count);
        LongArrayList merged = new LongArrayList();
        int[] name = merge(key, last, coarseOwn, merged);
        for (int c = 0, e = 0, size = 0; c < count; c++) {
            for (; e < start[c + 1]; e++) {
                listed[size] = name[listed[e]];
                size += listed[size] < 0 ? 0 : 1;
            }
            start[c + 1] = size;
        }
        long[][] coarseTime = new long[time.length][];
        Arrays.setAll(coarseTime, kind -> Indices.sumsBy(cluster, time[kind], count));
        return new Patch(clusters.faces(), coarseTime, coarseOwn, new Rows(start, listed), merged.toLongArray());
    }

    /** Returns each item's new number, or −1 if it went into an earlier one or into a cluster's own memory. */
    private int[] merge(long[] key, int[] lastCluster, long[] coarseOwn, LongArrayList merged) {
        int[] name = Indices.filled(memory.length, -1);
        Long2IntOpenHashMap byKey = new Long2IntOpenHashMap(memory.length / 2);
        byKey.defaultReturnValue(-1);
        for (int item = 0; item < memory.length; item++) {
            if (key[item] == hash(lastCluster[item])) {
                coarseOwn[lastCluster[item]] += memory[item];
                continue;
            }
            int equal = byKey.putIfAbsent(key[item], merged.size());
            if (equal < 0) {
                name[item] = merged.size();
                merged.add(memory[item]);
            } else {
                merged.elements()[equal] += memory[item];
            }
        }
        return name;
    }

    private static long hash(int cluster) {
        return HashCommon.murmurHash3(cluster + 1L);
    }

    /** Cuts patches out of one problem, each at a cost by its own size. */
    static final class Cutter {
        /** Bounds the heap that a patch takes, to some 100 MB. */
        private static final int MOST_NEEDS = 6_000_000;

        /** The mean weight of a face, which leaves enough digits for light ones. */
        private static final double FACE_WEIGHT = 1000;

        private final Problem problem;
        private final Items items;
        private final Items.Cursor cursor;
        private final float[] amortized;
        private final double scale;
        private final int[] vertexOf;
        private final int[] nameOf;

        Cutter(Problem problem) {
            this.problem = problem;
            items = problem.items();
            cursor = items.cursor();
            amortized = items.amortized();
            scale = FACE_WEIGHT / 2 * problem.cells() / (double) Math.max(1, items.allMemory());
            vertexOf = Indices.filled(problem.cells(), -1);
            nameOf = Indices.filled(items.count(), -1);
        }

        /** Vertex i is {@code cells[i]}. Empty if their needs are too many to list. */
        Optional<Patch> of(int[] cells) {
            IntArrayList named = new IntArrayList();
            IntArrayList listed = new IntArrayList();
            int[] start = new int[cells.length + 1];
            for (int v = 0; v < cells.length && listed.size() <= MOST_NEEDS; v++) {
                IntArrayList needs = cursor.needs(cells[v]);
                for (int i = 0; i < needs.size(); i++) {
                    int item = needs.getInt(i);
                    if (nameOf[item] < 0) {
                        nameOf[item] = named.size();
                        named.add(item);
                    }
                    listed.add(nameOf[item]);
                }
                start[v + 1] = listed.size();
            }
            long[] memory = new long[named.size()];
            for (int i = 0; i < memory.length; i++) {
                memory[i] = items.memory(named.getInt(i));
                nameOf[named.getInt(i)] = -1;
            }
            if (listed.size() > MOST_NEEDS) {
                return Optional.empty();
            }
            long[][] time = new long[problem.weights().kinds()][];
            Arrays.setAll(time, kind -> Indices.pick(problem.weights().time()[kind], cells));
            return Optional.of(
                    new Patch(faces(cells), time, new long[cells.length], new Rows(start, listed.elements()), memory));
        }

        private Graph faces(int[] cells) {
            Graph all = problem.topology().faces();
            int most = 0;
            for (int v = 0; v < cells.length; v++) {
                vertexOf[cells[v]] = v;
                most += all.degree(cells[v]);
            }
            int[] start = new int[cells.length + 1];
            int[] ends = new int[most];
            long[] weights = new long[most];
            for (int v = 0, size = 0; v < cells.length; v++) {
                for (int e = all.start()[cells[v]]; e < all.start()[cells[v] + 1]; e++) {
                    int other = all.neighbors()[e];
                    if (vertexOf[other] >= 0) {
                        ends[size] = vertexOf[other];
                        weights[size++] = 1 + (long) (scale * (amortized[cells[v]] + amortized[other]));
                    }
                }
                start[v + 1] = size;
            }
            for (int cell : cells) {
                vertexOf[cell] = -1;
            }
            return new Graph(start, ends, weights);
        }
    }
}
