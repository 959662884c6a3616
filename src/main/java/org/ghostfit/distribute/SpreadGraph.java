package org.ghostfit.distribute;

/**
 * One rank's share, by the {@link Deal}, of the cells or of a coarser level's clusters. Lists are by place on this
 * rank, and name other vertices by their global numbers, rising.
 *
 * @param size the vertices of all ranks
 * @param weights of the edges; empty if all weigh 1
 * @param cornerStart empty, as are the corners, unless nodes count
 */
record SpreadGraph(
        long size,
        Numbers time,
        Numbers memory,
        Numbers start,
        Numbers neighbors,
        Numbers weights,
        Numbers cornerStart,
        Numbers corners) {
    int held() {
        return time.size();
    }

    int first(int vertex) {
        return start.getInt(vertex);
    }

    int degree(int vertex) {
        return first(vertex + 1) - first(vertex);
    }

    long weight(int end) {
        return weights.size() == 0 ? 1 : weights.get(end);
    }

    /** Of this rank's edge ends. */
    long endWeight() {
        return weights.size() == 0 ? neighbors.size() : weights.sum();
    }

    int firstCorner(int vertex) {
        return cornerStart.size() == 0 ? 0 : cornerStart.getInt(vertex);
    }

    /** The same vertices and edges, with other weights and no nodes. */
    SpreadGraph weighted(Numbers otherMemory, Numbers otherWeights) {
        return new SpreadGraph(size, time, otherMemory, start, neighbors, otherWeights, new Numbers(), new Numbers());
    }
}
