package org.ghostfit.read.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NamedFiles;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads an Elmer mesh folder. An element's type is 100 times its family, plus its number of nodes. */
public final class ElmerReader {
    /** By family, from 1. */
    private static final List<Shape> SHAPES = List.of(Shape.values());
    /** A boundary element that pairs two periodic nodes. */
    private static final int PERIODIC = 102;

    private final Path folder;
    private final CellData data;
    private final MeshBuilder mesh;
    private final NodeTags nodes = new NodeTags("node");
    private final int[] listed = new int[100];

    public ElmerReader(Path folder, CellData data) {
        this.folder = folder;
        this.data = data;
        mesh = new MeshBuilder(data);
    }

    /** Whether the folder has such a mesh, or a part of one. */
    public static boolean isIn(Path folder) {
        return List.of("mesh.header", "mesh.elements", "part.1.header").stream()
                .anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    public Input read() {
        if (!Files.exists(folder.resolve("mesh.header"))) {
            throw data.error(
                    Files.exists(folder.resolve("part.1.header"))
                            ? "an Elmer mesh in parts is not read; give the folder with the whole mesh's mesh.header"
                            : "the Elmer mesh lacks its mesh.header");
        }
        try (TextInput header = open("mesh.header")) {
            int nodeCount = header.number("the number of nodes", 0, Input.MOST_CELLS);
            int elements = header.number("the number of elements", 0, Input.MOST_CELLS);
            int boundary = header.number("the number of boundary elements", 0, Input.MOST_CELLS);
            IntConsumer bodies = data.labels("body", header);
            rows("mesh.nodes", nodeCount, this::node);
            rows("mesh.elements", elements, in -> element(in, false, bodies));
            if (boundary > 0) {
                rows("mesh.boundary", boundary, in -> element(in, true, bodies));
            }
        }
        return mesh.build("elmer", nodes.count());
    }

    private TextInput open(String name) {
        return new TextInput(NamedFiles.refusingPipe(folder.resolve(name)));
    }

    private void rows(String name, int count, Consumer<TextInput> row) {
        try (TextInput in = open(name)) {
            for (int i = 0; i < count; i++) {
                row.accept(in);
                in.nextLine();
            }
            if (in.more()) {
                data.warn(
                        name + " has more lines than the " + count + " of mesh.header; as in Elmer, they are ignored");
            }
        }
    }

    private void node(TextInput in) {
        nodes.add(in.number("a node's number"), in);
        in.requireOnLine("a node's partition");
        in.number("a node's partition");
        mesh.readPoint(in, 3);
    }

    private void element(TextInput in, boolean onBoundary, IntConsumer bodies) {
        in.number("an element's number");
        int body = in.numberOnLine("an element's body or boundary", Integer.MIN_VALUE, Integer.MAX_VALUE);
        for (int side = 0; onBoundary && side < 2; side++) {
            in.numberOnLine("a boundary element's parent", Integer.MIN_VALUE, Integer.MAX_VALUE);
        }
        int type = in.numberOnLine("an element's type", 101, 899);
        Shape shape = SHAPES.get(type / 100 - 1);
        if (type % 100 < shape.corners()) {
            throw in.error("Elmer has no element type " + type);
        }
        for (int i = 0; i < type % 100; i++) {
            listed[i] = nodes.indexOf(in.numberOnLine("a node of an element", 0, Integer.MAX_VALUE), in);
        }
        if (type == PERIODIC) {
            mesh.joins().pairNodes(listed[0], listed[1]);
        }
        if (!onBoundary || data.options().allCells()) {
            mesh.add(shape, listed);
            mesh.details().passOverNodes(shape, type % 100);
            bodies.accept(body);
        } else if (type != PERIODIC) {
            mesh.details().mark(Arrays.copyOf(listed, shape.corners()), body);
        }
    }
}
