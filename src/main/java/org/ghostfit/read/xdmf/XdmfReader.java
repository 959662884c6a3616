package org.ghostfit.read.xdmf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.Lattice;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.StoredFiles;
import org.ghostfit.text.Decompressor;
import org.ghostfit.text.TextInput;

/**
 * Reads the first grid of an XDMF file: of a series in time its first step, and of a collection in space all pieces, one
 * after the other. Later grids, in which DOLFINx has its tags and functions, only bring fields.
 */
public final class XdmfReader {
    private final XdmfTree tree;
    private final CellData data;
    private final MeshBuilder mesh;
    /** By the key of a geometry, its first node and their count. */
    private final Map<Object, int[]> geometries = new HashMap<>();

    private int nodes;

    public XdmfReader(TextInput in, StoredFiles files, CellData data) {
        tree = new XdmfTree(in, files);
        this.data = data;
        mesh = new MeshBuilder(data);
    }

    public Input read() {
        XmlElement root = tree.main.document.children.get(0);
        XmlElement domain = tree.first(root, "Domain").orElse(root);
        List<XmlElement> grids = tree.children(domain, "Grid");
        if (grids.isEmpty()) {
            throw domain.error("the XDMF file has no grid");
        }
        List<XmlElement> pieces = piecesOf(grids.get(0));
        int[] start = new int[pieces.size() + 1];
        for (int i = 0; i < pieces.size(); i++) {
            mesh.startPiece();
            readPiece(pieces.get(i));
            start[i + 1] = MeshArrays.requireRoom(mesh.elements(), "elements", data);
        }
        List<XmlElement> later = grids.subList(1, grids.size());
        if (later.stream().anyMatch(this::isAnotherMesh)) {
            data.warn("of several meshes, only the first is read, "
                    + TextInput.quoted(grids.get(0).attribute("Name")));
        }
        if (!data.names().isEmpty()) {
            XdmfFields fields = new XdmfFields(tree, mesh, data);
            for (int i = 0; i < pieces.size(); i++) {
                fields.readOwn(pieces.get(i), start[i], start[i + 1]);
            }
            if (pieces.size() == 1) {
                later.forEach(grid -> piecesOf(grid).forEach(piece -> fields.readLater(piece, pieces.get(0), nodes)));
            }
        }
        return mesh.build("xdmf", nodes);
    }

    private boolean isAnotherMesh(XmlElement grid) {
        return grid.children.stream()
                .filter(child ->
                        child.is("Geometry") && child.attribute("Reference").isEmpty())
                .anyMatch(geometry -> !geometries.containsKey(new XdmfGeometry(geometry, tree).key()));
    }

    private List<XmlElement> piecesOf(XmlElement grid) {
        List<XmlElement> pieces = new ArrayList<>();
        collect(grid, pieces, 0);
        return pieces;
    }

    private void collect(XmlElement grid, List<XmlElement> pieces, int depth) {
        String type = grid.keyword("GridType", "Type");
        if (depth > XdmfTree.MOST_DEPTH) {
            throw grid.error("a grid includes itself");
        }
        if (type.equals("subset")) {
            throw grid.error("a grid that is a subset of another is not supported");
        }
        if (!type.equals("collection") && !type.equals("tree")) {
            pieces.add(grid);
        } else if (grid.keyword("CollectionType").equals("temporal")) {
            tree.first(grid, "Grid").ifPresent(step -> collect(step, pieces, depth + 1));
        } else {
            tree.children(grid, "Grid").forEach(piece -> collect(piece, pieces, depth + 1));
        }
    }

    private void readPiece(XmlElement grid) {
        XmlElement topology = tree.first(grid, "Topology").orElseThrow(() -> grid.error("the grid has no Topology"));
        XdmfGeometry geometry = new XdmfGeometry(
                tree.first(grid, "Geometry").orElseThrow(() -> grid.error("the grid has no Geometry")), tree);
        Lattice lattice =
                XdmfTopology.typeOf(topology).matches("[23]d(s|rect|corect)mesh") ? latticeOf(grid, topology) : null;
        int[] own = geometries.get(geometry.key());
        if (own == null) {
            own = new int[] {nodes, geometry.addTo(mesh, lattice, data)};
            nodes = MeshArrays.requireRoom((long) nodes + own[1], "nodes", data);
            geometries.put(geometry.key(), own);
        }
        Optional<DataItem> item = tree.items(topology).stream().findFirst().map(first -> new DataItem(first, tree));
        tree.spend(lattice != null || item.isEmpty() ? own[1] : 0, grid);
        if (lattice == null) {
            new XdmfTopology(topology, mesh, own[0], own[1]).read(item);
        } else if (lattice.nodes() == own[1]) {
            lattice.addCells(mesh, own[0]);
        } else {
            throw topology.error("the topology has " + lattice.nodes() + " nodes, but the geometry has " + own[1]);
        }
    }

    private Lattice latticeOf(XmlElement grid, XmlElement topology) {
        long[] slowestFirst = topology.numbers("Dimensions", "NumberOfElements");
        int[] sizes = new int[slowestFirst.length];
        Arrays.setAll(
                sizes,
                axis -> MeshArrays.requireRoom(Math.max(0, slowestFirst[sizes.length - 1 - axis]), "nodes", data));
        Lattice lattice = Lattice.of(sizes, data);
        if (!XdmfTopology.typeOf(topology).endsWith("dsmesh")) {
            // The files of its fields may vouch for a grid that is only described.
            for (XmlElement field : tree.children(grid, "Attribute")) {
                if (lattice.nodes() > Decompressor.most(tree.size(), 0)) {
                    tree.items(field).stream()
                            .map(item -> new DataItem(item, tree))
                            .filter(DataItem::isStored)
                            .forEach(DataItem::stored);
                }
            }
            ImpliedCells.check(lattice.nodes(), tree.size(), data);
        }
        return lattice;
    }
}
