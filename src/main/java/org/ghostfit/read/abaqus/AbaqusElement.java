package org.ghostfit.read.abaqus;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.mesh.Shape;

/** An Abaqus or CalculiX element type. Its name is a family, a number that is mostly the node count, and options. */
public record AbaqusElement(Shape shape, int nodes) {
    private static final Pattern SOLID = Pattern.compile("(?:[A-Z]*C3D|Q3D|COH3D|GK3D|CIN3D|SC|CSS)(\\d\\d?)[A-UW-Z]*");
    private static final Pattern SURFACE = Pattern.compile("(?:CPS|CPEG?|CAX|CGAX|[A-Z]*C2D|[AD]C*AX|COH2D|COHAX"
            + "|CINP[ES]|CINAX|GKP[ES]|GKAX|M3D|SFM3D|R3D|D?S|STRI|WARP2D)([34689])(?:5|[A-Z]+5?)?");
    private static final Pattern LINE = Pattern.compile("(?:T[23]D|[A-Z]*C1D|RB?[23]D|RAX|FRAME[23]D)([23]?)[A-Z]*");
    /** Here the digit is the order, and a cubic beam has two nodes. */
    private static final Pattern BEAM = Pattern.compile("(?:B[23]|PIPE[23]|ELBOW3|D?SAX|MG?AX|SFMG?AX)([123])[A-Z]*");
    /** These join or load the mesh, but are no part of it. */
    private static final Pattern DEVICE =
            Pattern.compile("(MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN[23]D|JOINT|D?GAP|DCOUP|ITS|ITT).*|D");

    /** Empty if the type is not known. A device counts as a point. */
    public static Optional<AbaqusElement> of(String name) {
        if (DEVICE.matcher(name).matches()) {
            return Optional.of(new AbaqusElement(Shape.POINT, 0));
        }
        Matcher match = SOLID.matcher(name);
        if (match.matches()) {
            return solid(Integer.parseInt(match.group(1)));
        }
        if (match.usePattern(SURFACE).matches()) {
            int nodes = Integer.parseInt(match.group(1));
            return Optional.of(new AbaqusElement(nodes == 3 || nodes == 6 ? Shape.TRIANGLE : Shape.QUADRANGLE, nodes));
        }
        if (match.usePattern(LINE).matches()) {
            return Optional.of(new AbaqusElement(Shape.LINE, match.group(1).equals("3") ? 3 : 2));
        }
        return match.usePattern(BEAM).matches()
                ? Optional.of(new AbaqusElement(Shape.LINE, match.group(1).equals("2") ? 3 : 2))
                : Optional.empty();
    }

    private static Optional<AbaqusElement> solid(int nodes) {
        Shape shape =
                switch (nodes) {
                    case 4, 10 -> Shape.TETRAHEDRON;
                    case 5, 13 -> Shape.PYRAMID;
                    case 6, 15 -> Shape.PRISM;
                    case 8, 20, 27 -> Shape.HEXAHEDRON;
                    default -> null;
                };
        return Optional.ofNullable(shape).map(known -> new AbaqusElement(known, nodes));
    }

    boolean mayHave(int listed) {
        return listed == nodes || shape == Shape.LINE || (nodes == shape.corners() && shape.orderWith(listed) > 0);
    }

    /** Where a corner stands among the nodes. They come first, except that a line's middle is between its ends. */
    int placeOf(int corner) {
        return shape == Shape.LINE && corner == 1 ? nodes - 1 : corner;
    }
}
