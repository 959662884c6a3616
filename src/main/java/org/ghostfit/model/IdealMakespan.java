package org.ghostfit.model;

import java.util.Arrays;
import org.ghostfit.base.ExactMath;

/** The makespan if cells could be divided and memory were free: ⌈Σp / k⌉ for equal parts. A lower bound. */
public final class IdealMakespan {
    private static final int STEPS = 60;

    private IdealMakespan() {}

    /** Groups do not change it, since its cells are divisible anyway. */
    public static long of(Problem problem) {
        return ofOwnCells(problem.grouping().map(Problem.Grouping::cells).orElse(problem));
    }

    /** The same if only the problem's own cells could be divided, which may be groups. It is no less. */
    static long ofOwnCells(Problem given) {
        Problem problem = given.withWorkingParts();
        if (problem.weights().kinds() > 1) {
            return unrelated(problem);
        }
        long[] unlimited = new long[problem.parts().count()];
        Arrays.fill(unlimited, Long.MAX_VALUE);
        return sharing(ExactMath.sum(problem.timeOn(0)), problem.parts(), unlimited);
    }

    /** The least makespan under which the parts, each taking no more than its {@code most}, take all the work. */
    static long sharing(long work, Parts parts, long[] most) {
        return ExactMath.least(parts.speeds().load(0, work), makespan -> {
            long taken = 0;
            for (int part = 0; part < most.length; part++) {
                taken = ExactMath.add(taken, Math.min(most[part], parts.speeds().workWithin(part, makespan)));
            }
            return taken >= work;
        });
    }

    /**
     * An upper bound on the least makespan if memory is free: one within which {@link #filling} places every cell. It
     * leaves a part only within the largest cell of its limit, and here the parts have by then taken all the work.
     */
    static long ofFilling(Problem problem) {
        long[][] byKind = problem.weights().time();
        long[] slowest = byKind.length == 1 ? byKind[0] : byKind[0].clone();
        for (int kind = 1; kind < byKind.length; kind++) {
            for (int cell = 0; cell < slowest.length; cell++) {
                slowest[cell] = Math.max(slowest[cell], byKind[kind][cell]);
            }
        }
        long work = ExactMath.sum(slowest);
        long unused = Math.max(0, ExactMath.max(slowest) - 1);
        Parts parts = problem.parts();
        long allInOne = parts.speeds().load(0, ExactMath.sum(problem.timeOn(0)));
        return work == Long.MAX_VALUE
                ? allInOne
                : ExactMath.least(allInOne, makespan -> {
                    long taken = 0;
                    for (long most : parts.workWithin(makespan)) {
                        taken = ExactMath.add(taken, Math.max(0, most - unused));
                    }
                    return taken >= work;
                });
    }

    /** The partition that fills one part after another, with the cells in their order, up to {@link #ofFilling}. */
    static int[] filling(Problem problem, long makespan) {
        long[] left = problem.parts().workWithin(makespan);
        int[] owner = new int[problem.cells()];
        for (int cell = 0, part = 0; cell < owner.length; cell++) {
            while (problem.timeOn(part)[cell] > left[part]) {
                part++;
            }
            left[part] -= problem.timeOn(part)[cell];
            owner[cell] = part;
        }
        return owner;
    }

    /**
     * With any price y per kind, every partition has Σ y × work ≥ Σ over cells of their cheapest y × time. Raising the
     * price of the kinds that the cheapest choice overloads approaches the best such bound, that of the linear program.
     */
    private static long unrelated(Problem problem) {
        Parts parts = problem.parts();
        long[][] time = problem.weights().time();
        double[] speed = new double[time.length];
        for (int part = 0; part < parts.count(); part++) {
            speed[parts.kind()[part]] += (double) parts.speeds().speed()[part];
        }
        double[] price = new double[time.length];
        Arrays.setAll(price, kind -> 1.0 / (double) (ExactMath.sum(time[kind]) + 1));
        double best = 0;
        for (int step = 0; step < STEPS; step++) {
            long[] work = cheapestChoice(time, price);
            double cost = 0;
            double supply = 0;
            for (int kind = 0; kind < time.length; kind++) {
                cost += price[kind] * (double) work[kind];
                supply += price[kind] * speed[kind];
            }
            best = Math.max(best, cost / supply);
            double factor = 1 + StrictMath.pow(0.85, step);
            for (int kind = 0; kind < time.length; kind++) {
                price[kind] *= (double) work[kind] > speed[kind] * cost / supply ? factor : 1;
            }
        }
        // The margin is far above the rounding of the few products and sums above.
        return (long) Math.ceil(best * (double) parts.speeds().scale() * (1 - 1e-9));
    }

    private static long[] cheapestChoice(long[][] time, double[] price) {
        long[] work = new long[time.length];
        for (int cell = 0; cell < time[0].length; cell++) {
            int best = 0;
            for (int kind = 1; kind < time.length; kind++) {
                if (price[kind] * (double) time[kind][cell] < price[best] * (double) time[best][cell]) {
                    best = kind;
                }
            }
            work[best] += time[best][cell];
        }
        return work;
    }
}
