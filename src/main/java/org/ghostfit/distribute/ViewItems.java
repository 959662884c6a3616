package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;

/** What the cells of a view need stored, with keys by which the views of two parts agree on an item. */
final class ViewItems {
    /** A key's remainder by this tells a cell, a node and a face apart. */
    private static final int KINDS = 3;

    /** Of a face's hash. Two faces of one border with the same would only misguide a move. */
    private static final int FACE_BITS = 29;

    private final Halo halo;
    private final LongArrayList keys = new LongArrayList();
    private final LongArrayList costs = new LongArrayList();
    private final Rows ofCell;
    private final int[] seen;
    private int search;
    private final IntArrayList found = new IntArrayList();

    ViewItems(PartView view, SpreadModel model) {
        halo = new Halo(view.adjacency(), model.depth());
        int cells = view.cell().length;
        for (int c = 0; c < cells; c++) {
            add(KINDS * view.cell()[c], model.cell() * view.memory()[c] + model.face() * view.outerFaces()[c]);
        }
        Rows items = new Rows(Indices.identity(cells + 1), Indices.identity(cells));
        if (model.node() > 0) {
            items = items.beside(view.corners(), keys.size());
            Arrays.stream(view.node()).forEach(node -> add(KINDS * node + 1, model.node()));
        }
        ofCell = model.face() > 0 ? items.beside(faces(view, model.face()), 0) : items;
        seen = new int[keys.size()];
    }

    private int add(long key, long cost) {
        keys.add(key);
        costs.add(cost);
        return keys.size() - 1;
    }

    private Rows faces(PartView view, long cost) {
        Graph faces = view.faces();
        Long2IntOpenHashMap byKey = new Long2IntOpenHashMap();
        int[] items = new int[faces.neighbors().length];
        for (int c = 0; c < view.cell().length; c++) {
            for (int e = faces.start()[c]; e < faces.start()[c + 1]; e++) {
                long other = view.cell()[faces.neighbors()[e]];
                long hash = Deal.hash(Math.min(view.cell()[c], other), Math.max(view.cell()[c], other));
                if (!byKey.containsKey(hash)) {
                    byKey.put(hash, add(KINDS * (hash >>> (Long.SIZE - FACE_BITS)) + 2, cost * faces.weight(e)));
                }
                items[e] = byKey.get(hash);
            }
        }
        return new Rows(faces.start(), items);
    }

    int count() {
        return keys.size();
    }

    long key(int item) {
        return keys.getLong(item);
    }

    long cost(int item) {
        return costs.getLong(item);
    }

    /** Each once. The list is overwritten by the next call. */
    IntArrayList needs(int cell) {
        return itemsOf(halo.around(cell));
    }

    /** The same for several cells. */
    IntArrayList needs(IntArrayList cells) {
        return itemsOf(PartView.around(halo, cells));
    }

    private IntArrayList itemsOf(IntArrayList stored) {
        found.clear();
        search++;
        for (int i = 0; i < stored.size(); i++) {
            for (int e = ofCell.start()[stored.getInt(i)]; e < ofCell.start()[stored.getInt(i) + 1]; e++) {
                int item = ofCell.values()[e];
                if (seen[item] != search && cost(item) > 0) {
                    seen[item] = search;
                    found.add(item);
                }
            }
        }
        return found;
    }
}
