package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;

/**
 * One part and the layers around it, numbered locally: its own cells, rising, and then layer by layer.
 *
 * @param stored the own cells and the ghosts. At depth 0 one layer follows them, which shows who is across the border.
 * @param faces among these cells, always with weights
 * @param outerFaces by cell: the weight of its faces to cells beyond the view
 * @param node the global number of each local one
 */
record PartView(
        int part,
        int own,
        int stored,
        long[] cell,
        int[] owner,
        long[] time,
        long[] memory,
        Graph faces,
        long[] outerFaces,
        Rows corners,
        long[] node,
        Adjacency adjacency) {
    /** By other part: its cells in the view, among the first so many. */
    Map<Integer, IntArrayList> foreignCells(int end) {
        Map<Integer, IntArrayList> byPart = new TreeMap<>();
        for (int c = own; c < end; c++) {
            byPart.computeIfAbsent(owner[c], absent -> new IntArrayList()).add(c);
        }
        return byPart;
    }

    /** The cells that are within the halo's depth of these. The list is the halo's. */
    static IntArrayList around(Halo halo, IntArrayList cells) {
        return halo.around(new Rows(new int[] {0, cells.size()}, cells.elements()), 0);
    }
}
