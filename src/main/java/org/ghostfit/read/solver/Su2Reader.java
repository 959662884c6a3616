package org.ghostfit.read.solver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.VtkCell;
import org.ghostfit.text.TextInput;

/** Reads an SU2 mesh of one zone: sections {@code KEY= count}, of which the elements, points and periodic markers matter. */
public final class Su2Reader {
    private static final Set<Integer> TYPES = Set.of(3, 5, 9, 10, 12, 13, 14);

    private final TextInput in;
    private final MeshBuilder mesh;
    private final Set<String> seen = new HashSet<>();
    /** The points of the markers SEND_RECEIVE, which match in order. */
    private final IntArrayList sent = new IntArrayList();

    private final IntArrayList received = new IntArrayList();
    private int markerElements;
    private int space;
    private int points;
    private boolean periodic;
    /** Whether rows without a key belong to a section that is being skipped. */
    private boolean skipping;

    public Su2Reader(TextInput in, CellData data) {
        this.in = in;
        mesh = new MeshBuilder(in, data);
        in.punctuation("=");
    }

    public Input read() {
        while (in.skipComments('%')) {
            String key = in.keyword("a keyword");
            if (in.accept('=')) {
                section(key);
            } else if (skipping) {
                in.nextLine();
            } else {
                throw in.error("expected a keyword such as NPOIN=, but found " + TextInput.quoted(key)
                        + "; is a count wrong?");
            }
        }
        if (!seen.contains("npoin")) {
            throw in.error("the file ends before NPOIN=; is it cut short?");
        }
        if (!sent.isEmpty() && sent.size() == received.size()) {
            for (int i = 0; i < sent.size(); i++) {
                mesh.joins().pairNodes(sent.getInt(i), received.getInt(i));
            }
        } else if (periodic) {
            mesh.joins().warnOfPeriodic();
        }
        return mesh.build("su2", points);
    }

    private void section(String key) {
        skipping = !key.equals("nelem") && !key.equals("npoin");
        if (!skipping && !seen.add(key)) {
            throw in.error("a second " + key.toUpperCase(Locale.ROOT) + "=; several zones are not supported");
        }
        switch (key) {
            case "nzone" -> {
                if (count("the number of zones") > 1) {
                    throw in.error("an SU2 mesh of several zones is not supported; save each zone on its own");
                }
            }
            case "ndime" -> space = in.numberOnLine("the dimension", 2, 3);
            case "nelem" -> elements();
            case "npoin" -> points();
            // The first transformation is the identity, which meshes without periodic links also list.
            case "nperiodic" -> periodic |= count("the number of transformations") > 1;
            case "marker_tag" ->
                periodic |= in.restOfLine().toLowerCase(Locale.ROOT).matches(".*(periodic|send_receive).*");
            case "marker_elems" -> markerElements = count("the number of a marker's elements");
            case "send_to" -> exchangedPoints();
            default -> in.nextLine();
        }
    }

    private void elements() {
        int[] nodes = new int[Shape.HEXAHEDRON.corners()];
        for (int left = count("the number of elements"); left > 0; left--) {
            in.skipComments('%');
            int type = in.number("an element type", 0, Integer.MAX_VALUE);
            if (!TYPES.contains(type)) {
                throw in.error("SU2 element type " + type + " is not supported; the first-order shapes are");
            }
            Shape shape = Objects.requireNonNull(VtkCell.of(type)).shape();
            for (int corner = 0; corner < shape.corners(); corner++) {
                nodes[corner] =
                        in.numberOnLine("a node of an element", 0, (points > 0 ? points : Input.MOST_CELLS) - 1);
            }
            mesh.add(shape, nodes);
            in.nextLine();
        }
    }

    /** Domain 1 is the mesh itself, and so marks periodic points. Other numbers belong to a mesh that was split. */
    private void exchangedPoints() {
        int domain = in.numberOnLine("the domain", Integer.MIN_VALUE, Integer.MAX_VALUE);
        in.nextLine();
        for (int left = markerElements; left > 0 && (domain == 1 || domain == -1); left--) {
            in.skipComments('%');
            in.number("the element type of a vertex", 1, 1);
            (domain > 0 ? sent : received).add(in.numberOnLine("a periodic point", 0, Input.MOST_CELLS - 1));
            in.nextLine();
        }
    }

    private void points() {
        if (space == 0) {
            throw in.error("NDIME= must come before NPOIN=");
        }
        points = count("the number of points");
        for (int point = 0; point < points; point++) {
            in.skipComments('%');
            mesh.readPoint(in, space);
            in.nextLine();
        }
    }

    private int count(String what) {
        int count = in.numberOnLine(what, 0, Input.MOST_CELLS);
        in.nextLine();
        return count;
    }
}
