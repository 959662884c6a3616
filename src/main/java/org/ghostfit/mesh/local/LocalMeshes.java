package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;

/**
 * The nodes of all parts, from which each part's mesh is made on request, by any thread. A send list is a copy of a
 * stretch of the receiver's nodes, so the two match by construction.
 */
public final class LocalMeshes {
    private final Mesh mesh;
    private final Details details;
    private final BoundaryFaces boundary;
    /** Without nodes unless the local nodes include them. */
    private final HighOrder highOrder;

    private final ExchangeLists cells;
    private final Optional<LocalMeshes> withAllNodes;
    private final int[] ownerOfNode;
    /** By part, in local order. */
    private final int[][] nodes;
    /** A row for each part: the other parts that own any of its nodes, rising. */
    private final Rows sources;
    /** A row for each part: the other parts that store any node that it owns, rising. */
    private final Rows targets;

    public LocalMeshes(Mesh mesh, ExchangeLists cells) {
        this(
                mesh,
                Details.NONE,
                cells,
                Arrays.stream(Indices.filled(cells.parts(), 1)).asLongStream().toArray());
    }

    /** The local nodes are the cells' corners. Parts own them in proportion to their speeds. */
    public LocalMeshes(Mesh mesh, Details details, ExchangeLists cells, long[] speeds) {
        this(
                mesh,
                details,
                BoundaryFaces.of(mesh, details),
                HighOrder.NONE,
                cells,
                speeds,
                Indices.filled(mesh.nodes(), NodeBalance.NONE));
    }

    private LocalMeshes(
            Mesh mesh,
            Details details,
            BoundaryFaces boundary,
            HighOrder highOrder,
            ExchangeLists cells,
            long[] speeds,
            int[] givenOwners) {
        this.mesh = mesh;
        this.details = details;
        this.boundary = boundary;
        this.highOrder = highOrder;
        this.cells = cells;
        int parts = cells.parts();
        Rows nodesOfCell = highOrder.withCorners(mesh);
        ownerOfNode = NodeBalance.completed(givenOwners, nodesOfCell, cells.owner(), speeds);
        nodes = new int[parts][];
        int[] lastPart = Indices.filled(mesh.nodes(), -1);
        int[] start = new int[parts + 1];
        IntArrayList owners = new IntArrayList();
        for (int part = 0; part < parts; part++) {
            nodes[part] = nodesOf(part, nodesOfCell, lastPart);
            int last = part;
            for (int node : nodes[part]) {
                if (ownerOfNode[node] != last) {
                    last = ownerOfNode[node];
                    owners.add(last);
                }
            }
            start[part + 1] = owners.size();
        }
        sources = new Rows(start, owners.toIntArray());
        targets = sources.transposed(parts);
        withAllNodes = details.highOrder().hasNodes() && !highOrder.hasNodes()
                ? Optional.of(new LocalMeshes(mesh, details, boundary, details.highOrder(), cells, speeds, ownerOfNode))
                : Optional.empty();
    }

    /** The same with the nodes of higher order too, if the cells have any. The corners keep their owners. */
    public Optional<LocalMeshes> withAllNodes() {
        return withAllNodes;
    }

    /** Whether the input has nodes of higher order that no local mesh can have. */
    public boolean lostNodes() {
        return details.highOrder().lost();
    }

    private int[] stored(int part) {
        return Indices.joined(new int[][] {cells.owned().row(part), cells.heldBy(part)});
    }

    private int[] nodesOf(int part, Rows nodesOfCell, int[] lastPart) {
        LongArrayList keys = new LongArrayList();
        for (int node : nodesOfCell.pick(stored(part)).values()) {
            if (lastPart[node] != part) {
                lastPart[node] = part;
                keys.add((ownerOfNode[node] == part ? 0 : ownerOfNode[node] + 1L) << Integer.SIZE | node);
            }
        }
        LongArrays.radixSort(keys.elements(), 0, keys.size());
        return keys.longStream().mapToInt(key -> (int) key).toArray();
    }

    /** The cost is by the nodes of this part and of its neighbors. */
    public LocalMesh of(int part) {
        Int2IntOpenHashMap local = new Int2IntOpenHashMap(nodes[part].length);
        for (int node : nodes[part]) {
            local.put(node, local.size());
        }
        int[] neighbors = IntStream.concat(Arrays.stream(sources.row(part)), Arrays.stream(targets.row(part)))
                .sorted()
                .distinct()
                .toArray();
        int[] start = new int[neighbors.length + 1];
        IntArrayList sent = new IntArrayList();
        for (int i = 0; i < neighbors.length; i++) {
            for (int node : nodes[neighbors[i]]) {
                if (ownerOfNode[node] == part) {
                    sent.add(local.get(node));
                }
            }
            start[i + 1] = sent.size();
        }
        int[] stored = stored(part);
        return new LocalMesh(
                piece(part, stored, local),
                nodes[part],
                Indices.pick(ownerOfNode, nodes[part]),
                neighbors,
                new Rows(start, sent.toIntArray()),
                details.materials().length > 0 ? Indices.pick(details.materials(), stored) : new int[stored.length],
                boundary.pick(stored),
                highOrder.hasNodes()
                        ? new HighOrder(
                                pick(highOrder.orders(), stored), pick(highOrder.further(), stored, local), false)
                        : HighOrder.NONE);
    }

    private static Rows pick(Rows nodesOfCell, int[] stored, Int2IntOpenHashMap local) {
        Rows rows = nodesOfCell.pick(stored);
        Arrays.setAll(rows.values(), at -> local.get(rows.values()[at]));
        return rows;
    }

    /** No values stay none. */
    private static byte[] pick(byte[] ofCell, int[] stored) {
        byte[] picked = new byte[ofCell.length > 0 ? stored.length : 0];
        for (int cell = 0; cell < picked.length; cell++) {
            picked[cell] = ofCell[stored[cell]];
        }
        return picked;
    }

    private Mesh piece(int part, int[] stored, Int2IntOpenHashMap local) {
        Rows corners = pick(mesh.corners(), stored, local);
        double[] coordinates = new double[mesh.coordinates().length > 0 ? 3 * nodes[part].length : 0];
        Arrays.setAll(coordinates, at -> mesh.coordinates()[3 * nodes[part][at / 3] + at % 3]);
        byte[] dimensions = pick(mesh.dimensions(), stored);
        Rows polyhedra = mesh.polyhedra().count() > 0 ? mesh.polyhedra().pick(stored) : Mesh.NO_POLYHEDRA;
        return new Mesh(mesh.dimension(), nodes[part].length, corners, coordinates, dimensions, polyhedra);
    }
}
