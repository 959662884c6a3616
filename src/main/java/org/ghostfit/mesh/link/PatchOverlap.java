package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.Rows;

/**
 * Pairs the faces of two patches whose meshes need not match. Two faces are a pair if they look at each other, are near
 * for their size, and overlap as seen along their normal. A face that is not convex counts with its hull.
 */
public final class PatchOverlap {
    /** The share of the smaller face's radius by which two must overlap, so that touching at an edge is not enough. */
    private static final double LEAST_OVERLAP = 1e-3;
    /** The cosine from which two faces look at each other. */
    private static final double FACING = -0.5;

    private static final long MOST_LOOKS_PER_FACE = 5000;

    /** The faces of one patch. Each turns anticlockwise as seen from outside. */
    public static final class Patch {
        private final Vector[][] corners;
        private final double[] centers;
        private final double[] radii;
        /** Each as long as twice its face's area. */
        private final Vector[] normals;

        public Patch(Rows faces, double[] points, Motion motion) {
            corners = new Vector[faces.count()][];
            centers = new double[3 * faces.count()];
            radii = new double[faces.count()];
            normals = new Vector[faces.count()];
            for (int face = 0; face < faces.count(); face++) {
                Vector[] loop = Arrays.stream(faces.row(face))
                        .mapToObj(node -> motion.apply(Vector.at(points, node)))
                        .toArray(Vector[]::new);
                Vector center =
                        Arrays.stream(loop).reduce(Vector.ZERO, Vector::plus).times(1.0 / loop.length);
                normals[face] = Vector.ZERO;
                for (int i = 0, before = loop.length - 1; i < loop.length; before = i++) {
                    normals[face] =
                            normals[face].plus(loop[before].minus(center).cross(loop[i].minus(center)));
                    radii[face] = Math.max(radii[face], loop[i].distanceTo(center));
                }
                corners[face] = loop;
                // A face at no real place is left at the origin, where its normal matches nothing.
                (Double.isFinite(center.length()) ? center : Vector.ZERO).putAt(centers, face);
            }
        }

        private Vector center() {
            Vector sum = Vector.ZERO;
            double area = 0;
            for (int face = 0; face < radii.length; face++) {
                sum = sum.plus(Vector.at(centers, face).times(normals[face].length()));
                area += normals[face].length();
            }
            return sum.times(1 / area);
        }

        /** The shift that takes this patch's centre of area to the other's. */
        public Motion shiftTo(Patch other) {
            Vector shift = other.center().minus(center());
            return Motion.shift(new double[] {shift.x(), shift.y(), shift.z()});
        }

        /** The turn about an axis that does so. */
        public Motion turnTo(Patch other, double[] about, double[] direction) {
            Vector axis = Vector.at(direction, 0).unit();
            Vector from = center().minus(Vector.at(about, 0)).across(axis);
            Vector to = other.center().minus(Vector.at(about, 0)).across(axis);
            return Motion.NONE.thenTurn(
                    about, direction, StrictMath.atan2(from.cross(to).dot(axis), from.dot(to)));
        }
    }

    private PatchOverlap() {}

    /** A face of the first patch and one of the second, and so on. Empty if the faces are heaped on each other. */
    public static int[] pairs(Patch first, Patch second) {
        IntArrayList pairs = new IntArrayList();
        boolean complete = search(first, second, false, pairs) && search(second, first, true, pairs);
        return complete ? pairs.toIntArray() : new int[0];
    }

    /** Each pair is found from its larger face, within twice whose radius the other's centre must lie. */
    private static boolean search(Patch large, Patch small, boolean swapped, IntArrayList pairs) {
        PointTree tree = new PointTree(small.centers);
        IntArrayList nearby = new IntArrayList();
        long looks = MOST_LOOKS_PER_FACE * (large.radii.length + small.radii.length);
        for (int face = 0; face < large.radii.length && looks >= 0; face++) {
            tree.near(large.centers, face, 2 * large.radii[face], nearby);
            looks -= nearby.size();
            for (int i = 0; i < nearby.size(); i++) {
                int other = nearby.getInt(i);
                boolean smaller =
                        swapped ? small.radii[other] < large.radii[face] : small.radii[other] <= large.radii[face];
                if (smaller && overlap(large, face, small, other)) {
                    pairs.add(swapped ? other : face);
                    pairs.add(swapped ? face : other);
                }
            }
        }
        return looks >= 0;
    }

    private static boolean overlap(Patch large, int face, Patch small, int other) {
        Vector normal = large.normals[face].unit();
        Vector otherNormal = small.normals[other].unit();
        Vector between = Vector.at(small.centers, other).minus(Vector.at(large.centers, face));
        if (!(normal.dot(otherNormal) < FACING && Math.abs(between.dot(normal)) <= large.radii[face] / 2)) {
            return false;
        }
        Vector along = normal.minus(otherNormal).unit();
        double least = LEAST_OVERLAP * small.radii[other];
        return !anEdgeParts(large.corners[face], small.corners[other], along, least)
                && !anEdgeParts(small.corners[other], large.corners[face], along, least);
    }

    /** Convex polygons are apart if and only if they are so at a right angle to one of their edges. */
    private static boolean anEdgeParts(Vector[] loop, Vector[] other, Vector along, double least) {
        for (int i = 0, before = loop.length - 1; i < loop.length; before = i++) {
            Vector across = loop[i].minus(loop[before]).cross(along).unit();
            Vector back = across.times(-1);
            double shared =
                    Math.min(reach(loop, across) + reach(other, back), reach(loop, back) + reach(other, across));
            if (across.length() > 0 && shared < least) {
                return true;
            }
        }
        return false;
    }

    private static double reach(Vector[] loop, Vector direction) {
        double most = Double.NEGATIVE_INFINITY;
        for (Vector corner : loop) {
            most = Math.max(most, corner.dot(direction));
        }
        return most;
    }
}
