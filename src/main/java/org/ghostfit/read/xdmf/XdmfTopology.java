package org.ghostfit.read.xdmf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Decodes the elements of an unstructured topology. */
final class XdmfTopology {
    private static final int POLYVERTEX = 1;
    private static final int POLYLINE = 2;
    private static final int POLYGON = 3;
    private static final int POLYHEDRON = 16;
    /** The codes of hexahedra of order 3 to 9 start here. That of order 10 stands just before the spectral ones. */
    private static final int HIGH_ORDER = 51;

    private static final int SPECTRAL = 65;

    private record Type(Shape shape, int nodes) {}

    private static final Map<Integer, Type> BY_CODE = new HashMap<>();

    static {
        // Pairs of the code in a mixed topology and the node count.
        define(Shape.LINE, 34, 3);
        define(Shape.TRIANGLE, 4, 3, 36, 6);
        define(Shape.QUADRANGLE, 5, 4, 35, 9, 37, 8);
        define(Shape.TETRAHEDRON, 6, 4, 38, 10);
        define(Shape.PYRAMID, 7, 5, 39, 13);
        define(Shape.PRISM, 8, 6, 40, 15, 41, 18);
        define(Shape.HEXAHEDRON, 9, 8, 48, 20, 49, 24, 50, 27);
        for (int order = 3; order <= 10; order++) {
            int nodes = Shape.HEXAHEDRON.nodes(order);
            define(
                    Shape.HEXAHEDRON,
                    order == 10 ? SPECTRAL - 1 : HIGH_ORDER + order - 3,
                    nodes,
                    SPECTRAL + order - 3,
                    nodes);
        }
    }

    private final XmlElement topology;
    private final MeshBuilder mesh;
    private final int firstNode;
    private final int nodes;
    private final long base;
    private int[] values = new int[0];
    private int at;

    private static void define(Shape shape, int... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            BY_CODE.put(pairs[i], new Type(shape, pairs[i + 1]));
        }
    }

    /** The topology's nodes are so many of the mesh's, from a first one on. */
    XdmfTopology(XmlElement topology, MeshBuilder mesh, int firstNode, int nodes) {
        this.topology = topology;
        this.mesh = mesh;
        this.firstNode = firstNode;
        this.nodes = nodes;
        base = topology.number("BaseOffset", 0);
    }

    static String typeOf(XmlElement topology) {
        return topology.keyword("TopologyType", "Type");
    }

    /** Without a data item, the elements take the nodes in turn. */
    void read(Optional<DataItem> item) {
        values = item.map(DataItem::ints).orElseGet(() -> Indices.identity(nodes));
        String type = typeOf(topology);
        long stated = topology.number("NumberOfElements", -1);
        int first = mesh.elements();
        if (type.equals("mixed") || type.equals("polyhedron")) {
            while (at < values.length) {
                readListed(type.equals("mixed") ? next() : POLYHEDRON);
            }
        } else {
            long[] dimensions = item.map(DataItem::dimensions).orElse(new long[0]);
            stated = stated < 0 && dimensions.length == 2 ? dimensions[0] : stated;
            readBlock(type, stated, dimensions.length == 2 ? dimensions[1] : 0);
        }
        // For a list, some writers state its length.
        if (stated >= 0 && mesh.elements() - first != stated && values.length != stated) {
            throw topology.error("the topology is said to have " + stated + " elements, but its data has "
                    + (mesh.elements() - first));
        }
    }

    private void readBlock(String type, long stated, long columns) {
        Shape shape = shapeOf(type);
        String suffix = type.replaceFirst("^[a-z_]*", "");
        long width = suffix.matches("\\d{1,4}") ? Long.parseLong(suffix) : topology.number("NodesPerElement", 0);
        if (width == 0) {
            boolean open = shape == null || type.startsWith("poly");
            long listed = stated > 0 && values.length % stated == 0 ? values.length / stated : columns;
            width = shape == null || (open && listed > 0) || columns > shape.corners() ? listed : shape.corners();
        }
        if (width < (shape == null ? 3 : shape.corners()) || values.length % width != 0) {
            throw topology.error("the topology's " + values.length + " numbers are not elements of the type "
                    + TextInput.quoted(type) + " with " + width + " nodes each");
        }
        if (values.length == 0) {
            return;
        }
        reorder((int) width);
        if (shape == null || type.equals("polyline")) {
            while (at < values.length) {
                addOpen(shape == null ? POLYGON : POLYLINE, (int) width);
            }
        } else {
            mesh.addBlock(shape, renumber(values), (int) width);
            mesh.details().nodes(NodeOrder.VTK, shape, values, (int) width);
        }
    }

    /** Null for polygons. */
    private @Nullable Shape shapeOf(String type) {
        return switch (type.replaceFirst("(_spectral)?_?\\d*$", "")) {
            case "polyvertex" -> Shape.POINT;
            case "polyline", "edge" -> Shape.LINE;
            case "polygon" -> null;
            case "triangle", "tri" -> Shape.TRIANGLE;
            case "quadrilateral", "quad" -> Shape.QUADRANGLE;
            case "tetrahedron", "tet" -> Shape.TETRAHEDRON;
            case "pyramid" -> Shape.PYRAMID;
            case "wedge" -> Shape.PRISM;
            case "hexahedron", "hex" -> Shape.HEXAHEDRON;
            default -> throw topology.error("the topology type " + TextInput.quoted(type) + " is not supported");
        };
    }

    /** An {@code Order} says which of the stored nodes is each of the element's. */
    private void reorder(int width) {
        long[] order = topology.numbers("Order");
        if (order.length == 0) {
            return;
        }
        if (order.length != width || Arrays.stream(order).anyMatch(place -> place < 0 || place >= width)) {
            throw topology.error("the topology's Order is not one of " + width + " nodes");
        }
        int[] stored = values.clone();
        Arrays.setAll(values, i -> stored[i - i % width + (int) order[i % width]]);
    }

    private void readListed(int code) {
        if (code == POLYHEDRON) {
            int[][] faces = new int[count()][];
            Arrays.setAll(faces, unused -> take(count()));
            mesh.addPolyhedron(faces);
        } else if (code == POLYVERTEX || code == POLYLINE || code == POLYGON) {
            addOpen(code, count());
        } else {
            Type type = BY_CODE.get(code);
            if (type == null) {
                throw topology.error("the mixed topology has the element type " + code + ", which is not supported");
            }
            int[] all = take(type.nodes());
            mesh.add(type.shape(), all);
            mesh.details().nodes(NodeOrder.VTK, type.shape(), all);
        }
    }

    /** Of a type with any number of nodes. */
    private void addOpen(int code, int count) {
        int[] own = take(count);
        if (code == POLYGON) {
            mesh.addPolygon(own);
        } else if (count == 0 || (code == POLYLINE && count != 2)) {
            mesh.addUnsupported(code - 1, () -> topology.error("a polyline of " + count + " nodes is not supported"));
        } else {
            mesh.add(code == POLYLINE ? Shape.LINE : Shape.POINT, own);
        }
    }

    private int next() {
        return values[skip(1)];
    }

    /** Of things that follow, each in at least one number. */
    private int count() {
        int count = next();
        at = skip(count);
        return count;
    }

    private int[] take(int count) {
        return renumber(Arrays.copyOfRange(values, skip(count), at));
    }

    private int skip(int count) {
        if (count < 0 || count > values.length - at) {
            throw topology.error("the topology's data ends within an element");
        }
        at += count;
        return at - count;
    }

    private int[] renumber(int[] list) {
        for (int i = 0; i < list.length; i++) {
            long node = list[i] - base;
            if (node < 0 || node >= nodes) {
                throw topology.error("an element uses node " + list[i] + ", but the geometry has " + nodes + " nodes");
            }
            list[i] = firstNode + (int) node;
        }
        return list;
    }
}
