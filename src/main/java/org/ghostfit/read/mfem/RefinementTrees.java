package org.ghostfit.read.mfem;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/**
 * A non-conforming mesh, which lists a tree of refinements for each coarse element. The cells are the leaves, in the
 * order in which MFEM numbers them: depth first, and along a Hilbert curve where a square or cube is split on every axis.
 */
final class RefinementTrees {
    /**
     * @param axes a bit for each along which it is split; 0 for a leaf
     * @param members its children, or a leaf's vertices
     */
    private record Element(int rank, int attribute, Shape shape, int axes, int[] members) {}

    private record Visit(int element, HilbertState state) {}

    private static final Element UNUSED = new Element(-1, 0, Shape.POINT, 0, new int[0]);

    private final TextInput in;
    private final MfemInput input;
    private final List<Element> elements = new ArrayList<>();
    private final BitSet children = new BitSet();
    /** The file's numbers of the vertices, rising. They have gaps. */
    private int[] vertices = new int[0];

    RefinementTrees(TextInput in, MfemInput input) {
        this.in = in;
        this.input = input;
    }

    /** Returns the number of vertices. Of one rank's share of a mesh, only its own leaves are cells. */
    int read(boolean scaled, MeshBuilder mesh, IntConsumer attributes) {
        input.section("dimension");
        int dimension = input.number("the dimension", 1, 3);
        int rank = input.accept("rank") ? input.count("the rank") : 0;
        if (input.accept("sfc_version")) {
            input.number("the version of the curve", 0, 0);
        }
        readElements();
        if (input.accept("boundary")) {
            input.readBoundary((side, attribute) -> {});
        }
        VertexParents parents = new VertexParents(in);
        if (input.accept("vertex_parents")) {
            parents.read(input, scaled, this::numberOf);
        }
        List<Shape> shapes = new ArrayList<>();
        for (Element leaf : leaves(Math.max(2, dimension))) {
            if (leaf.rank() == rank) {
                attributes.accept(leaf.attribute());
                shapes.add(leaf.shape());
                mesh.add(
                        leaf.shape(),
                        Arrays.stream(leaf.members()).map(this::numberOf).toArray());
            }
        }
        parents.linkHangingSides(shapes, mesh);
        mesh.addPoints(points(parents), 3);
        return vertices.length;
    }

    private void readElements() {
        input.section("elements");
        int count = input.number("the number of elements", 1, Input.MOST_CELLS);
        IntOpenHashSet used = new IntOpenHashSet();
        while (elements.size() < count) {
            int rank = input.number("an element's rank", -1, Integer.MAX_VALUE);
            int attribute = input.attribute();
            int geometry = input.number("a geometry code", -1, MfemInput.SHAPES.size() - 1);
            if (geometry < 0) {
                elements.add(UNUSED);
                continue;
            }
            Shape shape = MfemInput.SHAPES.get(geometry);
            int axes = input.number("a type of refinement", 0, 7);
            int[] members = new int[axes == 0 ? shape.corners() : 1 << Integer.bitCount(axes)];
            Arrays.setAll(members, i -> axes == 0 ? input.count("a vertex") : input.number("a child", 0, count - 1));
            if (axes == 0) {
                Arrays.stream(members).forEach(used::add);
            }
            elements.add(new Element(rank, attribute, shape, axes, members));
        }
        vertices = used.intStream().sorted().toArray();
        for (Element element : elements) {
            for (int i = 0; element.axes() > 0 && i < element.members().length; i++) {
                if (children.get(element.members()[i])) {
                    throw in.fileError("element " + element.members()[i] + " has two parents");
                }
                children.set(element.members()[i]);
            }
        }
    }

    private int numberOf(int vertex) {
        int number = Arrays.binarySearch(vertices, vertex);
        if (number < 0) {
            throw in.error("vertex " + vertex + " is in no element");
        }
        return number;
    }

    /** Reads the states of the roots, and walks their trees. */
    private List<Element> leaves(int dimension) {
        int states = input.accept("root_state") ? input.number("the number of roots", 0, elements.size()) : 0;
        ArrayDeque<Visit> visits = new ArrayDeque<>();
        for (int root = 0; root < elements.size(); root++) {
            int state = root < states ? input.number("a root's state", 0, dimension * (1 << dimension) - 1) : 0;
            if (!children.get(root)) {
                visits.add(new Visit(root, HilbertState.numbered(dimension, state)));
            }
        }
        List<Element> leaves = new ArrayList<>();
        int visited = 0;
        for (; !visits.isEmpty(); visited++) {
            Visit visit = visits.pop();
            Element element = elements.get(visit.element());
            int[] members = element.members();
            if (element.axes() == 0) {
                leaves.add(element);
                continue;
            }
            HilbertState state = visit.state();
            boolean curved = members.length == 1 << dimension
                    && element.shape() == (dimension == 2 ? Shape.QUADRANGLE : Shape.HEXAHEDRON);
            for (int step = members.length - 1; step >= 0; step--) {
                visits.push(
                        curved
                                ? new Visit(members[state.child(step)], state.within(step))
                                : new Visit(members[step], state));
            }
        }
        if (visited != elements.size()) {
            throw in.fileError("an element descends from itself");
        }
        return leaves;
    }

    /** The coarse vertices have coordinates under their numbers, or are the first of the nodes. */
    private double[] points(VertexParents parents) {
        int[] coarse = IntStream.range(0, vertices.length)
                .filter(vertex -> !parents.has(vertex))
                .toArray();
        boolean curved = input.accept("nodes");
        if (!curved) {
            input.section("coordinates");
        }
        double[] given = curved
                ? input.nodes(coarse.length)
                : input.coordinates(input.number("the number of vertices", 1, Input.MOST_CELLS));
        boolean shared = elements.stream()
                        .filter(element -> element.axes() == 0 && element.members().length > 0)
                        .mapToInt(Element::rank)
                        .distinct()
                        .count()
                > 1;
        // The nodes of a rank's share leave out the vertices of other ranks.
        if (given.length == 0 || (curved && shared)) {
            return new double[0];
        }
        double[] points = new double[3 * vertices.length];
        for (int i = 0; i < coarse.length; i++) {
            int place = curved ? i : vertices[coarse[i]];
            if (place >= given.length / 3) {
                throw in.fileError("vertex " + place + " has neither coordinates nor parents");
            }
            System.arraycopy(given, 3 * place, points, 3 * coarse[i], 3);
        }
        parents.place(points);
        return points;
    }
}
