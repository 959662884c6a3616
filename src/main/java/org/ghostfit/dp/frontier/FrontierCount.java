package org.ghostfit.dp.frontier;

import org.ghostfit.base.RunClock;

/** How hard a layout is, measured by walking its frontiers for two parts without any totals. More parts only add. */
public final class FrontierCount {
    /** Beyond this, not even the backward bounds can be held, and each frontier has many states. */
    private static final int MOST_WORDS_IN_A_PHASE = 1 << 21;

    /** The walk stops without a verdict here, since a long narrow mesh could keep it busy for minutes. */
    private static final long MOST_WALKED = 20_000_000;

    private static final long COMFORTABLE = 10_000_000;

    private FrontierCount() {}

    /** Whether one phase alone has too many frontiers. */
    public static boolean tooWide(CostedInstance mesh, RunClock clock) {
        // Each live item is held by one side, the other or both.
        boolean possible = StrictMath.pow(3, new Frontier(mesh).slots()) > MOST_WORDS_IN_A_PHASE;
        return possible && count(mesh, MOST_WALKED, clock) == Long.MAX_VALUE;
    }

    /** Whether the layout has at most so many frontiers. The cost is by that number. */
    public static boolean within(CostedInstance mesh, long frontiers, RunClock clock) {
        return count(mesh, frontiers, clock) <= frontiers;
    }

    /** The frontiers of all phases, counted until they are more than given or time runs out; the largest long if it is too wide. */
    private static long count(CostedInstance mesh, long most, RunClock clock) {
        Instance instance = mesh.instance();
        long[][] time = {instance.time()[0], instance.time()[0]};
        long[][] memory = {instance.memory()[0], instance.memory()[0]};
        long[][] cost = mesh.costed() ? new long[][] {mesh.cost()[0], mesh.cost()[0]} : mesh.cost();
        Frontier frontier = new Frontier(
                new CostedInstance(new Instance(time, instance.needs(), memory, new long[2], new long[2]), cost, 0));
        FrontierSet keys = new FrontierSet(frontier.words());
        long[] key = new long[frontier.words()];
        keys.add(key, 0);
        long frontiers = 0;
        for (int cell = 0; cell < instance.cells() && frontiers <= most && !clock.expired(); cell++) {
            Frontier.Step step = frontier.step(cell);
            FrontierSet children = new FrontierSet(key.length, keys.size());
            for (int node = 0; node < keys.size(); node++) {
                for (int part = 0; part < 2; part++) {
                    step.place(keys.keys(), node * key.length, part, key, 0);
                    children.add(key, 0);
                }
            }
            keys = children;
            frontiers += keys.size();
            if ((long) keys.size() * key.length > MOST_WORDS_IN_A_PHASE) {
                return Long.MAX_VALUE;
            }
        }
        return frontiers;
    }

    /** Whether an exact run for two parts is likely to end within minutes. */
    public static boolean comfortable(CostedInstance mesh) {
        return within(mesh, COMFORTABLE, RunClock.silent());
    }
}
