package org.ghostfit.read.exodus;

import java.util.Locale;
import org.ghostfit.mesh.Shape;
import org.jspecify.annotations.Nullable;

/** Exodus names a block's type in free words. As in its library, their start and the number of nodes decide. */
final class ExodusElement {
    private ExodusElement() {}

    /** Null for an unknown type of over two nodes. The space is the number of the nodes' coordinates. */
    static @Nullable Shape shapeOf(String type, int nodes, int space) {
        String upper = type.toUpperCase(Locale.ROOT);
        return switch (upper.substring(0, Math.min(3, upper.length()))) {
            case "SPH", "CIR", "POI", "NOD", "VER", "PAR" -> Shape.POINT;
            case "BAR", "BEA", "TRU", "EDG", "ROD", "LIN", "SPR" -> nodes == 1 ? Shape.POINT : Shape.LINE;
            case "TRI" -> Shape.TRIANGLE;
            case "QUA" -> Shape.QUADRANGLE;
            case "SHE" -> shell(upper, nodes, space);
            case "TET" -> Shape.TETRAHEDRON;
            case "PYR" -> Shape.PYRAMID;
            case "WED", "PRI" -> Shape.PRISM;
            case "HEX" -> Shape.HEXAHEDRON;
            default -> nodes == 1 ? Shape.POINT : nodes == 2 ? Shape.LINE : null;
        };
    }

    /** A shell has one dimension less than its space. */
    private static Shape shell(String type, int nodes, int space) {
        if (nodes == 2 || type.contains("LINE") || (nodes == 3 && space == 2)) {
            return Shape.LINE;
        }
        return nodes == 3 || nodes == 6 || nodes == 7 || type.contains("TRI") ? Shape.TRIANGLE : Shape.QUADRANGLE;
    }
}
