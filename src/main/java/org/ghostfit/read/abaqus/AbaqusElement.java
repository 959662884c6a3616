package org.ghostfit.read.abaqus;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.mesh.Shape;

/** An Abaqus or CalculiX element type. Its name is a family, a number that is mostly the node count, and options. */
public record AbaqusElement(Shape shape, int nodes) {
    /** Gaskets of lines, and plane ones of second order, do not list the corners of a shape first. */
    private static final Pattern UNREAD = Pattern.compile("GK3D\\d+LN?|GK(?:P[ES]|AX)6N?");
    /** Cohesive elements with pore pressure have a layer of nodes between their two faces. */
    private static final Pattern POROUS = Pattern.compile("CO[HD](?:2D|AX|3D)([468])PT?");

    private static final Pattern SOLID =
            Pattern.compile("(?:[A-Z]*C3D|Q3D|F3D|COH3D|GK3D|CIN3D|SC|CSS)(\\d\\d?)[A-Z]*");
    private static final Pattern SURFACE = Pattern.compile(
            "(?:CPS|CPEG?|CAX|CGAX|[A-Z]*C2D|[AD]C*AX|COH2D|COHAX"
                    + "|CINP[ES]|CINAX|GKP[ES]|GKAX|M3D|SFM3D|R3D|D?S|STRI|WARP2D|A(?:SI|CIN)3D|SHEAR)([34689])(?:5|[A-Z]+5?)?");
    private static final Pattern LINE = Pattern.compile("(?:T[23]D|[A-Z]*C1D|RB?[23]D|RAX|FRAME[23]D|F2D|FAX|FPC?[23]D"
            + "|A(?:SI|CIN)(?:2D|AX)|GK[23]D|GKAX)([23]?)[A-Z]*");
    /** Here the digit is the order, and a cubic beam has two nodes. */
    private static final Pattern BEAM = Pattern.compile("(?:B[23]|PIPE[23]|ELBOW3|D?SAX|MG?AX|SFMG?AX)([123])[A-Z]*");
    /** These join or load the mesh, but are no part of it. */
    private static final Pattern DEVICE = Pattern.compile(
            "(MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN[23]D|JOINT|D?GAP|DCOUP|ITS|ITT|ISL|IRS|PSI|DRAG|FLINK).*|D");

    /** Empty if the type is not known. A device counts as a point. */
    public static Optional<AbaqusElement> of(String name) {
        if (DEVICE.matcher(name).matches()) {
            return Optional.of(new AbaqusElement(Shape.POINT, 0));
        }
        if (UNREAD.matcher(name).matches()) {
            return Optional.empty();
        }
        Matcher match = POROUS.matcher(name);
        if (match.matches()) {
            int corners = Integer.parseInt(match.group(1));
            return withNodes(corners, name.contains("3D"))
                    .map(plain -> new AbaqusElement(plain.shape, corners + corners / 2));
        }
        if (match.usePattern(LINE).matches()) {
            return Optional.of(new AbaqusElement(Shape.LINE, match.group(1).equals("3") ? 3 : 2));
        }
        if (match.usePattern(BEAM).matches()) {
            return Optional.of(new AbaqusElement(Shape.LINE, match.group(1).equals("2") ? 3 : 2));
        }
        if (match.usePattern(SOLID).matches()) {
            return withNodes(Integer.parseInt(match.group(1)), true);
        }
        return match.usePattern(SURFACE).matches()
                ? withNodes(Integer.parseInt(match.group(1)), false)
                : Optional.empty();
    }

    /** The usual element of so many nodes, in space or in a plane. Where there is no such solid, it is a shell. */
    static Optional<AbaqusElement> withNodes(int nodes, boolean solid) {
        Shape shape =
                switch (nodes) {
                    case 1 -> Shape.POINT;
                    case 2 -> Shape.LINE;
                    case 3 -> Shape.TRIANGLE;
                    case 4 -> solid ? Shape.TETRAHEDRON : Shape.QUADRANGLE;
                    case 6 -> solid ? Shape.PRISM : Shape.TRIANGLE;
                    case 8 -> solid ? Shape.HEXAHEDRON : Shape.QUADRANGLE;
                    case 9 -> Shape.QUADRANGLE;
                    case 10 -> solid ? Shape.TETRAHEDRON : null;
                    case 5, 13 -> solid ? Shape.PYRAMID : null;
                    case 15 -> solid ? Shape.PRISM : null;
                    case 20, 27 -> solid ? Shape.HEXAHEDRON : null;
                    default -> null;
                };
        return Optional.ofNullable(shape).map(known -> new AbaqusElement(known, nodes));
    }

    /**
     * A beam may name one more node, which only orients it, and a variable prism three more. And Gmsh writes elements
     * for which it knows no type as the first-order type, but with all their nodes.
     */
    boolean mayHave(int listed) {
        return listed == nodes
                || shape == Shape.LINE
                || (shape == Shape.PRISM && nodes == 15 && listed <= 18)
                || (nodes == shape.corners() && shape.orderWith(listed) > 0);
    }

    /** Where a corner stands among the nodes. They come first, except that a line's middle is between its ends. */
    int placeOf(int corner) {
        return shape == Shape.LINE && corner == 1 ? nodes - 1 : corner;
    }

    /** How many nodes there are up to the last corner. Any after those may be left out. */
    int leading() {
        return placeOf(shape.corners() - 1) + 1;
    }
}
