package org.ghostfit.dp.frontier;

/**
 * How finely the {@link LevelTables} tell ghost memories apart: as finely as their time and their bytes allow.
 *
 * @param width of a level while it is worked out
 * @param stride of those levels in a stored one
 * @param rough whether they are wider than they need be
 */
record Levels(long width, int stride, boolean rough) {
    static final int BYTES_PER_STORED_FRONTIER = 44;
    private static final int BYTES_PER_ROW = LevelTables.ROW * Integer.BYTES;
    static final int LEAST_BYTES_PER_FRONTIER =
            FrontierGraph.BYTES_PER_FRONTIER + BYTES_PER_STORED_FRONTIER + BYTES_PER_ROW;

    private static final int MOST_LEVELS = 256;

    /** The rows that may be worked out, for each frontier that is allowed, and in all. */
    private static final int WORK_PER_FRONTIER = 16;

    private static final double MOST_WORK = 160e6;

    /** More stored rows than this buy little, unless the frontiers need them. */
    private static final double USUAL_ROWS = 6e6;

    private static final double ROUGH_WORK = 3e6;
    private static final double ROUGH_ROWS = 0.7e6;

    /** With more frontiers the graph takes most of the time, and with more cells the runs on rough bounds do. */
    private static final int MOST_ROUGH_FRONTIERS = 1_000_000;

    private static final int MOST_ROUGH_CELLS = 1000;

    static Levels of(Split split, FrontierGraph graph, long mostFrontiers, long bytes, boolean mayBeRough) {
        double slack = 0;
        double widestSlack = 0;
        double frontiers = 0;
        for (FrontierGraph.Layer layer : graph.layers()) {
            double ofLayer = 0;
            for (long left : layer.slack()) {
                ofLayer += (double) Math.max(0, left);
                frontiers += left < 0 ? 0 : 1;
            }
            slack += ofLayer;
            widestSlack = Math.max(widestSlack, ofLayer);
        }
        double rows = Math.max(1, ((double) bytes - frontiers * BYTES_PER_STORED_FRONTIER) / BYTES_PER_ROW - frontiers);
        // The two fine layers come on top of the stored ones, but the heap holds no states yet.
        double inLayer = Math.min(rows / 4, (double) Integer.MAX_VALUE / LevelTables.ROW / 4);
        long least = Math.max(Math.max(0, split.room.budget()) / MOST_LEVELS, (long) (widestSlack / inLayer));
        double work = Math.min(MOST_WORK, (double) mostFrontiers * WORK_PER_FRONTIER);
        double stored = Math.min(rows, Math.max(Math.min(USUAL_ROWS, work / 8), 2 * frontiers));
        Levels fine = within(slack, least, work, stored, false);
        Levels rough = within(slack, least, Math.min(work, ROUGH_WORK), Math.min(stored, ROUGH_ROWS), true);
        return mayBeRough
                        && frontiers <= MOST_ROUGH_FRONTIERS
                        && split.cells() <= MOST_ROUGH_CELLS
                        && rough.width * rough.stride > fine.width * fine.stride
                ? rough
                : fine;
    }

    private static Levels within(double slack, long least, double work, double stored, boolean rough) {
        long width = 1 + Math.max(least, (long) (slack / work));
        return new Levels(width, 1 + (int) Math.min(MOST_LEVELS, slack / (double) width / stored), rough);
    }
}
