package org.ghostfit.mesh;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;

/**
 * Renumbers a graph breadth first, in one pass. Mesh files come in an order that misses the cache at every neighbor, so
 * the rows of queued cells are first copied by loops without branches, whose misses overlap. While one thread names the
 * neighbors in the rows that are copied, the others copy the next. The order is that of a plain search.
 */
final class BreadthFirstNumbering {
    /** Cells whose rows one task copies. */
    private static final int BLOCK = 512;

    /** With a shorter queue, waking a thread costs more than it saves. */
    private static final int LEAST_SHARED = 4 * BLOCK;

    private static final int MOST_BLOCKS = 16;

    private final int[] start;
    private final int[] neighbors;
    private final int[] order;
    private final int[] position;
    private final int[] newStart;
    private final int[] renamed;
    private int queued;

    BreadthFirstNumbering(Graph graph) {
        start = graph.start();
        neighbors = graph.neighbors();
        order = new int[graph.cells() + 1];
        position = Indices.filled(graph.cells(), -1);
        newStart = new int[graph.cells() + 1];
        renamed = new int[start[graph.cells()]];
    }

    /** The rows of a stretch of the queue, copied. Its arrays serve many stretches in turn. */
    private final class Block {
        private final int[] source = new int[BLOCK];
        private final int[] rowEnd = new int[BLOCK];
        private int[] ends = new int[0];
        private int from;
        private int size;

        void copy(int first, int last) {
            from = first;
            size = last - first;
            int length = 0;
            for (int i = 0; i < last - first; i++) {
                int cell = order[first + i];
                source[i] = start[cell];
                length += start[cell + 1] - start[cell];
                rowEnd[i] = length;
            }
            if (ends.length < length) {
                ends = new int[length + length / 4];
            }
            int[] copied = ends;
            for (int i = 0, e = 0; i < last - first; i++) {
                for (int at = source[i], end = rowEnd[i]; e < end; e++) {
                    copied[e] = neighbors[at++];
                }
            }
        }

        /** Replaces cells by their positions, and queues those that have none yet. */
        void name() {
            int offset = newStart[from];
            for (int i = 0; i < size; i++) {
                newStart[from + i + 1] = offset + rowEnd[i];
            }
            int[] cells = ends;
            int[] positions = position;
            int[] queue = order;
            int[] names = renamed;
            int tail = queued;
            for (int e = 0, end = rowEnd[size - 1]; e < end; e++) {
                int cell = cells[e];
                int unseen = positions[cell] >>> 31;
                int name = positions[cell] + unseen * (tail + 1);
                names[offset + e] = name;
                positions[cell] = name;
                queue[tail] = cell;
                tail += unseen;
            }
            queued = tail;
        }
    }

    /** The graph that it returns has no weights. */
    Graph.Renumbered run(ThreadPool threads) {
        Block[][] blocks = new Block[2][Math.min(MOST_BLOCKS, position.length / BLOCK + 1)];
        for (Block[] half : blocks) {
            Arrays.setAll(half, block -> new Block());
        }
        for (int head = 0, root = 0, waiting = 0, turn = 0; head < position.length || waiting > 0; turn ^= 1) {
            if (head == queued && waiting == 0) {
                while (position[root] >= 0) {
                    root++;
                }
                position[root] = queued;
                order[queued++] = root;
            }
            // Half of what is known is left for the next turn, so that there is always something to name and to copy.
            int known = queued - head;
            int cells = Math.min(blocks[0].length * BLOCK, waiting == 0 && known >= LEAST_SHARED ? known / 2 : known);
            waiting = step(blocks[turn], waiting, blocks[turn ^ 1], head, head + cells, threads);
            head += cells;
        }
        return new Graph.Renumbered(Arrays.copyOf(order, position.length), new Graph(newStart, renamed));
    }

    /** Names the copied blocks, and copies a stretch of the queue. Returns the blocks that this takes. */
    private int step(Block[] copied, int count, Block[] free, int from, int to, ThreadPool threads) {
        int taken = (to - from + BLOCK - 1) / BLOCK;
        (to - from < LEAST_SHARED / 2 ? ThreadPool.CALLER : threads).forEach(taken + 1, (task, thread) -> {
            if (task > 0) {
                free[task - 1].copy(from + (task - 1) * BLOCK, Math.min(to, from + task * BLOCK));
            }
            for (int block = 0; task == 0 && block < count; block++) {
                copied[block].name();
            }
        });
        return taken;
    }
}
