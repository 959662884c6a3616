package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Two pieces of a boundary that are periodic, of which a file may list only some pairs of nodes, or none.
 *
 * @param affine the first three rows of the 4 by 4 matrix that takes either piece to the other; or empty, and then it is
 *     the rigid motion that the listed pairs show
 * @param listed pairs of nodes, each with the same piece first
 * @param nodes all corners of both pieces; or empty, and then any sides that the map lays against each other are paired
 */
public record PeriodicMap(double[] affine, int[] listed, int[] nodes) {
    /** The pieces are known to match, so their nodes need only be told apart. */
    private static final double TOLERANCE = 0.05;

    /**
     * Appends the pairs of nodes that the file leaves out, and tells whether the pieces match.
     *
     * @param known by all the pairs that the file lists
     */
    public boolean complete(SideGeometry sides, double[] points, SameNodes known, IntArrayList pairs) {
        boolean bounded = nodes.length > 0;
        int[] chosen = sidesAmong(sides, bounded ? nodes : listed);
        boolean paired = bounded
                ? Arrays.stream(chosen)
                        .allMatch(side ->
                                known.isWhollyPaired(sides.boundary.nodes().row(side)))
                : chosen.length > 0;
        // Where a mesh is one cell thick, another pair of pieces may have paired all nodes of these.
        if (paired && (!bounded || affine.length == 0)) {
            return true;
        }
        Optional<UnaryOperator<Vector>> map = affine.length > 0 ? Optional.of(this::mapped) : fitted(points);
        if (map.isEmpty()) {
            return false;
        }
        int matched = 0;
        for (int side : bounded ? chosen : sides.tree.order()) {
            matched += match(sides, side, map.get(), pairs) ? 1 : 0;
        }
        return paired || (bounded ? 2 * matched >= chosen.length : matched > 0);
    }

    private static int[] sidesAmong(SideGeometry sides, int[] among) {
        IntOpenHashSet set = new IntOpenHashSet(among);
        return Arrays.stream(sides.tree.order())
                .filter(side -> set.contains(sides.node(side, 0))
                        && Arrays.stream(sides.boundary.nodes().row(side)).allMatch(set::contains))
                .toArray();
    }

    private static boolean match(SideGeometry sides, int side, UnaryOperator<Vector> map, IntArrayList pairs) {
        Vector center = Vector.at(sides.centers, side);
        Vector image = map.apply(center);
        Vector outward = map.apply(center.plus(Vector.at(sides.outward, side))).minus(image);
        double tolerance = TOLERANCE * sides.widths[side];
        IntArrayList nearby = new IntArrayList();
        sides.tree.near(new double[] {image.x(), image.y(), image.z()}, 0, tolerance, nearby);
        for (int other : nearby.toIntArray()) {
            int[] partners = new int[sides.size(side)];
            Arrays.setAll(partners, i -> sides.nodeAt(other, map.apply(sides.corner(side, i)), tolerance));
            if (outward.dot(Vector.at(sides.outward, other)) < 0
                    && Arrays.stream(partners).allMatch(node -> node >= 0)) {
                for (int i = 0; i < partners.length; i++) {
                    pairs.add(sides.node(side, i));
                    pairs.add(partners[i]);
                }
                return true;
            }
        }
        return false;
    }

    private Vector mapped(Vector point) {
        return new Vector(row(0, point), row(4, point), row(8, point));
    }

    private double row(int at, Vector point) {
        return affine[at] * point.x() + affine[at + 1] * point.y() + affine[at + 2] * point.z() + affine[at + 3];
    }

    /** Takes the frame that three listed nodes span to that of their partners. Nodes in a line turn about z. */
    private Optional<UnaryOperator<Vector>> fitted(double[] points) {
        if (listed.length == 0) {
            return Optional.empty();
        }
        Vector from = Vector.at(points, listed[0]);
        Vector to = Vector.at(points, listed[1]);
        int far = farthest(points, Vector.ZERO);
        Vector along = offset(points, far).unit();
        Vector imageAlong = offset(points, far + 1).unit();
        int wide = farthest(points, along);
        boolean inLine = offset(points, wide).across(along).length()
                <= from.tolerance(offset(points, far).length());
        if (inLine && along.distanceTo(imageAlong) <= from.tolerance(1)) {
            return Optional.of(point -> point.minus(from).plus(to));
        }
        Vector z = new Vector(0, 0, 1);
        Vector across = (inLine ? z : offset(points, wide)).across(along).unit();
        Vector imageAcross =
                (inLine ? z : offset(points, wide + 1)).across(imageAlong).unit();
        return Optional.of(point -> to.plus(imageAlong.times(point.minus(from).dot(along)))
                .plus(imageAcross.times(point.minus(from).dot(across)))
                .plus(imageAlong.cross(imageAcross).times(point.minus(from).dot(along.cross(across)))));
    }

    /** Of a listed node from the first one of its piece. */
    private Vector offset(double[] points, int index) {
        return Vector.at(points, listed[index]).minus(Vector.at(points, listed[index % 2]));
    }

    /** The listed node of the first piece that is farthest from a line through that piece's first node. */
    private int farthest(double[] points, Vector line) {
        int best = 0;
        for (int i = 2; i < listed.length; i += 2) {
            best = offset(points, i).across(line).length()
                            > offset(points, best).across(line).length()
                    ? i
                    : best;
        }
        return best;
    }
}
