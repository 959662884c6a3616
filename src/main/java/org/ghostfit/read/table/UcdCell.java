package org.ghostfit.read.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.ElementType;

/**
 * A type of cell in AVS UCD, which lists a solid's top before its base.
 *
 * @param places where each of the listed corners goes in the shape
 */
record UcdCell(String name, Shape shape, int secondOrderNodes, int... places) {
    /** By their code in a binary file. */
    static final List<UcdCell> ALL = List.of(
            new UcdCell("pt", Shape.POINT, 1, 0),
            new UcdCell("line", Shape.LINE, 3, 0, 1),
            new UcdCell("tri", Shape.TRIANGLE, 6, 0, 1, 2),
            new UcdCell("quad", Shape.QUADRANGLE, 8, 0, 1, 2, 3),
            new UcdCell("tet", Shape.TETRAHEDRON, 10, 0, 1, 3, 2),
            new UcdCell("pyr", Shape.PYRAMID, 13, 4, 0, 1, 2, 3),
            new UcdCell("prism", Shape.PRISM, 15, 3, 4, 5, 0, 1, 2),
            new UcdCell("hex", Shape.HEXAHEDRON, 20, 4, 5, 6, 7, 0, 1, 2, 3));

    static final Map<String, UcdCell> BY_NAME = ALL.stream().collect(Collectors.toMap(UcdCell::name, cell -> cell));

    ElementType listed() {
        return new ElementType(shape, Indices.inverse(places));
    }
}
