package org.ghostfit.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Items;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.GoalPrices;

/**
 * What each part should get in the first bisections, as fractions of the whole.
 *
 * @param share by resource, then by part. Each adds up to 1, except that there may be more room for memory.
 */
record TargetShares(double[][] share) {
    /** @param ownShare the expected part of a part's memory that is not ghosts */
    static TargetShares of(Problem problem, Items items, double ownShare) {
        List<double[]> shares = new ArrayList<>(List.of(workAndRoom(problem, items, ownShare)));
        for (Load load : problem.rules().loads()) {
            shares.add(normalised(Arrays.stream(load.most())
                    .mapToDouble(most -> (double) most + 1e-3)
                    .toArray()));
        }
        return new TargetShares(shares.toArray(new double[0][]));
    }

    private static double[][] workAndRoom(Problem problem, Items items, double ownShare) {
        Parts parts = problem.parts();
        int k = parts.count();
        double[] timeOfKind = Arrays.stream(problem.weights().time())
                .mapToDouble(time -> (double) Math.max(1, ExactMath.sum(time)))
                .toArray();
        double[] pace = new double[k];
        Arrays.setAll(pace, part -> (double) parts.speeds().speed()[part] / timeOfKind[parts.kind()[part]]);
        double allMemory = (double) Math.max(1, items.allMemory());
        double[] room = new double[k];
        if (!parts.limited()) {
            // The fastest part sets the peak, and the others may have as much.
            double[] work = normalised(pace);
            Arrays.fill(
                    room,
                    problem.objective() == Objective.PEAK
                            ? Arrays.stream(work).max().orElse(1)
                            : 2);
            return new double[][] {work, room};
        }
        Arrays.setAll(
                room,
                part -> Math.min(
                        1,
                        ownShare * ((double) Math.max(0, parts.capacity()[part] - items.base()) + 1e-3) / allMemory));
        if (Arrays.stream(room).sum() <= 1) {
            return new double[][] {normalised(room), normalised(room)};
        }
        double[] work = filled(normalised(pace), room);
        double peak = problem.objective() == Objective.PEAK
                ? Arrays.stream(work).max().orElse(1)
                : 1;
        Arrays.setAll(room, part -> Math.min(peak, room[part]));
        return new double[][] {work, room};
    }

    private static double[] normalised(double[] values) {
        double sum = Arrays.stream(values).sum();
        double[] shares = new double[values.length];
        Arrays.setAll(shares, i -> values[i] / sum);
        return shares;
    }

    /** Work in proportion to pace, except that no part gets more than its room. */
    private static double[] filled(double[] pace, double[] room) {
        double[] work = new double[pace.length];
        double level = 1;
        for (int round = 0; round < 64; round++) {
            double full = 0;
            double open = 0;
            for (int part = 0; part < work.length; part++) {
                work[part] = Math.min(room[part], level * pace[part]);
                full += work[part] == room[part] ? room[part] : 0;
                open += work[part] == room[part] ? 0 : pace[part];
            }
            if (open == 0 || (1 - full) / open <= level) {
                break;
            }
            level = (1 - full) / open;
        }
        return normalised(work);
    }

    int parts() {
        return share[0].length;
    }

    /** Of two groups of parts, as fractions of what both get. A side may use half of its spare room; later splits need the rest. */
    TargetShares between(int[][] groups) {
        double[][] sides = new double[share.length][2];
        for (int resource = 0; resource < share.length; resource++) {
            for (int side = 0; side < 2; side++) {
                for (int part : groups[side]) {
                    sides[resource][side] += share[resource][part];
                }
            }
        }
        double allWork = sides[GoalPrices.WORK][0] + sides[GoalPrices.WORK][1];
        for (int resource = 0; resource < share.length; resource++) {
            double all = sides[resource][0] + sides[resource][1];
            for (int side = 0; side < 2; side++) {
                double own = sides[resource][side];
                sides[resource][side] =
                        resource == GoalPrices.MEMORY ? (own / all + own / Math.min(allWork, all)) / 2 : own / all;
            }
        }
        return new TargetShares(sides);
    }

    void write(Packet packet) {
        packet.put(share.length);
        for (double[] ofResource : share) {
            packet.put(ofResource);
        }
    }

    static TargetShares read(Packet packet) {
        double[][] share = new double[packet.nextInt()][];
        Arrays.setAll(share, resource -> packet.nextDoubles());
        return new TargetShares(share);
    }
}
