package org.ghostfit.read.solver;

import java.util.ArrayList;
import java.util.List;
import org.ghostfit.mesh.link.Motion;
import org.ghostfit.read.common.Joins;

/**
 * The periodic pairs of sides in a {@code .re2} file, which does not say what motion takes one to the other. A pair is
 * shifted, and may be turned about the z axis, as Nek's cyclic boundaries are. The two normals show how far.
 */
final class PeriodicSides {
    /** A normal with less than this share of its length across the z axis shows no turn. */
    private static final double ALONG_THE_AXIS = 1e-3;

    private final List<int[]> sides = new ArrayList<>();

    /** Both turn the same way as seen from outside their cells. */
    void add(int[] side, int[] partner) {
        sides.add(side);
        sides.add(partner);
    }

    void pairNodes(double[] points, Joins joins) {
        for (int i = 0; i < sides.size(); i += 2) {
            double[][] own = arms(points, sides.get(i));
            double[][] other = arms(points, sides.get(i + 1));
            double[] a = normal(own);
            double[] b = normal(other);
            boolean shown = StrictMath.hypot(a[0], a[1]) > ALONG_THE_AXIS * Math.abs(a[2]);
            double angle = shown ? StrictMath.atan2(-b[1], -b[0]) - StrictMath.atan2(a[1], a[0]) : 0;
            Motion turn = Motion.NONE.thenTurn(new double[3], new double[] {0, 0, 1}, angle);
            for (int corner = 0; corner < own.length; corner++) {
                double[] image = turn.apply(own[corner][0], own[corner][1], own[corner][2]);
                joins.pairLinkedNodes(sides.get(i)[corner], sides.get(i + 1)[nearest(other, image)]);
            }
        }
    }

    /** From a side's center to each of its corners. */
    private static double[][] arms(double[] points, int[] side) {
        double[][] arms = new double[side.length][3];
        for (int corner = 0; corner < side.length; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                for (int node : side) {
                    arms[corner][axis] += (points[3 * side[corner] + axis] - points[3 * node + axis]) / side.length;
                }
            }
        }
        return arms;
    }

    private static double[] normal(double[][] arms) {
        double[] u = difference(arms[arms.length / 2], arms[0]);
        double[] v = arms.length == 2 ? new double[] {0, 0, 1} : difference(arms[3], arms[1]);
        return new double[] {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
    }

    private static int nearest(double[][] arms, double[] wanted) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < arms.length; corner++) {
            double[] miss = difference(arms[corner], wanted);
            double square = miss[0] * miss[0] + miss[1] * miss[1] + miss[2] * miss[2];
            best = square < least ? corner : best;
            least = Math.min(least, square);
        }
        return best;
    }

    private static double[] difference(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }
}
