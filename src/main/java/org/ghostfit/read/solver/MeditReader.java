package org.ghostfit.read.solver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Reads a Medit (INRIA Gamma) mesh, as text or binary: sections in any order, each a keyword, a count and that many rows. */
public final class MeditReader {
    private static final Pattern ELEMENTS = Pattern.compile(
            "(edges|triangles|quadrilaterals|quadrangles|tetrahedra|tetrahedrons|tetraedra|pyramids|prisms|pentahedra"
                    + "|hexahedra|hexaedra)(?:[pq]([1-4])|(6|9|12))?");

    private final TextInput in;
    private final MeditInput input;
    private final MeditPolytopes polytopes;
    private final Consumer<String> warn;
    private final MeshBuilder mesh;
    private final IntConsumer references;
    private final BitSet used = new BitSet();
    /** The places among all elements of the edges, triangles and quadrilaterals. */
    private final Map<Shape, IntArrayList> sides = new EnumMap<>(Shape.class);

    private final Map<Shape, IntArrayList> periodicSides = new EnumMap<>(Shape.class);
    private int space;
    private int vertices = -1;

    public MeditReader(TextInput in, CellData data, Consumer<String> warn) {
        this.in = in;
        this.warn = warn;
        mesh = new MeshBuilder(in, data);
        references = data.labels("ref", in);
        input = new MeditInput(in);
        polytopes = new MeditPolytopes(in, mesh, references);
    }

    /** Whether a binary Medit file starts at the cursor. */
    public static boolean isBinary(TextInput in) {
        return MeditInput.isBinary(in);
    }

    public Input read() {
        Optional<String> keyword = input.keyword();
        for (; keyword.isPresent() && !keyword.get().equals("end"); keyword = input.keyword()) {
            section(keyword.get());
        }
        polytopes.finish();
        // Many writers leave End out. A file that was cut between two sections shows in vertices that nothing uses.
        boolean suspect = keyword.isEmpty() && polytopes.isEmpty() && used.cardinality() < vertices;
        if (suspect && mesh.dimension() < space) {
            throw in.error("the file ends without End and without cells of dimension " + space + "; is it cut short?");
        }
        periodicSides.forEach(this::linkSides);
        Input input = mesh.build("medit", Math.max(0, vertices));
        if (suspect) {
            warn.accept(in.file() + ": End is missing and some vertices are in no element; is the file cut short?");
        }
        return input;
    }

    private void section(String keyword) {
        Matcher elements = ELEMENTS.matcher(keyword);
        if (elements.matches()) {
            Shape shape = shape(keyword);
            int order = elements.group(2) == null ? 1 : Integer.parseInt(elements.group(2));
            elements(shape, elements.group(3) == null ? shape.nodes(order) : Integer.parseInt(elements.group(3)));
        } else if (keyword.equals("dimension")) {
            space = input.dimension();
        } else if (keyword.equals("vertices")) {
            vertices();
        } else if (keyword.equals("polyhedra") || keyword.equals("polygons")) {
            throw in.error("Medit's " + keyword + " of fixed length are not supported; write them as"
                    + " PolyhedraHeaders and BoundaryPolygonHeaders");
        } else if (keyword.matches("periodic(vertices|edges|triangles|quadrilaterals)")) {
            periodic(keyword.substring("periodic".length()));
        } else if (!polytopes.read(keyword, input)) {
            input.skipSection();
        }
    }

    /** Pairs of vertices, or of elements of one shape, each counted from 1. */
    private void periodic(String kind) {
        for (int left = input.number("the number of periodic pairs", 0, Input.MOST_CELLS); left > 0; left--) {
            int first = input.number("one of a periodic pair", 1, Input.MOST_CELLS) - 1;
            int second = input.number("one of a periodic pair", 1, Input.MOST_CELLS) - 1;
            if (kind.equals("vertices")) {
                mesh.joins().pairNodes(first, second);
            } else {
                periodicSides
                        .computeIfAbsent(shape(kind), unused -> new IntArrayList())
                        .addAll(IntArrayList.of(first, second));
            }
        }
    }

    private void linkSides(Shape shape, IntArrayList pairs) {
        IntArrayList known = sides.getOrDefault(shape, new IntArrayList());
        if (pairs.intStream().anyMatch(side -> side >= known.size())) {
            throw in.fileError("a periodic pair names an element beyond the " + known.size() + " of its shape");
        }
        for (int i = 0; i < pairs.size() && shape.dimension() == mesh.dimension() - 1; i += 2) {
            mesh.joins().link(known.getInt(pairs.getInt(i)), known.getInt(pairs.getInt(i + 1)));
        }
    }

    private static Shape shape(String keyword) {
        return switch (keyword.substring(0, 2)) {
            case "ed" -> Shape.LINE;
            case "tr" -> Shape.TRIANGLE;
            case "qu" -> Shape.QUADRANGLE;
            case "te" -> Shape.TETRAHEDRON;
            case "py" -> Shape.PYRAMID;
            case "he" -> Shape.HEXAHEDRON;
            default -> Shape.PRISM;
        };
    }

    private void vertices() {
        if (space == 0 || vertices >= 0) {
            throw in.error("Vertices must come once, and after Dimension");
        }
        vertices = input.number("the number of vertices", 0, Input.MOST_CELLS);
        for (int vertex = 0; vertex < vertices; vertex++) {
            input.readVertex(space, mesh);
        }
    }

    private void elements(Shape shape, int nodesEach) {
        in.checked(nodesEach, "the number of nodes in the keyword", shape.corners(), Integer.MAX_VALUE);
        int count = input.number("the number of elements", 0, Input.MOST_CELLS);
        // Gmsh writes some elements of higher order under the first-order keyword, but with all their nodes.
        int shown = count > 0 && nodesEach == shape.corners() ? shape.orderWith(input.rowLength() - 1) : 0;
        int[] nodes = new int[shown > 1 ? shape.nodes(shown) : nodesEach];
        for (int left = count; left > 0; left--) {
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = input.number("a vertex of an element", 1, vertices < 0 ? Input.MOST_CELLS : vertices) - 1;
                if (vertices >= 0) {
                    used.set(nodes[i]);
                }
            }
            references.accept(input.reference());
            if (shape.dimension() < 3) {
                sides.computeIfAbsent(shape, unused -> new IntArrayList()).add(mesh.elements());
            }
            mesh.add(shape, nodes);
            mesh.details().passOverNodes(shape, nodes.length);
        }
    }
}
