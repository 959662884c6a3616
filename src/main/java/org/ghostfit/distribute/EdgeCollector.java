package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** Gathers the edge ends of this rank's vertices as they arrive, in any order, and makes rows of them. */
final class EdgeCollector {
    private final boolean weighted;

    /** By vertex: its latest entry, or −1. An entry is the one before it, the neighbor, and any weight. */
    private final Numbers latest;

    private final Numbers entries = new Numbers();

    /** @param weighted whether the weights of a repeated edge add up; else it counts once */
    EdgeCollector(int vertices, boolean weighted) {
        this.weighted = weighted;
        latest = Numbers.filled(vertices, -1);
    }

    /** An edge that is known costs no room, unless it has fallen this far behind in its vertex's chain. */
    private static final int SEARCHED = 32;

    void add(int vertex, long neighbor, long weight) {
        for (int at = latest.getInt(vertex), i = 0; at >= 0 && i < SEARCHED; at = entries.getInt(at), i++) {
            if (entries.get(at + 1) == neighbor) {
                if (weighted) {
                    entries.set(at + 2, entries.get(at + 2) + weight);
                }
                return;
            }
        }
        int entry = entries.size();
        entries.add(latest.get(vertex));
        entries.add(neighbor);
        if (weighted) {
            entries.add(weight);
        }
        latest.set(vertex, entry);
    }

    SpreadGraph graph(long size, Numbers time, Numbers memory, Numbers cornerStart, Numbers corners) {
        Numbers start = Numbers.filled(1, 0);
        Numbers neighbors = new Numbers();
        Numbers weights = new Numbers();
        LongArrayList ends = new LongArrayList();
        LongArrayList amounts = new LongArrayList();
        for (int vertex = 0; vertex < latest.size(); vertex++) {
            ends.clear();
            amounts.clear();
            for (int at = latest.getInt(vertex); at >= 0; at = entries.getInt(at)) {
                ends.add(entries.get(at + 1));
                amounts.add(weighted ? entries.get(at + 2) : 1);
            }
            LongArrays.quickSort(ends.elements(), amounts.elements(), 0, ends.size());
            for (int i = 0; i < ends.size(); ) {
                long neighbor = ends.getLong(i);
                long sum = 0;
                while (i < ends.size() && ends.getLong(i) == neighbor) {
                    sum += amounts.getLong(i++);
                }
                neighbors.add(neighbor);
                if (weighted) {
                    weights.add(sum);
                }
            }
            start.add(neighbors.size());
        }
        return new SpreadGraph(size, time, memory, start, neighbors, weights, cornerStart, corners);
    }
}
