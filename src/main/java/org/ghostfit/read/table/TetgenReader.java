package org.ghostfit.read.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Reads the {@code .ele} and {@code .node} files of TetGen or Triangle, given either or another file of that mesh. */
public final class TetgenReader {
    private static final Pattern OTHER_FILE = Pattern.compile(".*[.](node|face|edge|neigh|poly|smesh)([.]gz)?");
    private static final Pattern ELEMENT_FILE = Pattern.compile(".*[.]ele([.]gz)?");
    private static final Pattern ELEMENT_HEADER = Pattern.compile("[1-9]\\d* (3|4|6|10) \\d");
    private static final Pattern NODE_HEADER = Pattern.compile("[1-9]\\d* [23] \\d [01]");

    private final CellData data;
    private final MeshBuilder mesh;
    private final NodeTags nodes = new NodeTags("node");
    /** Of the nodes' space; 0 without a node file. */
    private int dimension;

    public TetgenReader(CellData data) {
        this.data = data;
        mesh = new MeshBuilder(data);
    }

    /** Whether a file of bare numbers is one of these, by its name or else by its first two lines. */
    public static boolean shows(TextInput in) {
        String name = String.valueOf(in.file().getFileName());
        return ELEMENT_FILE.matcher(name).matches()
                || (OTHER_FILE.matcher(name).matches()
                        && (name.contains(".node") || sibling(in.file(), "ele").isPresent()))
                || startsAs(ELEMENT_HEADER, in)
                || startsAs(NODE_HEADER, in);
    }

    /**
     * The first row has its number, 0 or 1, and as many more words as the header's later numbers add up to. No METIS
     * graph starts so, for its first vertex would list itself or vertex 0.
     */
    private static boolean startsAs(Pattern header, TextInput in) {
        List<String[]> lines = in.wordsAhead('#');
        return lines.size() == 2
                && header.matcher(String.join(" ", lines.get(0))).matches()
                && lines.get(1)[0].matches("[01]")
                && lines.get(1).length
                        == 1
                                + Stream.of(lines.get(0))
                                        .skip(1)
                                        .mapToInt(Integer::parseInt)
                                        .sum();
    }

    private static Optional<Path> sibling(Path file, String ending) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("[.][^.]*([.]gz)?$", "");
        return Stream.of("", ".gz")
                .map(zip -> file.resolveSibling(stem + "." + ending + zip))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    public Input read(TextInput given) {
        String name = String.valueOf(given.file().getFileName());
        if (ELEMENT_FILE.matcher(name).matches()
                || (!OTHER_FILE.matcher(name).matches() && startsAs(ELEMENT_HEADER, given))) {
            return withNodes(given);
        }
        Path elements = sibling(given.file(), "ele")
                .orElseThrow(() -> data.error("this file of TetGen or Triangle has no elements; they are in a file of"
                        + " the same name that ends in .ele, which is not there"));
        try (TextInput in = new TextInput(elements)) {
            return withNodes(in);
        }
    }

    private Input withNodes(TextInput elements) {
        Optional<Path> file = sibling(elements.file(), "node");
        if (file.isPresent()) {
            try (TextInput in = new TextInput(file.get())) {
                nodes(in);
            }
        } else {
            data.warn("there is no .node file beside it, so the mesh is read without coordinates and hanging faces");
        }
        if (sibling(elements.file(), "pbc").isPresent()) {
            mesh.joins().warnOfPeriodic();
        }
        return elements(elements);
    }

    private void nodes(TextInput in) {
        int count = firstCount(in, "the number of nodes");
        dimension = optional(in, "the dimension", 3, 2, 3);
        in.nextLine();
        for (int node = 0; node < count; node++) {
            in.skipComments('#');
            nodes.add(in.number("a node's number"), in);
            double[] point = new double[3];
            for (int axis = 0; axis < dimension; axis++) {
                nextWord(in, "a coordinate");
                point[axis] = in.coordinate();
            }
            mesh.addPoints(point, 3);
            in.nextLine();
        }
    }

    private Input elements(TextInput in) {
        int count = firstCount(in, "the number of elements");
        int each = optional(in, "the number of nodes of an element", dimension == 2 ? 3 : 4, 3, 10);
        int attributes = optional(in, "the number of attributes", 0, 0, 1000);
        Shape shape = shapeOf(each, in);
        Map<Integer, DoubleArrayList> wanted = new HashMap<>();
        for (int i = 0; i < attributes; i++) {
            String field = i == 0 ? "attribute" : "attribute" + (i + 1);
            if (data.wants(field)) {
                wanted.put(i, data.start(field, 1, in));
            }
        }
        mesh.details().passOverNodes(shape, each);
        in.nextLine();
        int[] listed = new int[each];
        int highest = 0;
        for (int element = 0; element < count; element++) {
            in.skipComments('#');
            in.number("an element's number");
            for (int i = 0; i < each; i++) {
                nextWord(in, "a node of an element");
                int node = in.number("a node of an element", 0, Input.MOST_CELLS);
                listed[i] = dimension == 0 ? node : nodes.indexOf(node, in);
                highest = Math.max(highest, node);
            }
            mesh.add(shape, listed);
            // The tools take a missing attribute for 0.
            for (int i = 0; i < attributes && !wanted.isEmpty(); i++) {
                double value = hasWord(in) ? Decimals.exactly("an attribute", in) : 0;
                if (wanted.containsKey(i)) {
                    wanted.get(i).add(value);
                }
            }
            in.nextLine();
        }
        if (in.skipComments('#')) {
            throw in.error("there are more lines than the header's " + count + " elements");
        }
        return mesh.build(shape.dimension() == 2 ? "triangle" : "tetgen", dimension == 0 ? highest + 1 : nodes.count());
    }

    private Shape shapeOf(int each, TextInput in) {
        return switch (each) {
            case 3, 6 -> Shape.TRIANGLE;
            case 4 -> dimension == 2 ? Shape.QUADRANGLE : Shape.TETRAHEDRON;
            case 10 -> dimension == 2 ? Shape.TRIANGLE : Shape.TETRAHEDRON;
            default -> throw in.error("TetGen and Triangle have no element of " + each + " nodes");
        };
    }

    private static int firstCount(TextInput in, String what) {
        in.punctuation("#,");
        in.skipComments('#');
        return in.number(what, 0, Input.MOST_CELLS);
    }

    private static int optional(TextInput in, String what, int otherwise, int least, int most) {
        return hasWord(in) ? in.number(what, least, most) : otherwise;
    }

    private static boolean hasWord(TextInput in) {
        in.accept(',');
        return in.moreOnLine() && in.peek() != '#';
    }

    private static void nextWord(TextInput in, String what) {
        in.accept(',');
        in.requireOnLine(what);
    }
}
