package org.ghostfit.read.abaqus;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.stream.IntStream;
import org.ghostfit.mesh.link.Motion;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** The nodes of one part, which has its own tags. */
final class AbaqusNodes {
    private final NodeTags tags = new NodeTags("node");
    private final DoubleArrayList points = new DoubleArrayList();

    int count() {
        return tags.count();
    }

    /** -1 for an unknown tag. */
    int find(int tag) {
        return tags.find(tag);
    }

    /** Adds a node at the origin if the tag is new. */
    int indexOf(int tag) {
        if (tags.addIfNew(tag)) {
            points.addElements(points.size(), new double[3]);
        }
        return tags.find(tag);
    }

    /**
     * Reads a data line of {@code *NODE}. A coordinate that is left out is 0.
     *
     * @param system C for cylindrical coordinates, S for spherical ones, and anything else for rectangular ones
     */
    void read(TextInput in, String system) {
        int at = 3 * indexOf(in.number("a node number", 0, Integer.MAX_VALUE));
        double[] xyz = points.elements();
        for (int axis = 0; axis < 3; axis++) {
            in.accept(',');
            xyz[at + axis] = in.moreOnLine() && in.peek() != ',' ? in.coordinate() : 0;
        }
        in.nextLine();
        if (system.equals("S")) {
            fromPolar(xyz, at, at + 2);
        }
        if (system.equals("S") || system.equals("C")) {
            fromPolar(xyz, at, at + 1);
        }
    }

    private static void fromPolar(double[] values, int radius, int degrees) {
        double angle = Math.toRadians(values[degrees]);
        values[degrees] = values[radius] * StrictMath.sin(angle);
        values[radius] *= StrictMath.cos(angle);
    }

    /** Whether all nodes have the same z. */
    boolean isFlat() {
        return IntStream.range(0, count()).allMatch(node -> points.getDouble(3 * node + 2) == points.getDouble(2));
    }

    void addPointsTo(MeshBuilder mesh, Motion motion) {
        for (int at = 0; at < points.size(); at += 3) {
            double[] place = motion.apply(points.getDouble(at), points.getDouble(at + 1), points.getDouble(at + 2));
            mesh.addPoint(place[0], place[1], place[2]);
        }
    }
}
