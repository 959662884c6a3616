package org.ghostfit.mesh.local;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;

/**
 * The nodes of all parts, from which each part's mesh is made on request, by any thread. A send list is a copy of a
 * stretch of the receiver's nodes, so the two match by construction.
 */
public final class LocalMeshes {
    private final Mesh mesh;
    private final ExchangeLists cells;
    private final int[] ownerOfNode;
    /** By part, in local order. */
    private final int[][] nodes;
    /** A row for each part: the other parts that own any of its nodes, rising. */
    private final Rows sources;
    /** A row for each part: the other parts that store any node that it owns, rising. */
    private final Rows targets;

    public LocalMeshes(Mesh mesh, ExchangeLists cells) {
        this.mesh = mesh;
        this.cells = cells;
        int parts = cells.parts();
        ownerOfNode = NodeBalance.owners(mesh, cells.owned());
        nodes = new int[parts][];
        int[] lastPart = Indices.filled(mesh.nodes(), -1);
        int[] start = new int[parts + 1];
        IntArrayList owners = new IntArrayList();
        for (int part = 0; part < parts; part++) {
            nodes[part] = nodesOf(part, lastPart);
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
    }

    private int[] stored(int part) {
        return Indices.joined(new int[][] {cells.owned().row(part), cells.heldBy(part)});
    }

    private int[] nodesOf(int part, int[] lastPart) {
        LongArrayList keys = new LongArrayList();
        for (int node : mesh.corners().pick(stored(part)).values()) {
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
        return new LocalMesh(
                piece(part, local),
                nodes[part],
                Indices.pick(ownerOfNode, nodes[part]),
                neighbors,
                new Rows(start, sent.toIntArray()));
    }

    private Mesh piece(int part, Int2IntOpenHashMap local) {
        int[] stored = stored(part);
        Rows corners = mesh.corners().pick(stored);
        Arrays.setAll(corners.values(), at -> local.get(corners.values()[at]));
        double[] coordinates = new double[mesh.coordinates().length > 0 ? 3 * nodes[part].length : 0];
        Arrays.setAll(coordinates, at -> mesh.coordinates()[3 * nodes[part][at / 3] + at % 3]);
        byte[] dimensions = new byte[mesh.isMixed() ? stored.length : 0];
        for (int cell = 0; cell < dimensions.length; cell++) {
            dimensions[cell] = mesh.dimensions()[stored[cell]];
        }
        Rows polyhedra = mesh.polyhedra().count() > 0 ? mesh.polyhedra().pick(stored) : Mesh.NO_POLYHEDRA;
        return new Mesh(mesh.dimension(), nodes[part].length, corners, coordinates, dimensions, polyhedra);
    }
}
