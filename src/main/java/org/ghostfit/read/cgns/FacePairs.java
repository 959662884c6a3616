package org.ghostfit.read.cgns;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.read.common.Joins;

/**
 * Finds which corners are one point where an interface pairs only faces, since neighbors by nodes rest on that. Writers
 * differ on the sense and the unit of a rotation, so the reading under which all faces fit is taken.
 */
final class FacePairs {
    /** Of a face's radius. The faces are known to match, so their corners need only be told apart. */
    private static final double TOLERANCE = 0.05;
    /** The search is quadratic in the corners of a face. */
    private static final int MOST_CORNERS = 256;

    private FacePairs() {}

    static void pairCorners(CgnsZone zone, int[] faces, CgnsZone donor, int[] partners, double[] angles, Joins joins) {
        CgnsElements own = zone.elements;
        CgnsElements other = donor.elements;
        if (own == null || other == null) {
            return;
        }
        for (double unit : new double[] {1, -1, Math.PI / 180, -Math.PI / 180}) {
            double[] turn = Arrays.stream(angles).map(angle -> angle * unit).toArray();
            IntArrayList pairs = new IntArrayList();
            double[] shift = {};
            boolean fits = true;
            for (int i = 0; fits && i < faces.length; i++) {
                int[] corners = own.corners(faces[i]);
                int[] opposite = other.corners(partners[i]);
                if (corners.length == 0 || corners.length > MOST_CORNERS || corners.length != opposite.length) {
                    return;
                }
                zone.node.file.spend((long) Integer.BYTES * corners.length);
                double[][] from = places(zone, corners, turn);
                double[][] to = places(donor, opposite, new double[3]);
                shift = i == 0 ? minus(center(to), center(from)) : shift;
                double reach = TOLERANCE * distance(from[0], center(from));
                for (int corner = 0; fits && corner < corners.length; corner++) {
                    int nearest = nearest(to, shift, from[corner], reach);
                    fits = nearest >= 0;
                    pairs.add(corners[corner]);
                    pairs.add(opposite[Math.max(0, nearest)]);
                }
            }
            if (fits) {
                for (int i = 0; i < pairs.size(); i += 2) {
                    joins.pairLinkedNodes(pairs.getInt(i), pairs.getInt(i + 1));
                }
                return;
            }
        }
    }

    /** Turned about x, then y, then z. */
    private static double[][] places(CgnsZone zone, int[] nodes, double[] angles) {
        double[][] places = new double[nodes.length][3];
        for (int i = 0; i < nodes.length; i++) {
            double[] place = places[i];
            for (int axis = 0; axis < zone.coordinates.size(); axis++) {
                place[axis] = zone.coordinates.get(axis)[nodes[i] - zone.firstNode];
            }
            for (int axis = 0; axis < 3; axis++) {
                double u = place[(axis + 1) % 3];
                double v = place[(axis + 2) % 3];
                place[(axis + 1) % 3] = u * StrictMath.cos(angles[axis]) - v * StrictMath.sin(angles[axis]);
                place[(axis + 2) % 3] = u * StrictMath.sin(angles[axis]) + v * StrictMath.cos(angles[axis]);
            }
        }
        return places;
    }

    /** Among the places less the shift; -1 if none is within reach. */
    private static int nearest(double[][] places, double[] shift, double[] wanted, double reach) {
        int best = -1;
        double least = reach;
        for (int i = 0; i < places.length; i++) {
            double distance = distance(minus(places[i], shift), wanted);
            if (distance <= least) {
                best = i;
                least = distance;
            }
        }
        return best;
    }

    private static double[] center(double[][] places) {
        double[] center = new double[3];
        for (double[] place : places) {
            Arrays.setAll(center, axis -> center[axis] + place[axis] / places.length);
        }
        return center;
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static double distance(double[] a, double[] b) {
        double[] d = minus(a, b);
        return Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
    }
}
