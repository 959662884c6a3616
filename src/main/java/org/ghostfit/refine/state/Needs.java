package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Items;

/**
 * The items that a level's vertices need. A part's memory depends on its own vertices alone, so with these every
 * assignment has its true memory, however coarse the clusters are.
 *
 * @param own by vertex: the memory that goes wherever the vertex goes
 * @param items by vertex: its other items
 * @param memory of those items
 */
public record Needs(long[] own, Rows items, long[] memory) {
    /** Those of a problem's cells, unless the lists would have more entries together than {@code most}. */
    public static Optional<Needs> of(Items items, int cells, double most) {
        Items.Cursor cursor = items.cursor();
        int[] start = new int[cells + 1];
        IntArrayList listed = new IntArrayList();
        for (int cell = 0; cell < cells; cell++) {
            IntArrayList needs = cursor.needs(cell);
            listed.addElements(listed.size(), needs.elements(), 0, needs.size());
            start[cell + 1] = listed.size();
            if (listed.size() > most) {
                return Optional.empty();
            }
        }
        long[] memory = new long[items.count()];
        Arrays.setAll(memory, items::memory);
        return Optional.of(new Needs(new long[cells], new Rows(start, listed.elements()), memory));
    }

    /** Items that the same clusters need become one, so the cost of a move is by the neighbors of a cluster. */
    public Needs contracted(int[] cluster, int count) {
        Rows members = Rows.groupedBy(cluster, count);
        int[] last = Indices.filled(memory.length, -1);
        // Items are told apart by a hash of their clusters. A clash would only misguide a coarse level.
        long[] key = new long[memory.length];
        int[] start = new int[count + 1];
        int[] listed = new int[items.start()[own.length]];
        for (int c = 0, size = 0; c < count; c++) {
            long hash = hash(c);
            for (int i = members.start()[c]; i < members.start()[c + 1]; i++) {
                int v = members.values()[i];
                for (int e = items.start()[v]; e < items.start()[v + 1]; e++) {
                    int item = items.values()[e];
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
        return new Needs(coarseOwn, new Rows(start, listed), merged.toLongArray());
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
        return HashCommon.murmurHash3(cluster + 2L);
    }

    void write(Packet packet) {
        packet.put(own);
        packet.put(items);
        packet.put(memory);
    }

    static Needs read(Packet packet) {
        return new Needs(packet.nextLongs(), packet.nextRows(), packet.nextLongs());
    }
}
