package org.ghostfit.dp.frontier;

/** How hard a layout is, measured by walking its frontiers for two parts without any totals. More parts only add. */
public final class FrontierCount {
    /** Beyond this, not even the backward bounds can be held, and each frontier has many states. */
    private static final int MOST_WORDS_IN_A_PHASE = 1 << 21;

    /** The walk stops without a verdict here, since a long narrow mesh could keep it busy for minutes. */
    private static final long MOST_WALKED = 20_000_000;

    private static final long COMFORTABLE = 10_000_000;

    private FrontierCount() {}

    /** Whether one phase alone has too many frontiers. */
    public static boolean tooWide(Instance instance) {
        // Each live item is held by one side, the other or both.
        boolean possible = StrictMath.pow(3, new Frontier(instance).slots()) > MOST_WORDS_IN_A_PHASE;
        return possible && count(instance, MOST_WALKED) == Long.MAX_VALUE;
    }

    /** Whether the layout has at most so many frontiers. The cost is by that number. */
    public static boolean within(Instance instance, long frontiers) {
        return count(instance, frontiers) <= frontiers;
    }

    /** The frontiers of all phases, counted until they are more than given; the largest long if it is too wide. */
    private static long count(Instance instance, long most) {
        long[][] time = {instance.time()[0], instance.time()[0]};
        long[][] memory = {instance.memory()[0], instance.memory()[0]};
        Frontier frontier = new Frontier(new Instance(time, instance.needs(), memory, new long[2], new long[2]));
        FrontierSet keys = new FrontierSet(frontier.words());
        long[] key = new long[frontier.words()];
        keys.add(key, 0);
        long frontiers = 0;
        for (int cell = 0; cell < instance.cells() && frontiers <= most; cell++) {
            Frontier.Step step = frontier.step(cell);
            FrontierSet children = new FrontierSet(key.length);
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
    public static boolean comfortable(Instance instance) {
        return within(instance, COMFORTABLE);
    }
}
