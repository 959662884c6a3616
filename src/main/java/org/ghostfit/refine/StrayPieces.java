package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;

/**
 * The pieces of parts that lie beside a larger piece of the same part, within one piece of the graph. It hands each to a
 * part that it touches, and keeps track of the pieces while it does.
 */
public final class StrayPieces {
    /** Moves a piece to a part, by changing the owners, unless it refuses. */
    @FunctionalInterface
    public interface Mover {
        boolean move(int[] cells, int to);
    }

    /** A piece is offered to so many of the parts that it touches, the longest border first. */
    private static final int MOST_OFFERS = 3;

    private final Graph graph;
    private final int[] owner;
    private final int parts;
    private final int[] piece;
    private final List<int[]> strays = new ArrayList<>();
    /** The pieces, by their names at the start, that are stray and have not joined another. */
    private final IntOpenHashSet adrift = new IntOpenHashSet();

    private final long[] pieces;

    /**
     * The owners are changed only by a mover.
     *
     * @param fixed see {@link Level}. A piece with a fixed vertex counts as the largest.
     */
    public StrayPieces(Graph graph, int[] owner, int[] fixed, int parts, ThreadPool threads) {
        this.graph = graph;
        this.owner = owner;
        this.parts = parts;
        piece = Pieces.of(graph, owner, threads);
        pieces = Pieces.byPart(piece, owner, parts);
        if (ExactMath.max(pieces) > 1) {
            find(fixed, threads);
        }
    }

    private void find(int[] fixed, ThreadPool threads) {
        int[] size = new int[owner.length];
        IntArrayList rivals = new IntArrayList();
        for (int cell = 0; cell < owner.length; cell++) {
            if (size[piece[cell]]++ == 0 && pieces[owner[cell]] > 1) {
                rivals.add(cell);
            }
        }
        int[] largestFirst = rivals.toIntArray();
        BitSet held = new BitSet();
        for (int cell = 0; cell < fixed.length; cell++) {
            if (fixed[cell] >= 0) {
                held.set(piece[cell]);
            }
        }
        IntArrays.stableSort(
                largestFirst,
                (a, b) -> held.get(a) == held.get(b) ? Integer.compare(size[b], size[a]) : held.get(a) ? -1 : 1);
        int[] whole = Pieces.ofGraph(graph, piece, threads);
        LongOpenHashSet met = new LongOpenHashSet();
        // From here on a stray piece's size gives way to its place in the list, negated and less one.
        for (int first : largestFirst) {
            if (!met.add((long) whole[first] << Integer.SIZE | owner[first])) {
                strays.add(new int[size[first]]);
                adrift.add(first);
                size[first] = -strays.size();
            }
        }
        int[] filled = new int[strays.size()];
        for (int cell = 0; cell < owner.length && filled.length > 0; cell++) {
            int stray = ~size[piece[cell]];
            if (stray >= 0) {
                strays.get(stray)[filled[stray]++] = cell;
            }
        }
        Collections.reverse(strays);
    }

    /** The vertices of each, the smallest first. */
    List<int[]> all() {
        return strays;
    }

    /** Whether a vertex was in a stray piece at the start, and that has joined no other. */
    boolean isAdrift(int cell) {
        return adrift.contains(piece[cell]);
    }

    /**
     * Offers the stray pieces of up to so many cells, the smallest first. Each joins a piece that stays, so if the mover
     * takes all, none is left. Returns how many are.
     */
    public int absorb(int mostCells, Mover mover) {
        for (int before = Integer.MAX_VALUE; !adrift.isEmpty() && adrift.size() < before; ) {
            before = adrift.size();
            for (int[] cells : strays) {
                if (cells.length <= mostCells && adrift.contains(cells[0])) {
                    offer(cells, mover);
                }
            }
        }
        return adrift.size();
    }

    private void offer(int[] cells, Mover mover) {
        Int2LongLinkedOpenHashMap border = new Int2LongLinkedOpenHashMap();
        int from = owner[cells[0]];
        for (int cell : cells) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                int other = graph.neighbors()[e];
                if (!adrift.contains(piece[other])) {
                    border.addTo(owner[other], graph.weight(e));
                }
            }
        }
        int[] takers = border.keySet().toIntArray();
        IntArrays.stableSort(takers, (a, b) -> Long.compare(border.get(b), border.get(a)));
        // A piece that moved earlier may have bridged this one to its own part.
        boolean joined = border.containsKey(from);
        for (int i = 0; i < Math.min(MOST_OFFERS, takers.length) && !joined; i++) {
            joined = mover.move(cells, takers[i]);
        }
        if (joined) {
            adrift.remove(cells[0]);
        }
    }

    /** How many pieces each part has now. Nothing may be absorbed afterwards. */
    public long[] byPart() {
        if (adrift.size() == strays.size()) {
            return pieces;
        }
        // Pieces move whole, so the new ones are unions of the old.
        for (int[] cells : strays) {
            for (int cell : cells) {
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    if (owner[graph.neighbors()[e]] == owner[cell]) {
                        Pieces.join(piece, cell, graph.neighbors()[e]);
                    }
                }
            }
        }
        return Pieces.byPart(piece, owner, parts);
    }
}
