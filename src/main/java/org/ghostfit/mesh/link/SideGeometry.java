package org.ghostfit.mesh.link;

import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Boundary;
import org.ghostfit.mesh.Mesh;

/** Where the sides of a boundary lie: faces, edges or the ends of beams. */
public final class SideGeometry {
    private static final int NO_FACE = 1 << 6;
    private static final double COSINE_OF_81 = 0.156;

    final Boundary boundary;
    final double[] centers;
    /** The unit vector that leaves each side's cell at a right angle to the side. */
    final double[] outward;
    /** A face's area or an edge's length. */
    final double[] measures;
    /** A face's area over its longest edge, an edge's length, or the distance from a beam's end to its middle. */
    final double[] widths;

    /** From the middle of each side's cell to the side. */
    final double[] depths;

    final PointTree tree;

    private final Mesh mesh;
    private final double[] points;
    private final int[] start;
    private final int[] nodes;

    /** @param points x, y and z of each node, as precise as the file has them */
    public SideGeometry(Mesh mesh, Boundary boundary, double[] points) {
        this.mesh = mesh;
        this.boundary = boundary;
        this.points = points;
        start = boundary.nodes().start();
        nodes = boundary.nodes().values();
        centers = new double[3 * boundary.count()];
        outward = new double[centers.length];
        measures = new double[boundary.count()];
        widths = new double[boundary.count()];
        depths = new double[boundary.count()];
        for (int side = 0; side < boundary.count(); side++) {
            measure(side);
        }
        tree = new PointTree(centers, this::kindOf);
    }

    /** The bit of the half axis that is nearest to where a face looks, and so within 55 degrees of that. */
    private int kindOf(int side) {
        int axis = Math.abs(outward[3 * side + 1]) > Math.abs(outward[3 * side]) ? 1 : 0;
        axis = Math.abs(outward[3 * side + 2]) > Math.abs(outward[3 * side + axis]) ? 2 : axis;
        return size(side) < 3 ? NO_FACE : 1 << (2 * axis + (outward[3 * side + axis] < 0 ? 1 : 0));
    }

    /** The kinds in {@link #tree} of all faces that look against this one to within 26 degrees; or of all other sides. */
    int kindsAgainst(int side) {
        int kinds = 0;
        for (int axis = 0; axis < 3; axis++) {
            double along = outward[3 * side + axis];
            kinds |= Math.abs(along) < COSINE_OF_81 ? 0 : 1 << (2 * axis + (along < 0 ? 0 : 1));
        }
        return size(side) < 3 ? NO_FACE : kinds;
    }

    private void measure(int side) {
        Vector center = mean(boundary.nodes(), side);
        Vector fromCell = center.minus(mean(mesh.corners(), boundary.cells()[side]));
        Vector out = fromCell;
        if (size(side) == 1) {
            widths[side] = out.length();
        } else if (size(side) == 2) {
            Vector edge = corner(side, 1).minus(corner(side, 0));
            measures[side] = edge.length();
            widths[side] = measures[side];
            out = out.across(edge.unit());
        } else {
            Vector normal = measureFace(side);
            out = normal.dot(out) < 0 ? normal.times(-1) : normal;
        }
        // A side at no real place is left at the origin, where its width of 0 matches nothing.
        if (Double.isFinite(center.length() + widths[side])) {
            center.putAt(centers, side);
            out.unit().putAt(outward, side);
            depths[side] = fromCell.dot(Vector.at(outward, side));
        } else {
            widths[side] = 0;
        }
    }

    /** Returns a normal. Every boundary face of every mesh comes here, mostly before the JIT can spare it objects. */
    private Vector measureFace(int side) {
        double x = 0;
        double y = 0;
        double z = 0;
        double longest = 0;
        int first = 3 * nodes[start[side]];
        for (int e = start[side], from = 3 * nodes[start[side + 1] - 1]; e < start[side + 1]; e++) {
            int to = 3 * nodes[e];
            double ax = points[from] - points[first];
            double ay = points[from + 1] - points[first + 1];
            double az = points[from + 2] - points[first + 2];
            double bx = points[to] - points[from];
            double by = points[to + 1] - points[from + 1];
            double bz = points[to + 2] - points[from + 2];
            x += ay * bz - az * by;
            y += az * bx - ax * bz;
            z += ax * by - ay * bx;
            longest = Math.max(longest, bx * bx + by * by + bz * bz);
            from = to;
        }
        Vector normal = new Vector(x, y, z);
        measures[side] = normal.length() / 2;
        widths[side] = measures[side] / Math.sqrt(longest);
        return normal;
    }

    private Vector mean(Rows rows, int row) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int e = rows.start()[row]; e < rows.start()[row + 1]; e++) {
            int at = 3 * rows.values()[e];
            x += points[at];
            y += points[at + 1];
            z += points[at + 2];
        }
        int count = rows.size(row);
        return new Vector(x / count, y / count, z / count);
    }

    int size(int side) {
        return start[side + 1] - start[side];
    }

    int node(int side, int corner) {
        return nodes[start[side] + corner];
    }

    Vector corner(int side, int corner) {
        return Vector.at(points, node(side, corner));
    }

    /** The least and then the greatest of each coordinate, with a margin. */
    void box(int side, double margin, double[] box) {
        for (int axis = 0; axis < 3; axis++) {
            double least = centers[3 * side + axis];
            double most = least;
            for (int e = start[side]; e < start[side + 1]; e++) {
                double value = points[3 * nodes[e] + axis];
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
            box[axis] = least - margin;
            box[3 + axis] = most + margin;
        }
    }

    /** The node of a side's corner at a place, or -1. */
    int nodeAt(int side, Vector place, double tolerance) {
        for (int i = 0; i < size(side); i++) {
            if (corner(side, i).distanceTo(place) <= tolerance) {
                return node(side, i);
            }
        }
        return -1;
    }

    boolean shareNode(int side, int other) {
        for (int i = 0; i < size(side); i++) {
            for (int j = 0; j < size(other); j++) {
                if (node(side, i) == node(other, j)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** How far a point is in front of a side; negative behind it. */
    double heightOver(int side, Vector point) {
        return point.minus(Vector.at(centers, side)).dot(Vector.at(outward, side));
    }

    /** Whether a point is straight in front of a side or behind it, and not beyond its rim. */
    boolean liesOver(int side, Vector point) {
        Vector foot = point.minus(Vector.at(outward, side).times(heightOver(side, point)));
        return distance(side, foot) <= point.tolerance(widths[side]) + warp(side);
    }

    /** How far a face's corners stand off its mean plane. */
    double warp(int side) {
        double most = 0;
        for (int i = 0; size(side) > 3 && i < size(side); i++) {
            most = Math.max(most, Math.abs(heightOver(side, corner(side, i))));
        }
        return most;
    }

    /** From a point to the nearest point of a side. A face need not be convex. */
    double distance(int side, Vector point) {
        Vector normal = Vector.at(outward, side);
        Vector ray = corner(side, 0).minus(Vector.at(centers, side)).across(normal);
        Vector up = normal.cross(ray);
        double nearest = Double.POSITIVE_INFINITY;
        boolean inside = false;
        for (int i = 0, before = size(side) - 1; i < size(side); before = i++) {
            Vector a = corner(side, before).minus(point);
            Vector b = corner(side, i).minus(point);
            Vector edge = b.minus(a);
            double share = edge.dot(edge) > 0 ? Math.max(0, Math.min(1, -a.dot(edge) / edge.dot(edge))) : 0;
            nearest = Math.min(nearest, a.plus(edge.times(share)).length());
            // A ray from a point within the face crosses an odd number of its edges.
            if ((a.dot(up) > 0) != (b.dot(up) > 0)) {
                inside ^= a.minus(edge.times(a.dot(up) / edge.dot(up))).dot(ray) > 0;
            }
        }
        return inside && size(side) > 2
                ? Math.min(
                        nearest, Math.abs(point.minus(Vector.at(centers, side)).dot(normal)))
                : nearest;
    }
}
