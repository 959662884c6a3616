package org.ghostfit.read.table;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;

/**
 * Where an element of a Gambit file has its corners. By the format, the nodes of a surface go round it, and those of a
 * solid go row by row and layer by layer. But Gmsh lists the corners first, and may go round a base, under a header that
 * claims to be Gambit's. So the places of the nodes decide.
 */
final class GambitOrder {
    private GambitOrder() {}

    /** The corners' places in the element's list by the format; empty if it has no such element. */
    static int[] standard(Shape shape, int count) {
        return switch (shape + " " + count) {
            case "LINE 2", "TRIANGLE 3", "QUADRANGLE 4", "TETRAHEDRON 4", "PRISM 6" -> Indices.identity(count);
            case "LINE 3" -> new int[] {0, 2};
            case "TRIANGLE 6", "TRIANGLE 7" -> new int[] {0, 2, 4};
            case "QUADRANGLE 8", "QUADRANGLE 9" -> new int[] {0, 2, 4, 6};
            case "TETRAHEDRON 10" -> new int[] {0, 2, 5, 9};
            case "PYRAMID 5" -> new int[] {0, 1, 3, 2, 4};
            case "PYRAMID 13" -> new int[] {0, 2, 7, 5, 12};
            case "PYRAMID 14", "PYRAMID 18", "PYRAMID 19" -> new int[] {0, 2, 8, 6, count - 1};
            case "PRISM 15" -> new int[] {0, 2, 5, 9, 11, 14};
            case "PRISM 18" -> new int[] {0, 2, 5, 12, 14, 17};
            case "HEXAHEDRON 8" -> new int[] {0, 1, 3, 2, 4, 5, 7, 6};
            case "HEXAHEDRON 20" -> new int[] {0, 2, 7, 5, 12, 14, 19, 17};
            case "HEXAHEDRON 27" -> new int[] {0, 2, 8, 6, 18, 20, 26, 24};
            default -> new int[0];
        };
    }

    /**
     * The corner nodes, in the shape's order.
     *
     * @param points x, y and z of each node
     */
    static int[] corners(Shape shape, int[] standard, int[] nodes, double[] points) {
        int corners = shape.corners();
        boolean cornersFirst = nodes.length > corners
                && offMiddle(points, nodes[0], nodes[corners], nodes[1])
                        < offMiddle(points, nodes[0], nodes[1], nodes[2]);
        if (nodes.length > corners && !cornersFirst) {
            return Indices.pick(nodes, standard);
        }
        boolean onQuadrangle = shape == Shape.HEXAHEDRON || shape == Shape.PYRAMID;
        // Taken in the wrong order, a quadrangle crosses itself and has less area.
        return onQuadrangle && area(points, nodes, 3, 2) >= area(points, nodes, 2, 3)
                ? Indices.pick(nodes, standard(shape, corners))
                : Arrays.copyOf(nodes, corners);
    }

    /** The square of a node's distance from the middle of two others, as a share of theirs. */
    private static double offMiddle(double[] points, int from, int node, int to) {
        double off = 0;
        double length = 0;
        for (int axis = 0; axis < 3; axis++) {
            double step = points[3 * to + axis] - points[3 * from + axis];
            double miss = points[3 * node + axis] - points[3 * from + axis] - step / 2;
            off += miss * miss;
            length += step * step;
        }
        return off / length;
    }

    /** A measure of the area within the first two nodes and these two, in that order: the diagonals' product, squared. */
    private static double area(double[] points, int[] nodes, int third, int fourth) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            double part = step(points, nodes[0], nodes[third], i) * step(points, nodes[1], nodes[fourth], j)
                    - step(points, nodes[0], nodes[third], j) * step(points, nodes[1], nodes[fourth], i);
            sum += part * part;
        }
        return sum;
    }

    private static double step(double[] points, int from, int to, int axis) {
        return points[3 * to + axis] - points[3 * from + axis];
    }
}
