package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;

/**
 * Keeps a hub, a node or a cell that thousands of cells touch, from costing the square of their number, with the totals still exact.
 *
 * <p>Each part that has a cell at such a hub keeps one there, its anchor. Whatever any cell needs by way of the hub, the
 * anchor needs too. So between two parts with anchors, cells move as if the hub were not there; and to a part without
 * one, no cell in reach of the hub may move.
 */
final class HubAnchors {
    /** A cell is a hub if the pairs of its neighbors cost more than so many passes over the whole graph. */
    private static final long HUB_PASSES = 32;

    private final Topology topology;
    private final Adjacency withoutHubs;
    /** By cell: the hubs in its reach. */
    private final Rows hubsOfCell;

    private final BitSet frozen = new BitSet();
    /** Pairs of a hub and a part that has an anchor there, and of an item and a part whose frozen cells need it. */
    private final LongOpenHashSet anchored = new LongOpenHashSet();

    private final LongOpenHashSet held = new LongOpenHashSet();
    private final boolean any;

    HubAnchors(Problem problem, Items items, int[] owner) {
        topology = items.topology();
        Rows cellsOfHub = Rows.empty(0);
        int[] hubCells = {};
        if (topology.depth() > 0 && topology.adjacency() instanceof NodeAdjacency byNode) {
            cellsOfHub = byNode.cellsOfNode().pick(byNode.hubs());
            withoutHubs = cellsOfHub.count() > 0 ? byNode.withoutHubs() : byNode;
        } else if (topology.depth() > 1 && topology.adjacency() instanceof Graph graph) {
            hubCells = IntStream.range(0, graph.cells())
                    .filter(cell -> isHub(graph, cell))
                    .toArray();
            cellsOfHub = new Rows(graph.start(), graph.neighbors()).pick(hubCells);
            withoutHubs = hubCells.length > 0 ? withoutHubs(graph) : graph;
        } else {
            withoutHubs = topology.adjacency();
        }
        any = cellsOfHub.count() > 0;
        for (int cell : hubCells) {
            frozen.set(problem.grouping()
                    .map(real -> real.groups().groupOf()[cell])
                    .orElse(cell));
        }
        hubsOfCell = any ? anchor(problem, cellsOfHub, owner) : Rows.empty(0);
        if (any) {
            freeze(items, owner, problem.parts().count());
        }
    }

    private static boolean isHub(Graph graph, int cell) {
        long degree = graph.degree(cell);
        return degree > NodeAdjacency.HUB_CELLS && degree * degree > HUB_PASSES * graph.edges();
    }

    private static Graph withoutHubs(Graph graph) {
        int[] start = new int[graph.cells() + 1];
        IntArrayList ends = new IntArrayList();
        for (int cell = 0; cell < graph.cells(); cell++) {
            for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                if (!isHub(graph, cell) && !isHub(graph, graph.neighbors()[e])) {
                    ends.add(graph.neighbors()[e]);
                }
            }
            start[cell + 1] = ends.size();
        }
        return new Graph(start, ends.toIntArray());
    }

    private Rows anchor(Problem problem, Rows cellsOfHub, int[] owner) {
        int[] cellOf =
                problem.grouping().map(real -> real.groups().groupOf()).orElseGet(() -> Indices.identity(owner.length));
        Halo reach = new Halo(topology.adjacency(), topology.depth() - 1);
        int[] start = new int[cellsOfHub.count() + 1];
        IntArrayList near = new IntArrayList();
        for (int hub = 0; hub < cellsOfHub.count(); hub++) {
            for (int cell : Indices.pick(cellOf, cellsOfHub.row(hub))) {
                if (anchored.add(pair(hub, owner[cell]))) {
                    frozen.set(cell);
                }
            }
            near.addElements(
                    near.size(),
                    Indices.pick(cellOf, reach.around(cellsOfHub, hub).toIntArray()));
            start[hub + 1] = near.size();
        }
        return new Rows(start, near.toIntArray()).transposed(owner.length);
    }

    /** A cell in reach of a hub at which its own part has no anchor cannot move either. */
    private void freeze(Items items, int[] owner, int parts) {
        for (int cell = 0; cell < owner.length; cell++) {
            if (!mayMove(cell, owner[cell], owner[cell])) {
                frozen.set(cell);
            }
        }
        int[] cells = frozen.stream().toArray();
        Rows byPart = Rows.groupedBy(Indices.pick(owner, cells), parts);
        Items.Cursor cursor = items.cursor();
        for (int part = 0; part < parts; part++) {
            for (int item : cursor.needs(Indices.pick(cells, byPart.row(part))).toIntArray()) {
                held.add(pair(item, part));
            }
        }
    }

    private static long pair(int first, int part) {
        return (long) first << Integer.SIZE | part;
    }

    boolean any() {
        return any;
    }

    /** A new one, which does not pass through hubs. */
    Halo halo() {
        return new Halo(withoutHubs, topology.depth());
    }

    /** Only if there are {@link #any} hubs. */
    boolean mayMove(int cell, int first, int second) {
        for (int e = hubsOfCell.start()[cell]; e < hubsOfCell.start()[cell + 1]; e++) {
            int hub = hubsOfCell.values()[e];
            if (frozen.get(cell) || !anchored.contains(pair(hub, first)) || !anchored.contains(pair(hub, second))) {
                return false;
            }
        }
        return true;
    }

    /** Whether cells that never move make the part store this item. */
    boolean holds(int part, int item) {
        return held.contains(pair(item, part));
    }
}
