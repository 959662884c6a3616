package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.mesh.Halo;
import org.ghostfit.model.bound.Budget;
import org.ghostfit.model.bound.Network;

/** A problem's items as the networks and weights that the bounds work on. A network is absent if it is over budget. */
final class Networks {
    private static final int SAMPLED_CELLS = 32;
    private static final int FINEST_SHARE_BITS = 20;

    private final Problem problem;
    private final Items items;
    private final Budget budget;

    /** Shares of nodes and faces are fractions. They are counted in 1 / scale of a memory unit, and rounded down. */
    private final long scale;

    private long[] realShares = new long[0];

    Networks(Problem problem, Items items, long allMemory, Budget budget) {
        this.problem = problem;
        this.items = items;
        this.budget = budget;
        int spareBits = Long.numberOfLeadingZeros(allMemory) - Long.numberOfLeadingZeros(Weights.MOST_TOTAL) - 1;
        scale = real().storage().hasSharedItems() ? 1L << Math.max(0, Math.min(FINEST_SHARE_BITS, spareBits)) : 1;
    }

    /** The problem of the real cells. */
    Problem real() {
        return problem.grouping().map(Problem.Grouping::cells).orElse(problem);
    }

    long scale() {
        return scale;
    }

    /** Each real cell's own memory, and an even share of each of its nodes and faces. A part stores its cells' shares. */
    long[] realShares() {
        if (realShares.length == 0) {
            realShares = countShares();
        }
        return realShares;
    }

    private long[] countShares() {
        Storage storage = real().storage();
        long[] memory = real().weights().memory();
        if (!storage.hasSharedItems()) {
            return memory;
        }
        Graph faces = real().topology().faces();
        Rows corners = storage.node() > 0 ? storage.corners() : Rows.empty(memory.length);
        long[] ofNode = new long[corners.columns()];
        for (int e = 0; e < corners.start()[memory.length]; e++) {
            ofNode[corners.values()[e]]++;
        }
        Arrays.setAll(ofNode, node -> storage.node() * scale / Math.max(1, ofNode[node]));
        long[] share = new long[memory.length];
        for (int cell = 0; cell < share.length; cell++) {
            share[cell] = memory[cell] * scale;
            for (int e = corners.start()[cell]; e < corners.start()[cell + 1]; e++) {
                share[cell] += ofNode[corners.values()[e]];
            }
            for (int e = faces.start()[cell]; storage.face() > 0 && e < faces.start()[cell + 1]; e++) {
                share[cell] += storage.face() * faces.weight(e) * scale / 2;
            }
        }
        return share;
    }

    /** Those of the problem's own cells, which may be groups. */
    long[] shares() {
        return problem.grouping().map(real -> real.groups().sums(realShares())).orElseGet(this::realShares);
    }

    /** Steps between cells that need the same item. A crossed item is stored more than once. */
    Optional<Network> copies() {
        if (real().cells() > budget.mostListed() || !items.overlap() || tooManyNeeds()) {
            return Optional.empty();
        }
        long[] cost = new long[items.count()];
        Arrays.setAll(cost, items::memory);
        return needs(items.cursor()::needs, cost).map(needs -> Network.symmetric(needs, cost));
    }

    /**
     * Steps from a cell that needs an item to the cells that have a share of it. A part that is left through an item
     * stores one such share beyond those of its own cells, and that is the item's cost.
     */
    Network foreignShares(Network copies) {
        Items.Cursor holders = items.cursor(new Halo(items.topology().adjacency(), 0));
        long[] cost = new long[items.count()];
        int[] start = new int[cost.length + 1];
        IntArrayList cells = new IntArrayList();
        for (int item = 0; item < cost.length; item++) {
            IntArrayList own = holders.needers(item);
            cost[item] = items.memory(item) * scale / Math.max(1, own.size());
            cells.addElements(cells.size(), own.elements(), 0, cost[item] > 0 ? own.size() : 0);
            start[item + 1] = cells.size();
        }
        return new Network(copies.itemsOfCell(), new Rows(start, cells.toIntArray()), cost);
    }

    /** Steps across faces. The crossed items are the cut. */
    Optional<Network> faces() {
        Graph faces = problem.topology().faces();
        if (2 * faces.edges() + faces.cells() > budget.mostListed()) {
            return Optional.empty();
        }
        Rows numbers = Graphs.edgeNumbers(faces);
        long[] cost = Graphs.edgeWeights(faces);
        return needs(cell -> IntArrayList.wrap(numbers.row(cell)), cost).map(needs -> Network.symmetric(needs, cost));
    }

    /** Judges by a sample, so that a list which would be given up is seldom begun. */
    private boolean tooManyNeeds() {
        Items.Cursor cursor = items.cursor();
        int stride = problem.cells() / SAMPLED_CELLS + 1;
        long estimate = 0;
        for (int cell = stride / 2; cell < problem.cells() && estimate <= budget.mostListed(); cell += stride) {
            estimate += (long) stride * cursor.needs(cell).size();
        }
        return estimate > budget.mostListed();
    }

    /** For each cell, those of its items that cost something. */
    private Optional<Rows> needs(IntFunction<IntArrayList> itemsOf, long[] cost) {
        int[] start = new int[problem.cells() + 1];
        IntArrayList kept = new IntArrayList();
        long listed = 0;
        for (int cell = 0; cell < problem.cells(); cell++) {
            IntArrayList needs = itemsOf.apply(cell);
            listed += needs.size();
            if (listed > budget.mostListed()) {
                return Optional.empty();
            }
            for (int i = 0; i < needs.size(); i++) {
                if (cost[needs.getInt(i)] > 0) {
                    kept.add(needs.getInt(i));
                }
            }
            start[cell + 1] = kept.size();
        }
        return Optional.of(new Rows(start, kept.toIntArray()));
    }
}
