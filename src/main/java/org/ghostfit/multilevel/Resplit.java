package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Weights;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.RegionSolver;
import org.ghostfit.refine.Regions;
import org.ghostfit.refine.Scale;
import org.ghostfit.refine.Stage;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Region;
import org.ghostfit.refine.state.Standing;

/**
 * Splits a few neighboring parts anew, or runs a V-cycle on them, and keeps the result if it is better. Moves along
 * borders cannot add, remove or relocate a cut; this can. It is "the best of several tries" for any number of parts,
 * since each few parts keep their own best.
 *
 * @param work the edge ends and vertices of all regions together. A level too large for one round gets none.
 */
record Resplit(double work, int mostRounds) implements Stage {
    private static final int MOST_PARTS = 8;
    private static final int LEAST_PARTS = 2;

    /** One part in so many is drawn from anywhere if limits are broken, since room may be far away. */
    private static final int DISTANT = 5;

    /** Fewer regions than this are tried several times each, so that threads have work. */
    private static final int LEAST_TASKS = 2;

    @Override
    public void improve(Assignment assignment, Context context) {
        Level level = assignment.level();
        double pass = level.pass();
        if (assignment.parts() == 1 || pass > work) {
            return;
        }
        Regions regions = new Regions(assignment, context);
        double left = Math.min(work, mostRounds * pass);
        while (left > 0 && !context.clock().expired()) {
            context.clock().progress(() -> "placing cuts anew");
            Scale.useStrict(assignment);
            List<Border> groups = groups(assignment, context);
            int tries = groups.size() < LEAST_TASKS ? LEAST_TASKS : 1;
            regions.solve(groups, 0, new Solver(), tries);
            left -= tries * pass;
        }
    }

    /** Deals the parts into groups of neighbors, with all their vertices. Those over a limit choose first. */
    private static List<Border> groups(Assignment assignment, Context context) {
        int k = assignment.parts();
        SeededRandom random = context.random();
        List<Border> borders = Border.all(assignment, context.threads());
        Rows bordersOfPart = Border.byPart(borders, k);
        Rows members = Rows.groupedBy(assignment.owner(), k);
        int[] order = Indices.identity(k);
        random.shuffle(order, 0, k);
        boolean[] over = new boolean[k];
        Resource[] limits = assignment.limits().resources();
        for (int total = 0; total < k * assignment.level().resources(); total++) {
            over[total % k] |=
                    assignment.total(total / k, total % k) > limits[total / k].most()[total % k];
        }
        IntArrays.stableSort(order, (a, b) -> Boolean.compare(over[b], over[a]));
        boolean[] taken = new boolean[k];
        long[] contact = new long[k];
        List<Border> groups = new ArrayList<>();
        int spare = k - 1;
        for (int root : order) {
            IntArrayList group = new IntArrayList();
            IntArrayList around = new IntArrayList();
            int size = LEAST_PARTS + random.nextInt(MOST_PARTS - LEAST_PARTS + 1);
            for (int next = taken[root] ? -1 : root; next >= 0 && group.size() < size; ) {
                taken[next] = true;
                group.add(next);
                for (int i = bordersOfPart.start()[next]; i < bordersOfPart.start()[next + 1]; i++) {
                    Border border = borders.get(bordersOfPart.values()[i]);
                    // A region knows nothing of hosts, so it spans two only for the sake of a limit.
                    if (!over[root] && assignment.surcharge(root, border.other(next)) > 0) {
                        continue;
                    }
                    if (contact[border.other(next)] == 0) {
                        around.add(border.other(next));
                    }
                    contact[border.other(next)] += border.vertices().length;
                }
                next = drawn(around, contact, taken, random);
                boolean alone = bordersOfPart.size(group.topInt()) == 0;
                // A region in two places could give a connected part a piece in each.
                boolean mayLieApart = !assignment.goal().connected() || around.isEmpty();
                boolean wantsDistant = next < 0
                        ? alone || (over[root] && group.size() == 1)
                        : over[root] && random.nextInt(DISTANT) == 0;
                if (mayLieApart && wantsDistant) {
                    while (spare >= 0 && taken[order[spare]]) {
                        spare--;
                    }
                    next = spare < 0 ? next : order[spare];
                }
            }
            around.forEach(part -> contact[part] = 0);
            if (group.size() > 1) {
                int[] vertices = members.pick(group.toIntArray()).values();
                Arrays.sort(vertices);
                if (vertices.length > 1) {
                    groups.add(new Border(group.toIntArray(), vertices));
                }
            }
        }
        return groups;
    }

    /** A part that is not taken, with a chance by its contact; or −1. */
    private static int drawn(IntArrayList around, long[] contact, boolean[] taken, SeededRandom random) {
        int chosen = -1;
        long sum = 0;
        for (int i = 0; i < around.size(); i++) {
            int part = around.getInt(i);
            if (!taken[part]) {
                sum += contact[part];
                chosen = random.nextInt((int) Math.min(Integer.MAX_VALUE, sum)) < contact[part] ? part : chosen;
            }
        }
        return chosen;
    }

    /** What is done to each region. */
    record Solver() implements RegionSolver {
        static final int TAG = 1;

        /** One region in so many keeps its cuts, and gets a V-cycle. */
        private static final int KEPT_CUTS = 4;

        /** A multilevel run, in sweeps of its finest level. */
        private static final double SWEEPS = 100;

        @Override
        public Region.Result solve(Region given, RunClock clock) {
            Context context = Context.task(given.seed(), clock);
            Assignment present = given.assignment();
            Standing old = Standing.of(present);
            // Until the parts fit, their time is free: the cuts that fit may be far from even.
            boolean free = old.overfill() > 0;
            Region region = free ? given.with(given.goal().withFreeTime()) : given;
            Assignment before = free ? region.assignment() : present;
            Plan plan = LevelPlans.forRegion(region.goal(), free, context.random());
            Assignment after = context.random().nextInt(KEPT_CUTS) == 0
                    ? Multilevel.cycle(before, plan, context)
                    : Multilevel.split(region.level(), region.goal(), plan, context);

            boolean better = old.overfill() == 0
                    ? !old.betterThan(Standing.of(after))
                    : Estimate.of(after) < Estimate.of(before);
            better &= emptyParts(after) <= emptyParts(before) || old.overfill() > 0;
            if (better && region.level().home().length == 0 && !region.level().hasFixed()) {
                after.renumber(PartNumbering.closest(
                        region.goal(), after.owner(), region.owner(), Weights.ones(after.owner().length)));
            }
            return better ? region.result(after, Estimate.of(after), 0) : region.result(before, Double.MAX_VALUE, 0);
        }

        private static long emptyParts(Assignment assignment) {
            return IntStream.range(0, assignment.parts())
                    .filter(part -> assignment.size(part) == 0)
                    .count();
        }

        @Override
        public double cost() {
            return SWEEPS;
        }

        @Override
        public void write(Packet packet) {
            packet.put(TAG);
        }
    }
}
