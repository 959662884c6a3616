package org.ghostfit.read.solver;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/**
 * Reads an SU2 mesh: sections {@code KEY= count}, of which the elements, points and periodic markers matter. Each zone
 * numbers its points anew.
 */
public final class Su2Reader {
    private static final int VTK_LINE = 3;
    private static final int VTK_TRIANGLE = 5;
    private static final int VTK_QUADRANGLE = 9;

    private final TextInput in;
    private final MeshBuilder mesh;
    private final Set<String> seen = new HashSet<>();
    /** The points of the markers SEND_RECEIVE, which match in order. */
    private final IntArrayList sent = new IntArrayList();

    private final IntArrayList received = new IntArrayList();
    private int markerElements;
    private int markers;
    private int space;
    /** Of this zone. */
    private int points;

    private int highestPoint;
    private int earlierPoints;
    private int zones = 1;
    private int zonesRead;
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
        endZone();
        if (zonesRead < zones) {
            throw in.error("the file ends after " + zonesRead + " of its " + zones + " zones; is it cut short?");
        }
        if (zonesRead > 1) {
            // Only the solver's configuration says which markers are interfaces.
            mesh.joins().warnOfPeriodic();
        }
        if (!sent.isEmpty() && sent.size() == received.size()) {
            for (int i = 0; i < sent.size(); i++) {
                mesh.joins().pairNodes(sent.getInt(i), received.getInt(i));
            }
        } else if (periodic) {
            mesh.joins().warnOfPeriodic();
        }
        return mesh.build("su2", earlierPoints);
    }

    private void endZone() {
        if (!seen.contains("npoin") || !seen.contains("nelem")) {
            throw in.error(
                    "the mesh ends before " + (seen.contains("npoin") ? "NELEM=" : "NPOIN=") + "; is it cut short?");
        }
        if (highestPoint >= points) {
            throw in.fileError("the elements use " + (highestPoint + 1) + " nodes, but their zone has " + points);
        }
        earlierPoints = in.checked((long) earlierPoints + points, "the number of points", 0, Input.MOST_CELLS);
        points = 0;
        highestPoint = 0;
        zonesRead++;
        seen.clear();
    }

    private void section(String key) {
        skipping = !key.equals("nelem") && !key.equals("npoin");
        if (!skipping && !seen.add(key)) {
            throw in.error("a second " + key.toUpperCase(Locale.ROOT) + "= in one zone; is IZONE= missing?");
        }
        switch (key) {
            case "nzone" -> zones = count("the number of zones");
            case "izone" -> {
                if (!seen.isEmpty()) {
                    endZone();
                }
                in.nextLine();
            }
            case "ndime" -> space = in.numberOnLine("the dimension", 2, 3);
            case "nelem" -> elements();
            case "npoin" -> points();
            // The first transformation is the identity, which meshes without periodic links also list.
            case "nperiodic" -> periodic |= count("the number of transformations") > 1;
            case "marker_tag" ->
                periodic |= in.restOfLine().toLowerCase(Locale.ROOT).matches(".*(periodic|send_receive).*");
            case "marker_elems" -> marker();
            case "send_to" -> exchangedPoints();
            default -> in.nextLine();
        }
    }

    private void elements() {
        int[] nodes = new int[Shape.HEXAHEDRON.corners()];
        Int2ObjectOpenHashMap<Su2Element> types = new Int2ObjectOpenHashMap<>();
        IntArrayList listed = new IntArrayList();
        for (int left = count("the number of elements"); left > 0; left--) {
            in.skipComments('%');
            Su2Element element = types.computeIfAbsent(
                    in.number("an element type", 0, Integer.MAX_VALUE), (int type) -> Su2Element.of(type, in));
            listed.clear();
            while (listed.size() < element.nodes()) {
                listed.add(in.numberOnLine("a node of an element", 0, (points > 0 ? points : Input.MOST_CELLS) - 1));
                highestPoint = Math.max(highestPoint, listed.topInt());
            }
            for (int corner = 0; corner < element.corners().length; corner++) {
                nodes[corner] = earlierPoints + listed.getInt(element.corners()[corner]);
            }
            mesh.add(element.shape(), nodes);
            mesh.details().passOverNodes(element.shape(), element.nodes());
            in.nextLine();
        }
    }

    /** Markers have names, so they are numbered from 1 as they come. Rows of higher order mark nothing. */
    private void marker() {
        markerElements = count("the number of a marker's elements");
        markers++;
        for (int left = markerElements; left > 0 && in.skipComments('%'); left--) {
            long type = in.digits();
            if (type < 0) {
                return;
            }
            int[] side = new int[type == VTK_LINE ? 2 : type == VTK_TRIANGLE ? 3 : type == VTK_QUADRANGLE ? 4 : 0];
            for (int i = 0; i < side.length; i++) {
                long point = in.moreOnLine() ? in.digits() : -1;
                side[i] = point < 0 || point >= Input.MOST_CELLS ? -1 : earlierPoints + (int) point;
            }
            mesh.details().mark(side, markers);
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
            (domain > 0 ? sent : received)
                    .add(earlierPoints + in.numberOnLine("a periodic point", 0, Input.MOST_CELLS - 1));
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
