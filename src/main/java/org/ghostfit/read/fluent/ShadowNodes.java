package org.ghostfit.read.fluent;

import org.ghostfit.base.Rows;
import org.ghostfit.read.common.Joins;

/**
 * Pairs the nodes of a periodic boundary, of which Fluent pairs only the faces. The motion between the sides is rigid,
 * so a node is as far from the centre of any face as its partner is from the centre of that face's shadow. Three faces
 * far apart serve as such references. Where they leave a choice, the match that is nearest to a translation wins.
 */
final class ShadowNodes {
    private static final double TIE_WEIGHT = 1e-3;
    /** Matching costs the square of a face's size. */
    private static final int LARGEST_FACE = 256;

    private final double[] points;
    /** Each face is followed by its shadow. */
    private final Rows faces;

    private final double[] centers;

    ShadowNodes(double[] points, Rows faces) {
        this.points = points;
        this.faces = faces;
        centers = new double[3 * faces.count()];
        for (int face = 0; face < faces.count(); face++) {
            for (int node : faces.row(face)) {
                for (int axis = 0; axis < 3; axis++) {
                    centers[3 * face + axis] += points[3 * node + axis] / faces.size(face);
                }
            }
        }
    }

    void pair(Joins joins) {
        int first = farthest(0, 0);
        int second = farthest(first, first);
        int[] references = {first, second, farthest(first, second)};
        for (int face = 0; face < faces.count(); face += 2) {
            int[] nodes = faces.row(face);
            int[] shadow = faces.row(face + 1);
            if (nodes.length != shadow.length || nodes.length > LARGEST_FACE) {
                continue;
            }
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int match = 0; match < 2 * nodes.length; match++) {
                double misfit = 0;
                for (int i = 0; i < nodes.length; i++) {
                    misfit += misfit(face, nodes[i], partner(shadow, match, i), references);
                }
                best = misfit < least ? match : best;
                least = Math.min(least, misfit);
            }
            for (int i = 0; i < nodes.length; i++) {
                joins.pairLinkedNodes(nodes[i], partner(shadow, best, i));
            }
        }
    }

    /** A match is a first node and a direction around the shadow. */
    private static int partner(int[] shadow, int match, int place) {
        return shadow[Math.floorMod(match < shadow.length ? match + place : match - place, shadow.length)];
    }

    private double misfit(int face, int node, int partner, int[] references) {
        double sum = 0;
        for (int reference : references) {
            sum += Math.abs(distance(points, node, reference) - distance(points, partner, reference + 1));
        }
        for (int axis = 0; axis < 3; axis++) {
            double shift = centers[3 * face + 3 + axis] - centers[3 * face + axis];
            sum += TIE_WEIGHT * Math.abs(points[3 * partner + axis] - points[3 * node + axis] - shift);
        }
        return sum;
    }

    /** The face that is the longest detour on the way between two. */
    private int farthest(int from, int to) {
        int best = 0;
        double most = 0;
        for (int face = 0; face < faces.count(); face += 2) {
            double way = distance(centers, face, from) + distance(centers, face, to);
            best = way > most ? face : best;
            most = Math.max(most, way);
        }
        return best;
    }

    private double distance(double[] places, int place, int face) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double step = places[3 * place + axis] - centers[3 * face + axis];
            sum += step * step;
        }
        return Math.sqrt(sum);
    }
}
