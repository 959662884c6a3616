package org.ghostfit.mesh;

/**
 * Allows only moves that split no piece of a part: those after which a short search still finds a path between all the
 * cell's neighbors in its part. It may refuse a harmless move, and never allows a harmful one. It belongs to one thread.
 */
public final class ConnectivityGuard {
    private static final int MOST_VISITS = 96;

    private final int[] start;
    private final int[] neighbors;
    private final int[] part;
    /** By cell: the search that visited it last, or its negative if that search has yet to find it. */
    private final int[] mark;

    private final int[] queue;
    private int search;

    /** The part of each cell is read live. */
    public ConnectivityGuard(Graph graph, int[] part) {
        this.part = part;
        start = graph.start();
        neighbors = graph.neighbors();
        mark = new int[part.length];
        queue = new int[part.length];
    }

    public boolean mayLeave(int cell) {
        int own = part[cell];
        int missing = -1;
        search++;
        for (int e = start[cell]; e < start[cell + 1]; e++) {
            if (part[neighbors[e]] == own) {
                queue[0] = neighbors[e];
                mark[queue[0]] = -search;
                missing++;
            }
        }
        if (missing <= 0) {
            return true;
        }
        mark[cell] = search;
        mark[queue[0]] = search;
        for (int head = 0, size = 1, most = MOST_VISITS + missing; head < size && head < most; head++) {
            for (int e = start[queue[head]], end = start[queue[head] + 1]; e < end; e++) {
                int other = neighbors[e];
                if (part[other] == own && mark[other] != search) {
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
