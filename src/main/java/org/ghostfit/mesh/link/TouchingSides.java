package org.ghostfit.mesh.link;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * Finds the sides of a boundary that lie on each other. Each side looks for the others whose centers are in its box.
 *
 * <p>A side hangs if it lies within a larger one, to the tolerance of {@link Vector#tolerance}. Refinement on a curved
 * geometry moves the new nodes further off than that. So smaller sides also hang if they are merely near, provided that
 * together they have the larger one's measure and all of its nodes: such a closed sliver is no gap of the geometry.
 */
public final class TouchingSides {
    /** How far off near sides may be, as a share of the larger side's width. */
    private static final double NEAR = 0.06;

    /** How far a chord may be from the other side's, as a share of its width: enough for eight cells round a circle. */
    private static final double CHORD_GAP = 0.12;

    private static final double SMALLER = 0.999;
    private static final double MEASURE_SLACK = 0.05;
    /** The cosine from which two directions count as the same. {@link SideGeometry#kindsAgainst} relies on it. */
    private static final double PARALLEL = 0.9;
    /** Only sides that are heaped on each other come near this, and they would cost the square of their number. */
    private static final long MOST_LOOKS_PER_SIDE = 500;

    private static final long SPARE_LOOKS = 20_000_000;

    /**
     * Each list has pairs of cells.
     *
     * @param coinciding of sides at one place, with different nodes
     * @param overlapping of sides of which neither lies within the other
     * @param complete false if the search was given up
     */
    public record Found(IntArrayList hanging, IntArrayList coinciding, IntArrayList overlapping, boolean complete) {
        public static Found nothing() {
            return new Found(new IntArrayList(), new IntArrayList(), new IntArrayList(), true);
        }
    }

    private final SideGeometry sides;
    private final int[] cells;
    private final IntArrayList hanging = new IntArrayList();
    private final IntArrayList coinciding = new IntArrayList();
    private final IntArrayList overlapping = new IntArrayList();
    private final BitSet twinned = new BitSet();
    private final IntArrayList facing = new IntArrayList();

    private TouchingSides(SideGeometry sides) {
        this.sides = sides;
        cells = sides.boundary.cells();
    }

    public static Found find(SideGeometry sides) {
        TouchingSides search = new TouchingSides(sides);
        IntArrayList nearby = new IntArrayList();
        double[] box = new double[6];
        long looks = SPARE_LOOKS + MOST_LOOKS_PER_SIDE * sides.boundary.count();
        for (int side : sides.tree.order()) {
            if (looks >= 0 && sides.widths[side] > 0 && !search.twinned.get(side)) {
                sides.box(side, NEAR * sides.widths[side], box);
                sides.tree.within(box, sides.kindsAgainst(side), nearby);
                looks -= nearby.size();
                search.look(side, nearby);
            }
        }
        return new Found(search.hanging, search.coinciding, search.overlapping, looks >= 0);
    }

    private void look(int side, IntArrayList nearby) {
        facing.clear();
        for (int i = 0; i < nearby.size(); i++) {
            int other = nearby.getInt(i);
            if (face(side, other) && cells[other] != cells[side] && sides.widths[other] > 0) {
                facing.add(other);
            }
        }
        if (!facing.isEmpty()) {
            classify(side);
        }
    }

    /** Faces must look at each other. Shells may meet at any angle, but two that lie in a row look the same way. */
    private boolean face(int side, int other) {
        int corners = Math.min(sides.size(side), 3);
        double[] out = sides.outward;
        double cosine = out[3 * side] * out[3 * other]
                + out[3 * side + 1] * out[3 * other + 1]
                + out[3 * side + 2] * out[3 * other + 2];
        return corners == Math.min(sides.size(other), 3)
                && (corners == 1 || cosine < (corners == 2 ? PARALLEL : -PARALLEL));
    }

    private void classify(int side) {
        IntArrayList near = new IntArrayList();
        IntArrayList within = new IntArrayList();
        IntArrayList partly = new IntArrayList();
        double reach = NEAR * sides.widths[side] + sides.warp(side);
        for (int i = 0; i < facing.size(); i++) {
            int other = facing.getInt(i);
            Vector center = Vector.at(sides.centers, other);
            // The two surfaces of a thin plate are near each other too, but have their cells between them.
            double tolerance = Math.min(
                    center.tolerance(Math.min(sides.widths[side], sides.widths[other])),
                    (sides.depths[side] + sides.depths[other]) / 2);
            if (coincide(side, other, tolerance)) {
                twinned.set(other);
                if (!hasNodesOf(side, IntArrayList.of(other))) {
                    add(side, IntArrayList.of(other), coinciding);
                }
                continue;
            }
            boolean smaller = sides.measures[other] < SMALLER * sides.measures[side];
            double off = farthest(side, other);
            if (smaller && off <= reach) {
                near.add(other);
            }
            if (smaller && off <= tolerance) {
                within.add(other);
            } else if ((sides.distance(side, center) <= tolerance || slides(side, other, tolerance))
                    && farthest(other, side) > tolerance) {
                partly.add(other);
            }
        }
        add(side, covers(side, near) ? near : within, hanging);
        add(side, partly, overlapping);
    }

    /**
     * Whether two sides stand for one curved surface, as between a rotor and its stator. Each is a chord of it, so they
     * cross or touch, which the walls of a real gap do not. Sides with a common node are merely the two at a sharp edge.
     */
    private boolean slides(int side, int other, double tolerance) {
        Vector center = Vector.at(sides.centers, other);
        if (sides.size(side) < 2
                || Vector.at(sides.outward, side).dot(Vector.at(sides.outward, other)) > -PARALLEL
                || sides.distance(side, center) > CHORD_GAP * sides.widths[side]
                || !sides.liesOver(side, center)
                || sides.shareNode(side, other)) {
            return false;
        }
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        addGaps(side, other, gaps);
        addGaps(other, side, gaps);
        // Wholly behind a side lies the far surface of a thin wall.
        return gaps.getMin() <= tolerance && gaps.getMax() >= -tolerance;
    }

    private void addGaps(int side, int other, DoubleSummaryStatistics gaps) {
        for (int i = 0; i < sides.size(other); i++) {
            if (sides.liesOver(side, sides.corner(other, i))) {
                gaps.accept(sides.heightOver(side, sides.corner(other, i)));
            }
        }
    }

    private boolean coincide(int side, int other, double tolerance) {
        return hasPlacesOf(side, other, tolerance) && hasPlacesOf(other, side, tolerance);
    }

    private boolean hasPlacesOf(int side, int other, double tolerance) {
        for (int i = 0; i < sides.size(other); i++) {
            if (sides.nodeAt(side, sides.corner(other, i), tolerance) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The greatest distance from a side to a corner or the center of the other. */
    private double farthest(int side, int other) {
        double most = sides.distance(side, Vector.at(sides.centers, other));
        for (int i = 0; i < sides.size(other); i++) {
            most = Math.max(most, sides.distance(side, sides.corner(other, i)));
        }
        return most;
    }

    private boolean covers(int side, IntArrayList others) {
        double sum =
                others.intStream().mapToDouble(other -> sides.measures[other]).sum();
        return others.size() > 1
                && Math.abs(sum / sides.measures[side] - 1) <= MEASURE_SLACK
                && hasNodesOf(side, others);
    }

    /** Whether each node of a side is a node of one of the others. */
    private boolean hasNodesOf(int side, IntArrayList others) {
        IntOpenHashSet nodes = new IntOpenHashSet(sides.boundary.nodes().row(side));
        for (int i = 0; i < others.size(); i++) {
            for (int corner = 0; corner < sides.size(others.getInt(i)); corner++) {
                nodes.remove(sides.node(others.getInt(i), corner));
            }
        }
        return nodes.isEmpty();
    }

    private void add(int side, IntArrayList others, IntArrayList pairs) {
        for (int i = 0; i < others.size(); i++) {
            pairs.add(cells[side]);
            pairs.add(cells[others.getInt(i)]);
        }
    }
}
