package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ghostfit.base.Rows;

/** Counts pairs of node neighbors, without listing those of a hub. */
public final class NodePairs {
    private NodePairs() {}

    /** The pairs whose cells have different labels. */
    public static long between(NodeAdjacency adjacency, int[] label) {
        int[] hubs = adjacency.hubs();
        Rows hubsOfCell = adjacency.cellsOfNode().pick(hubs).withoutRepeats().transposed(label.length);
        Halo halo = new Halo(adjacency.withoutHubs(), 1);
        long ends = 0;
        Map<IntArrayList, IntArrayList> alike = new HashMap<>();
        for (int cell = 0; cell < label.length; cell++) {
            IntArrayList around = halo.around(cell);
            for (int i = 1; i < around.size(); i++) {
                int other = around.getInt(i);
                ends += label[other] != label[cell] && !share(hubsOfCell, cell, other) ? 1 : 0;
            }
            if (hubsOfCell.size(cell) > 0) {
                alike.computeIfAbsent(IntArrayList.wrap(hubsOfCell.row(cell)), key -> new IntArrayList())
                        .add(cell);
            }
        }
        // Cells of the same hubs have the same neighbors through them, so those are listed once for all.
        for (Map.Entry<IntArrayList, IntArrayList> cells : alike.entrySet()) {
            IntOpenHashSet reached = new IntOpenHashSet();
            cells.getKey()
                    .forEach(hub -> reached.addAll(
                            IntArrayList.wrap(adjacency.cellsOfNode().row(hubs[hub]))));
            Int2IntOpenHashMap withLabel = new Int2IntOpenHashMap();
            reached.forEach(cell -> withLabel.addTo(label[cell], 1));
            ends += cells.getValue()
                    .intStream()
                    .mapToLong(cell -> reached.size() - withLabel.get(label[cell]))
                    .sum();
        }
        return ends / 2;
    }

    private static boolean share(Rows hubsOfCell, int cell, int other) {
        int[] start = hubsOfCell.start();
        for (int e = start[cell]; e < start[cell + 1]; e++) {
            if (Arrays.binarySearch(
                            hubsOfCell.values(),
                            start[other],
                            start[other + 1],
                            hubsOfCell.values()[e])
                    >= 0) {
                return true;
            }
        }
        return false;
    }
}
