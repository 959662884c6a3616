package org.ghostfit.model.bound;

/**
 * The work that a bound may take, counted so that no clock has a say.
 *
 * @param mostListed if the cells' needs together are more, borders are not counted
 * @param passes the searches of the whole network that all trees together may amount to
 */
public record Budget(int mostListed, int passes, long mostSteps) {
    public static final Budget FAST = new Budget(5_000, 2, 20_000);
    public static final Budget NORMAL = new Budget(700_000, 24, 4_000_000);
    public static final Budget STRONG = new Budget(8_000_000, 192, 80_000_000);

    /** So few cost nothing, and are what a tiny mesh needs for a tree from every cell. */
    private static final long LEAST_STEPS = 20_000;

    /** The table entries that the trees in a network may look at. */
    public long steps(Network network) {
        return Math.min(mostSteps, Math.max(LEAST_STEPS, passes * network.size()));
    }
}
