package org.ghostfit.read.exodus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Reads an Exodus II file. Its elements count block after block; a map of element numbers only labels them. */
public final class ExodusReader {
    private static final String TYPE = "elem_type";

    private final NetCdf file;
    private final CellData data;
    private final MeshBuilder mesh;
    private final ExodusSides sides;
    private int space;
    private int nodes;
    private @Nullable Rows faces;

    private ExodusReader(NetCdf file, CellData data) {
        this.file = file;
        this.data = data;
        mesh = new MeshBuilder(data);
        sides = new ExodusSides(file);
    }

    public static Input read(NetCdf file, CellData data) {
        return new ExodusReader(file, data).read();
    }

    public static boolean isIn(NetCdf file) {
        return file.dimension("num_dim") > 0;
    }

    private Input read() {
        if (file.dimension("num_el_blk") == 0) {
            throw data.error("the Exodus file has no block of elements");
        }
        space = (int) Math.min(file.dimension("num_dim"), Integer.MAX_VALUE);
        nodes = MeshArrays.addPoints(mesh, coordinates(), data);
        int elements = MeshArrays.requireRoom(file.dimension("num_elem"), "elements", data);
        // Unlike the number of blocks, their labels take room in the file.
        double[] labels = required("eb_prop1").doubles();
        int[] start = new int[labels.length + 1];
        for (int block = 1; block <= labels.length; block++) {
            // A material is an int, so a block whose label is longer goes by its place in the file.
            mesh.details().label(labels[block - 1] == (int) labels[block - 1] ? (int) labels[block - 1] : block);
            readBlock(block);
            start[block] = MeshArrays.requireRoom(mesh.elements(), "elements", data);
        }
        if (mesh.elements() != elements) {
            throw data.error("the blocks have " + mesh.elements() + " elements, but 'num_elem' is " + elements);
        }
        new ExodusFields(file, data, start).read(labels);
        sides.mark(mesh.details(), space, data);
        return mesh.build("exodus", nodes);
    }

    private List<double[]> coordinates() {
        Optional<StoredArray> together = file.variable("coord");
        return together.isPresent()
                ? MeshArrays.columns(together.get(), space)
                : Stream.of("coordx", "coordy", "coordz")
                        .limit(space)
                        .map(name -> required(name).doubles())
                        .toList();
    }

    private void readBlock(int block) {
        if (file.dimension("num_el_in_blk" + block) == 0) {
            return;
        }
        String name = "connect" + block;
        Optional<StoredArray> connect = file.variable(name);
        Optional<StoredArray> faceLists = file.variable("facconn" + block);
        if (faceLists.isPresent() && (connect.isEmpty() || file.text(name, TYPE).equalsIgnoreCase("nfaced"))) {
            readPolyhedra(faceLists.get(), "ebepecnt" + block);
            return;
        }
        StoredArray lists = connect.orElseGet(() -> required(name));
        String type = file.text(name, TYPE);
        if (type.equalsIgnoreCase("nsided")) {
            Rows polygons = rows(lists, nodes, "ebepecnt" + block);
            IntStream.range(0, polygons.count()).forEach(polygon -> mesh.addPolygon(polygons.row(polygon)));
            return;
        }
        Shape shape = ExodusElement.shapeOf(type, lists.width(), space);
        if (shape != null && lists.width() >= shape.corners()) {
            int[] all = MeshArrays.nodes(lists, nodes);
            sides.addBlock(mesh.elements(), shape, all, lists.width());
            mesh.addBlock(shape, all, lists.width());
            mesh.details().nodes(NodeOrder.EXODUS, shape, all, lists.width());
            return;
        }
        // A superelement joins nodes as a beam does. Any other unknown type may be a cell, if it has the nodes for one.
        int dimension =
                type.toUpperCase(Locale.ROOT).startsWith("SUPER") ? 1 : Math.min(Math.min(space, 3), lists.width() - 1);
        for (int left = lists.ints().length; left > 0; left -= lists.width()) {
            mesh.addUnsupported(
                    dimension,
                    () -> lists.error("has the Exodus element type " + TextInput.quoted(type) + " with " + lists.width()
                            + " nodes, which is not supported"));
        }
    }

    private void readPolyhedra(StoredArray lists, String lengths) {
        if (faces == null) {
            faces = readFaces();
        }
        Rows all = faces;
        Rows cells = rows(lists, all.count(), lengths);
        for (int cell = 0; cell < cells.count(); cell++) {
            int[][] own = Arrays.stream(cells.row(cell)).mapToObj(all::row).toArray(int[][]::new);
            lists.file().spend(Arrays.stream(own).mapToLong(face -> face.length).sum());
            mesh.addPolyhedron(own);
        }
    }

    /** Faces count block after block, as elements do. */
    private Rows readFaces() {
        IntArrayList start = IntArrayList.of(0);
        IntArrayList corners = new IntArrayList();
        int blocks = required("fa_prop1").doubles().length;
        for (int block = 1; block <= blocks; block++) {
            String name = "fbconn" + block;
            Optional<StoredArray> lists = file.variable(name);
            if (lists.isPresent()) {
                Rows rows = rows(lists.get(), nodes, "fbepecnt" + block);
                Shape shape =
                        ExodusElement.shapeOf(file.text(name, TYPE), lists.get().width(), 3);
                for (int face = 0; face < rows.count(); face++) {
                    int count = shape == null ? rows.size(face) : Math.min(rows.size(face), shape.corners());
                    corners.addElements(corners.size(), rows.values(), rows.start()[face], count);
                    start.add(corners.size());
                }
            }
        }
        return new Rows(start.toIntArray(), corners.toIntArray());
    }

    /** The rows of a table, or of a list whose lengths are in another variable. */
    private Rows rows(StoredArray lists, int most, String lengths) {
        int[] values = MeshArrays.nodes(lists, most);
        if (lists.dimensions().length == 1) {
            return MeshArrays.byLengths(required(lengths), values);
        }
        int width = lists.width();
        return new Rows(
                IntStream.rangeClosed(0, values.length / width)
                        .map(row -> row * width)
                        .toArray(),
                values);
    }

    private StoredArray required(String name) {
        return file.variable(name).orElseThrow(() -> data.error("the Exodus file has no variable '" + name + "'"));
    }
}
