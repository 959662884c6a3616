package org.ghostfit.read.nastran;

import java.util.HashMap;
import java.util.Map;
import org.ghostfit.mesh.Shape;

/**
 * Where an element's card has its corners.
 *
 * @param first the field of the first corner
 * @param step 2 where corners and mid nodes alternate
 */
record NastranElement(Shape shape, int first, int step) {
    static final Map<String, NastranElement> BY_NAME = table();

    /** After the corners of a shell come its angle and thickness, so there the name tells. */
    boolean hasMidNodes(Card card) {
        return shape.dimension() == 3
                ? !card.text(first + shape.corners()).isEmpty()
                : step == 2 || "689".indexOf(card.name().charAt(card.name().length() - 1)) >= 0;
    }

    private static Map<String, NastranElement> table() {
        Map<String, NastranElement> table = new HashMap<>();
        table.put("CONROD", new NastranElement(Shape.LINE, 1, 1));
        table.put("CTRIAX6", new NastranElement(Shape.TRIANGLE, 2, 2));
        table.put("CTAXI", new NastranElement(Shape.TRIANGLE, 2, 2));
        table.put("CQAXI", new NastranElement(Shape.QUADRANGLE, 2, 2));
        add(table, Shape.LINE, "CBAR CBEAM CBEAM3 CBEND CROD CTUBE");
        add(table, Shape.TRIANGLE, "CTRIA1 CTRIA2 CTRIA3 CTRIA3K CTRIA6 CTRIAR CTRIAX CTRAX3 CTRAX6 CTRMEM CTRPLT");
        add(table, Shape.TRIANGLE, "CPLSTN3 CPLSTN6 CPLSTS3 CPLSTS6 CTPSTN");
        add(table, Shape.QUADRANGLE, "CQUAD CQUAD1 CQUAD2 CQUAD4 CQUAD4K CQUAD8 CQUAD9 CQUADR CQUADX CQUADX4 CQUADX8");
        add(table, Shape.QUADRANGLE, "CSHEAR CQDMEM CQDPLT CPLSTN4 CPLSTN8 CPLSTS4 CPLSTS8 CQPSTN CIFQUAD CIFQDX");
        // meshio ends the names of second-order solids in an underscore.
        add(table, Shape.TETRAHEDRON, "CTETRA CTETRA_");
        add(table, Shape.PYRAMID, "CPYRAM CPYRA CPYRA_");
        add(table, Shape.PRISM, "CPENTA CPENTA_ CWEDGE CPENTCZ CIFPENT CGASK6 CGASK12");
        add(table, Shape.HEXAHEDRON, "CHEXA CHEXA_ CHEXA1 CHEXA2 CIHEX1 CHEXCZ CIFHEX CGASK8 CGASK16");
        return Map.copyOf(table);
    }

    private static void add(Map<String, NastranElement> table, Shape shape, String names) {
        for (String name : names.split(" ", -1)) {
            table.put(name, new NastranElement(shape, 2, 1));
        }
    }
}
