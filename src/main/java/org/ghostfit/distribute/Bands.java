package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;

/**
 * A part's halves of its borders. Each cell near a border is given to just one, so the regions of a pass share no cell
 * and can be kept while all of them change. Where borders meet, a lot decides, which differs from pass to pass.
 *
 * <p>A half is the count of its items, and for each the key and twice the cost, plus 1 if the part also needs it for a
 * cell outside; then the count of its cells, and for each the number, time, memory, edges and items. An edge is twice
 * the neighbor, plus 1 if that is in the higher part, and the weight.
 */
final class Bands {
    private static final int INSIDE = -1;
    private static final int UNNEEDED = -2;

    private final PartView view;
    private final SpreadModel model;
    private final Optional<ViewItems> items;
    private final double ghostRate;

    /** By own cell: the part across its border, or {@link #INSIDE}. */
    private final int[] across;

    private final Map<Integer, IntArrayList> bands = new TreeMap<>();

    /** By item: the one band that needs it; else {@link #INSIDE}, or {@link #UNNEEDED}. */
    private final int[] neededBy;

    private final int[] placeOfItem;

    /**
     * @param items empty if memory is the cells' own, and a rate for each cut edge
     * @param layers behind the cells on a border
     */
    Bands(PartView view, SpreadModel model, Optional<ViewItems> items, double ghostRate, int layers, long seed) {
        this.view = view;
        this.model = model;
        this.items = items;
        this.ghostRate = ghostRate;
        across = Indices.filled(view.own(), INSIDE);
        grow(borderCells(seed), layers);
        neededBy = Indices.filled(items.map(ViewItems::count).orElse(0), UNNEEDED);
        placeOfItem = new int[neededBy.length];
        IntArrayList inside = new IntArrayList();
        for (int c = 0; c < across.length; c++) {
            (across[c] == INSIDE ? inside : bands.computeIfAbsent(across[c], absent -> new IntArrayList())).add(c);
        }
        items.ifPresent(listed -> {
            bands.forEach((other, band) -> listed.needs(band)
                    .forEach((int item) -> neededBy[item] = neededBy[item] == UNNEEDED ? other : INSIDE));
            listed.needs(inside).forEach((int item) -> neededBy[item] = INSIDE);
        });
    }

    /** Two parts as one number, the lower first. */
    static long pair(int a, int b) {
        return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    }

    private IntArrayList borderCells(long seed) {
        Graph faces = view.faces();
        IntArrayList cells = new IntArrayList();
        for (int c = 0; c < across.length; c++) {
            double best = -1;
            for (int e = faces.start()[c]; e < faces.start()[c + 1]; e++) {
                int other = view.owner()[faces.neighbors()[e]];
                double lot = other == view.part() ? -1 : Deal.draw(seed, pair(view.part(), other));
                across[c] = lot > best ? other : across[c];
                best = Math.max(best, lot);
            }
            if (across[c] != INSIDE) {
                cells.add(c);
            }
        }
        return cells;
    }

    private void grow(IntArrayList cells, int layers) {
        Graph faces = view.faces();
        for (int layer = 0, head = 0; layer < layers; layer++) {
            for (int end = cells.size(); head < end; head++) {
                int c = cells.getInt(head);
                for (int e = faces.start()[c]; e < faces.start()[c + 1]; e++) {
                    int next = faces.neighbors()[e];
                    if (next < across.length && across[next] == INSIDE) {
                        across[next] = across[c];
                        cells.add(next);
                    }
                }
            }
        }
    }

    /** Gives the half for each part in the view, even without a cell: the other half may have some. */
    void forEach(BiConsumer<Integer, LongArrayList> action) {
        view.foreignCells(view.cell().length).forEach((other, theirs) -> {
            IntArrayList band = bands.getOrDefault(other, new IntArrayList());
            LongArrayList out = new LongArrayList();
            IntArrayList near = new IntArrayList(band);
            near.addAll(theirs);
            IntArrayList listed = items.map(all -> all.needs(near)).orElseGet(IntArrayList::new);
            out.add(listed.size());
            for (int i = 0; i < listed.size(); i++) {
                int item = listed.getInt(i);
                placeOfItem[item] = i;
                out.add(items.orElseThrow().key(item));
                out.add(2 * items.orElseThrow().cost(item)
                        + (neededBy[item] == UNNEEDED || neededBy[item] == other ? 0 : 1));
            }
            out.add(band.size());
            band.forEach((int c) -> describe(c, other, out));
            action.accept(other, out);
        });
    }

    private void describe(int c, int other, LongArrayList out) {
        Graph faces = view.faces();
        out.add(view.cell()[c]);
        out.add(view.time()[c]);
        int at = out.size();
        out.size(at + 2);
        long foreign = 0;
        for (int e = faces.start()[c]; e < faces.start()[c + 1]; e++) {
            int part = view.owner()[faces.neighbors()[e]];
            if (part == other || part == view.part()) {
                out.add(2 * view.cell()[faces.neighbors()[e]] + (part == Math.max(other, view.part()) ? 1 : 0));
                out.add(model.weighsEdges() ? faces.weight(e) : 1);
            } else {
                foreign += faces.weight(e);
            }
        }
        // Where cut edges stand in for ghosts, those to third parts go wherever their vertex goes.
        out.set(at, items.isPresent() ? 0 : view.memory()[c] + Math.round(ghostRate * (double) foreign));
        out.set(at + 1, (out.size() - at - 2) / 2);
        IntArrayList needs = items.map(all -> all.needs(c)).orElseGet(IntArrayList::new);
        out.add(needs.size());
        for (int i = 0; i < needs.size(); i++) {
            out.add(placeOfItem[needs.getInt(i)]);
        }
    }
}
