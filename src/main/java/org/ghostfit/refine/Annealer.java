package org.ghostfit.refine;

import org.ghostfit.base.Rows;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;

/**
 * Sweeps of single moves over the borders, at one temperature. A vertex goes to the part of a random neighbor if the
 * energy rises by less than the temperature allows. That is measured in the vertex's own edges, so heavy and light
 * places of one graph anneal alike.
 */
final class Annealer {
    /** A vertex is no hotter than so many times its cut edges, or heavy edges beside light ones would be cut. */
    private static final float MOST_HEAT = 2f;

    private final Assignment assignment;
    private final int[] start;
    private final int[] neighbors;
    private final int[] owner;
    private final int[] external;
    private final int[] internal;
    private final int k;

    /** By part: the energy that is one temperature there, for each unit of edge weight. */
    private final double[] heat;

    Annealer(Assignment assignment) {
        this.assignment = assignment;
        start = assignment.level().graph().start();
        neighbors = assignment.level().graph().neighbors();
        owner = assignment.owner();
        external = assignment.external();
        internal = assignment.internal();
        k = assignment.parts();
        heat = new double[k];
    }

    /** For the assignment's present energy. */
    void temperature(double temperature) {
        Energy energy = assignment.energy();
        double rate = assignment.goal().memoryPrice() > 0 ? assignment.level().ghostRate() : 0;
        for (int part = 0; part < k; part++) {
            double memory = energy.curves()[k + part].price((double) assignment.total(SearchGoal.MEMORY, part));
            heat[part] = temperature * (rate > 0 ? rate * memory : energy.cut() / 2);
        }
    }

    void sweep(Metropolis metropolis) {
        int[] onBorder = external;
        for (int v = 0; v < onBorder.length; v++) {
            if (onBorder[v] > 0) {
                weigh(v, k == 2 ? 1 - owner[v] : neighboringPart(v, metropolis), metropolis.tolerance(), 0);
            }
        }
    }

    /** Any vertex may go to any part. */
    void sweepWithJumps(Metropolis metropolis) {
        for (int v = 0; v < owner.length; v++) {
            int to = external[v] > 0 && metropolis.pick(2) == 0
                    ? neighboringPart(v, metropolis)
                    : (owner[v] + 1 + metropolis.pick(k - 1)) % k;
            weigh(v, to, metropolis.tolerance(), 0);
        }
    }

    /** Over a row of vertices, which move only within their group of parts. */
    void sweep(Rows vertices, int row, int[] group, Metropolis metropolis, int thread) {
        int[] values = vertices.values();
        for (int i = vertices.start()[row], end = vertices.start()[row + 1]; i < end; i++) {
            int v = values[i];
            if (external[v] > 0) {
                // Both are drawn in any case, so that the numbers used do not depend on what other groups do.
                int to = neighboringPart(v, metropolis);
                double tolerance = metropolis.tolerance();
                if (group[to] == row) {
                    weigh(v, to, tolerance, thread);
                }
            }
        }
    }

    private int neighboringPart(int v, Metropolis metropolis) {
        int[] parts = owner;
        int first = start[v];
        int end = start[v + 1];
        int own = parts[v];
        int other = own;
        for (int e = first + metropolis.pick(end - first); other == own; e = e + 1 == end ? first : e + 1) {
            other = parts[neighbors[e]];
        }
        return other;
    }

    private void weigh(int v, int to, double tolerance, int thread) {
        double rise = assignment.rise(v, to, k == 2 ? external[v] : assignment.connection(v, to));
        if (rise > 0) {
            float outside = external[v];
            float mean = (outside + internal[v]) / (start[v + 1] - start[v]);
            float edge = outside > 0 && MOST_HEAT * outside < mean ? MOST_HEAT * outside : mean;
            if (!(rise < (heat[owner[v]] + heat[to]) * (1 + assignment.surcharge(owner[v], to)) * edge * tolerance)) {
                return;
            }
        }
        if (assignment.mayMove(v, to, thread)) {
            assignment.move(v, to);
        }
    }
}
