package org.ghostfit.refine.state;

import org.ghostfit.mesh.Graph;

/**
 * The edges between hosts. A move between two hosts also changes which edges to third parts cross the network. Their
 * hosts are read from a copy that is renewed between sweeps, so that it does not matter what other threads do meanwhile.
 */
final class HostBorders {
    private final Level level;
    private final int[] owner;
    private final int[] hostOfPart;
    private final int[] hostOfVertex;

    /** The owners are read live. */
    HostBorders(Level level, int[] owner, int[] hostOfPart) {
        this.level = level;
        this.owner = owner;
        this.hostOfPart = hostOfPart;
        hostOfVertex = new int[owner.length];
        renew();
    }

    void renew() {
        for (int v = 0; v < owner.length; v++) {
            hostOfVertex[v] = hostOfPart[owner[v]];
        }
    }

    boolean lieApart(int a, int b) {
        return hostOfPart[a] != hostOfPart[b];
    }

    /** The weight of a vertex's edges to third parts on the host of {@code a}, less that to those on the host of {@code b}. */
    long pull(int v, int a, int b) {
        int[] neighbors = level.graph().neighbors();
        long pull = 0;
        for (int e = level.graph().start()[v], end = level.graph().start()[v + 1]; e < end; e++) {
            int u = neighbors[e];
            if (owner[u] != a && owner[u] != b) {
                pull += hostOfVertex[u] == hostOfPart[a]
                        ? level.edge(e)
                        : hostOfVertex[u] == hostOfPart[b] ? -level.edge(e) : 0;
            }
        }
        return pull;
    }

    /** The weight of all edges between hosts, given that of each vertex's cut edges. */
    long cut(int[] external) {
        Graph graph = level.graph();
        long ends = 0;
        for (int v = 0; v < owner.length; v++) {
            for (int e = graph.start()[v]; external[v] > 0 && e < graph.start()[v + 1]; e++) {
                ends += lieApart(owner[v], owner[graph.neighbors()[e]]) ? level.edge(e) : 0;
            }
        }
        return ends / 2;
    }
}
