package org.ghostfit.multilevel;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.refine.cost.HostGoal;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Level;

/**
 * What each part should get in the first partition, in the weights of a {@link #plain} level.
 *
 * @param time by part; it adds up to the level's
 * @param most by resource, then by part; each adds up to at least the level's
 */
record Shares(double[] time, double[][] most) {
    /** Where the makespan's limit leaves less, the first partition still gets this room; later stages take it back. */
    private static final double LEAST_SLACK = 1.01;

    /**
     * The same graph with one time, the mean over the kinds, each scaled to the total of the first; and with nothing
     * that names a part or an item.
     */
    static Level plain(Level level) {
        long[][] columns = new long[level.resources()][];
        Arrays.setAll(columns, level::column);
        if (level.kinds() > 1) {
            double[] mean = new double[level.size()];
            for (int kind = 0; kind < level.kinds(); kind++) {
                double factor = total(level.weight()[0]) / total(level.weight()[kind]) / level.kinds();
                for (int v = 0; v < mean.length; v++) {
                    mean[v] += factor * (double) level.weight()[kind][v];
                }
            }
            columns[0] = Arrays.stream(mean).mapToLong(Math::round).toArray();
        }
        return new Level(
                level.graph(), level.edge(), columns, 1, level.ghostRate(), new int[0], new int[0], Optional.empty());
    }

    private static double total(long[] column) {
        return (double) Math.max(1, ExactMath.sum(column));
    }

    static Shares of(Level given, Level plain, SearchGoal goal) {
        int k = goal.parts();
        double[][] most = new double[plain.resources()][k];
        double allTime = total(plain.column(SearchGoal.TIME));
        double allMemory = total(plain.column(SearchGoal.MEMORY));
        double[] ofKind = new double[given.kinds()];
        Arrays.setAll(ofKind, kind -> allTime / total(given.weight()[kind]));
        for (int r = 0; r < most.length; r++) {
            for (int part = 0; part < k; part++) {
                double limit = (double) goal.resources()[r].most()[part] + 1e-3;
                most[r][part] = r == SearchGoal.TIME
                        ? limit * ofKind[goal.kind()[part]]
                        : r == SearchGoal.MEMORY ? Math.min(2 * allMemory, goal.ownShare() * limit) : limit;
            }
            raiseTo(most[r], LEAST_SLACK * total(plain.column(r)));
        }
        double slack = Arrays.stream(most[SearchGoal.TIME]).sum() / allTime;
        double[] room = most[SearchGoal.MEMORY];
        double[] usable = room.clone();
        if (goal.limitsHosts()) {
            Arrays.setAll(usable, part -> Math.min(room[part], ofHost(goal, part)));
            raiseTo(usable, LEAST_SLACK * allMemory);
        }
        double[] time = filled(most[SearchGoal.TIME], scaled(usable, allTime / allMemory), allTime);
        most[SearchGoal.TIME] = scaled(time, slack);
        if (goal.lowersPeak()) {
            // The fastest part sets the peak, and the others may have as much.
            double peak = slack * Arrays.stream(time).max().orElseThrow() * allMemory / allTime;
            Arrays.setAll(room, part -> Math.min(peak, room[part]));
        }
        return new Shares(time, most);
    }

    /** A part's even share of what its host has for memory away from borders. */
    static double ofHost(SearchGoal goal, int part) {
        HostGoal hosts = goal.hosts().orElseThrow();
        int host = hosts.ofPart()[part];
        return goal.ownShare()
                * (double) Math.max(1, hosts.hosts().capacity()[host])
                / hosts.hosts().size(host);
    }

    private static void raiseTo(double[] values, double sum) {
        double factor = Math.max(1, sum / Arrays.stream(values).sum());
        Arrays.setAll(values, i -> factor * values[i]);
    }

    private static double[] scaled(double[] values, double factor) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, i -> factor * values[i]);
        return scaled;
    }

    /** An amount in proportion to the paces, except that nobody gets more than their room, which must suffice. */
    static double[] filled(double[] pace, double[] room, double amount) {
        double[] share = new double[pace.length];
        for (double level = 0; ; ) {
            double full = 0;
            double open = 0;
            for (int i = 0; i < share.length; i++) {
                boolean capped = level * pace[i] >= room[i];
                share[i] = capped ? room[i] : level * pace[i];
                full += capped ? room[i] : 0;
                open += capped ? 0 : pace[i];
            }
            if (open == 0 || (amount - full) / open <= level) {
                return share;
            }
            level = (amount - full) / open;
        }
    }
}
