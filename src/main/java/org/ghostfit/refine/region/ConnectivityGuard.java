package org.ghostfit.refine.region;

/**
 * Allows only moves that split no piece of a part: those after which a short search inside the region still finds a
 * path between all the cell's neighbors on its side. It may refuse a harmless move, and never allows a harmful one.
 */
final class ConnectivityGuard {
    private static final int MOST_VISITS = 96;

    private final int[] start;
    private final int[] neighbors;
    private final int[] fixed;
    private final GainCache gains;
    /** By cell: the search that visited it last, or its negative if that search has yet to find it. */
    private final int[] mark;

    private final int[] queue;
    private int search;

    ConnectivityGuard(Region.Faces faces, GainCache gains) {
        this.gains = gains;
        start = faces.among().start();
        neighbors = faces.among().neighbors();
        fixed = faces.fixed();
        mark = new int[gains.side.length];
        queue = new int[mark.length];
    }

    boolean allows(int cell) {
        int missing = gains.beside(cell) - 1;
        int[] side = gains.side;
        int own = side[cell];
        if (missing <= 0 || fixed[2 * cell + own] > 0) {
            return missing <= 0;
        }
        search++;
        for (int e = start[cell]; e < start[cell + 1]; e++) {
            if (side[neighbors[e]] == own) {
                queue[0] = neighbors[e];
                mark[queue[0]] = -search;
            }
        }
        mark[cell] = search;
        mark[queue[0]] = search;
        for (int head = 0, size = 1, most = MOST_VISITS + missing; head < size && head < most; head++) {
            for (int e = start[queue[head]], end = start[queue[head] + 1]; e < end; e++) {
                int other = neighbors[e];
                if (side[other] == own && mark[other] != search) {
                    if (mark[other] == -search && --missing == 0) {
                        return true;
                    }
                    mark[other] = search;
                    queue[size++] = other;
                }
            }
        }
        return false;
    }
}
