package org.ghostfit.solve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/**
 * Adds, removes and relocates cuts, which moves along borders cannot. Each step merges an overfull or slow part with a few
 * others, splits that {@link Patch} anew from coarse clusters down to cells, and keeps the split if it is better.
 */
final class Resplitter {
    private static final int MOST_PARTS = 8;

    /** One step in so many starts from the present cuts. */
    private static final int KEPT_CUTS = 5;

    /** In a comparison of splits: of memory over a capacity, and of all memory once the parts fit. */
    private static final double EXCESS_PRICE = 5;

    private static final double FITTING_PRICE = 0.3;

    /** Of a capacity: an excess whose square costs as much again as the memory itself. It spreads an excess out. */
    private static final double LARGE_EXCESS = 0.02;

    /** Of the budget: what a lower makespan is worth once the parts fit, and how long it may fail to fall by 0.2%. */
    private static final int MAKESPAN_SHARE = 3;

    private static final int PATIENCE_SHARE = 10;

    private final Problem problem;
    private final Parts parts;
    private final Goal goal;
    private final RunClock clock;
    private final SeededRandom random;
    private final Patch.Cutter cutter;
    private final int[] owner;
    private final int[][] cellsOf;
    private final long[] memory;
    private final long[] work;
    private final long base;

    /** The share of its memory that the slowest part would pay to shed a share of its work. It rises while splits fit. */
    private double urgency = 0.1;

    private long steps;

    private Resplitter(Problem problem, Goal goal, Partition start, long seed, RunClock clock) {
        this.problem = problem;
        this.goal = goal;
        this.clock = clock;
        parts = problem.parts();
        random = new SeededRandom(seed);
        cutter = new Patch.Cutter(problem);
        owner = start.owner().clone();
        Rows cells = Rows.groupedBy(owner, parts.count());
        cellsOf = new int[parts.count()][];
        Arrays.setAll(cellsOf, cells::row);
        memory = start.score().memory().clone();
        work = start.score().work().clone();
        base = problem.storage().base();
    }

    /**
     * Seeks a fit, and then the goal's makespan. It heeds no rule but groups, and may leave borders rough.
     *
     * @param budget in needs that are looked at, of which a core manages some 200 million a second
     * @return empty if it found nothing less overfull or faster
     */
    static Optional<Partition> search(
            Problem problem, Goal goal, Partition start, long budget, long seed, RunClock clock) {
        Resplitter search = new Resplitter(problem, goal, start, seed, clock);
        Optional<int[]> fitted = search.seekFit(budget);
        return search.lowerMakespan(budget).or(() -> fitted).map(owner -> Partition.of(problem, owner));
    }

    private Optional<int[]> seekFit(long budget) {
        Optional<int[]> best = Optional.empty();
        for (double least = overfill(); least > 0 && steps < budget && !clock.expired(); ) {
            clock.progress(() -> "placing cuts anew");
            if (resplit(neighborhood(this::fill), false) && overfill() > 0) {
                matchCapacities();
            }
            if (overfill() < least) {
                least = overfill();
                best = Optional.of(owner.clone());
            }
        }
        return best;
    }

    private Optional<int[]> lowerMakespan(long budget) {
        Optional<int[]> best = Optional.empty();
        long end = overfill() > 0 ? 0 : steps + budget / MAKESPAN_SHARE;
        long least = makespan();
        long lastGain = steps;
        for (long mark = least;
                least > goal.makespanLimit()
                        && steps < Math.min(end, lastGain + budget / PATIENCE_SHARE)
                        && !clock.expired(); ) {
            clock.progress(() -> "placing cuts anew");
            resplit(neighborhood(part -> (double) parts.speeds().load(part, work[part])), true);
            if (makespan() < least) {
                least = makespan();
                best = Optional.of(owner.clone());
            }
            if (least < mark - mark / 500) {
                mark = least;
                lastGain = steps;
            }
        }
        return best;
    }

    /** Gives the largest set of cells to the largest part, and so on. No other numbering is less overfull. */
    private void matchCapacities() {
        int[] byMemory = Indices.identity(parts.count());
        IntArrays.stableSort(byMemory, (a, b) -> Long.compare(memory[a], memory[b]));
        // Of equal parts, each keeps its cells.
        int[] byCapacity = byMemory.clone();
        IntArrays.stableSort(byCapacity, (a, b) -> Long.compare(parts.capacity()[a], parts.capacity()[b]));
        int[][] cells = cellsOf.clone();
        long[] held = memory.clone();
        for (int i = 0; i < byMemory.length; i++) {
            if (byMemory[i] != byCapacity[i]) {
                assign(byCapacity[i], cells[byMemory[i]], held[byMemory[i]]);
            }
        }
    }

    private void assign(int part, int[] cells, long itsMemory) {
        cellsOf[part] = cells;
        memory[part] = itsMemory;
        work[part] = 0;
        for (int cell : cells) {
            owner[cell] = part;
            work[part] += problem.timeOn(part)[cell];
        }
    }

    private long makespan() {
        return parts.speeds().makespan(work);
    }

    private double overfill() {
        double most = 0;
        for (int part = 0; part < memory.length; part++) {
            most = Math.max(most, fill(part) - 1);
        }
        return most;
    }

    private double fill(int part) {
        return (double) memory[part] / (double) Math.max(1, parts.capacity()[part]);
    }

    /** One of the worst parts, some that are joined to it, and at times a distant one that has room. */
    private int[] neighborhood(IntToDoubleFunction need) {
        int k = parts.count();
        int size = 2 + random.nextInt(Math.min(k, MOST_PARTS) - 1);
        IntArrayList chosen = IntArrayList.of(highest(need, 1 + random.nextInt(2 * k)));
        steps += 20L * k;
        IntArrayList around = new IntArrayList();
        Graph faces = problem.topology().faces();
        while (chosen.size() < size) {
            int last = chosen.topInt();
            for (int cell : cellsOf[last]) {
                for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                    int other = owner[faces.neighbors()[e]];
                    if (other != last && !around.contains(other) && !chosen.contains(other)) {
                        around.add(other);
                    }
                }
            }
            int next = around.isEmpty() || random.nextInt(5) == 0
                    ? highest(
                            part -> chosen.contains(part) ? Double.NEGATIVE_INFINITY : -need.applyAsDouble(part), k / 2)
                    : around.getInt(random.nextInt(around.size()));
            around.rem(next);
            if (!chosen.contains(next)) {
                chosen.add(next);
            }
        }
        return chosen.toIntArray();
    }

    /** Of so many parts drawn at random. */
    private int highest(IntToDoubleFunction value, int draws) {
        int best = random.nextInt(parts.count());
        for (int i = 1; i < draws; i++) {
            int other = random.nextInt(parts.count());
            best = value.applyAsDouble(other) > value.applyAsDouble(best) ? other : best;
        }
        return best;
    }

    /** Returns whether the partition changed. */
    private boolean resplit(int[] chosen, boolean fits) {
        int[] cells = Indices.joined(
                Arrays.stream(chosen).mapToObj(part -> cellsOf[part]).toArray(int[][]::new));
        Optional<Patch> patch = cells.length == 0 ? Optional.empty() : cutter.of(cells);
        steps += 10_000
                + patch.map(cut -> 20L * cut.needs().start()[cells.length]).orElse(100L * cells.length);
        if (patch.isEmpty()) {
            return false;
        }
        boolean afresh = random.nextInt(KEPT_CUTS) > 0;
        int[] side = new int[cells.length];
        for (int p = 0, v = 0; !afresh && p < chosen.length; v += cellsOf[chosen[p++]].length) {
            Arrays.fill(side, v, v + cellsOf[chosen[p]].length, p);
        }
        PatchAnnealer.Limits limits = limits(chosen, fits);
        PatchSplit levels = new PatchSplit(limits, afresh, random, clock);
        PatchAnnealer split = levels.of(patch.get(), side);
        steps += levels.steps();
        long[] before = Indices.pick(memory, chosen);
        Arrays.setAll(before, p -> before[p] - base);
        boolean stillFits = IntStream.range(0, chosen.length).allMatch(p -> split.memory()[p] <= limits.room()[p]);
        if (fits) {
            urgency = Math.max(1e-3, Math.min(3, stillFits ? urgency * 1.3 : urgency / 1.15));
        }
        if ((fits && !stillFits)
                || cost(limits, split.memory(), split.work(), fits)
                        >= cost(limits, before, Indices.pick(work, chosen), fits)) {
            return false;
        }
        Rows members = Rows.groupedBy(split.part(), chosen.length);
        for (int p = 0; p < chosen.length; p++) {
            assign(chosen[p], Indices.pick(cells, members.row(p)), base + split.memory()[p]);
        }
        return true;
    }

    private static double cost(PatchAnnealer.Limits limits, long[] memory, long[] work, boolean fits) {
        double cost = 0;
        for (int p = 0; p < memory.length; p++) {
            double over = (double) Math.max(0, memory[p] - limits.room()[p]);
            double late = Math.max(0, (double) work[p] - limits.work()[p]);
            double large = LARGE_EXCESS * (double) Math.max(1, limits.room()[p]);
            cost += (fits ? FITTING_PRICE : 1) * (double) memory[p]
                    + over * (EXCESS_PRICE + over / large)
                    + limits.workPrice()[p] * late * late;
        }
        return cost;
    }

    /** Until all parts fit, work is free. Then it is priced from halfway between the makespan and its limit. */
    private PatchAnnealer.Limits limits(int[] chosen, boolean fits) {
        long[] room = Indices.pick(parts.capacity(), chosen);
        Arrays.setAll(room, p -> room[p] - base);
        double held = 0;
        for (int part : chosen) {
            held += (double) (memory[part] - base) / chosen.length;
        }
        double[] most = new double[chosen.length];
        double[] price = new double[chosen.length];
        long makespan = makespan();
        double gap = Math.max(0.01, 0.5 * (1 - (double) goal.makespanLimit() / (double) makespan));
        for (int p = 0; fits && p < chosen.length; p++) {
            double now = (double) Math.max(1, parts.speeds().workWithin(chosen[p], makespan));
            most[p] = now * (1 - gap);
            price[p] = urgency * Math.max(1, held) / (2 * gap * now * now);
        }
        double stiffness = 0.25 * (1 << random.nextInt(5));
        return new PatchAnnealer.Limits(room, Indices.pick(parts.kind(), chosen), most, price, stiffness);
    }
}
