package org.ghostfit.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;

/** Ways to order a graph. All go piece by piece, in the same sequence, so that each piece can take its best. */
final class Sweeps {
    private final Graph graph;
    private final Rows pieces;
    private final int[] distance;
    private final int[] queue;

    Sweeps(Graph graph) {
        this.graph = graph;
        int n = graph.cells();
        Rows byLowestCell = Rows.groupedBy(Pieces.of(graph, new int[n]), n);
        pieces = new Rows(Arrays.stream(byLowestCell.start()).distinct().toArray(), byLowestCell.values());
        distance = new int[n];
        queue = new int[n];
    }

    /** Piece p takes the positions from {@code pieceStarts()[p]} up to the next. */
    int[] pieceStarts() {
        return pieces.start();
    }

    /** The same attempt gives the same order. Attempts take turns among the methods, from random ends. */
    int[] order(int attempt) {
        SeededRandom random = new SeededRandom(attempt);
        IntArrayList order = new IntArrayList(graph.cells());
        int[] scratch = new int[graph.cells()];
        byte[] marks = new byte[graph.cells()];
        for (int piece = 0; piece < pieces.count(); piece++) {
            int size = pieces.size(piece);
            int end = search(piece, pieces.values()[pieces.start()[piece] + random.nextInt(size)]);
            int start = search(piece, end);
            switch (attempt % 5) {
                case 0 -> sloan(start, 2, scratch, marks, order);
                case 1 -> order.addElements(order.size(), queue, 0, size);
                case 2 -> sloan(start, 16, scratch, marks, order);
                case 3 -> smallBranchesFirst(size, scratch, marks, order);
                default -> sloan(start, 1, scratch, marks, order);
            }
        }
        return order.elements();
    }

    /** Fills the queue breadth first, and the distances. Returns a farthest cell of least degree. */
    private int search(int piece, int root) {
        for (int e = pieces.start()[piece]; e < pieces.start()[piece + 1]; e++) {
            distance[pieces.values()[e]] = -1;
        }
        distance[root] = 0;
        queue[0] = root;
        int far = root;
        for (int head = 0, size = 1; head < size; head++) {
            int u = queue[head];
            far = distance[u] > distance[far] || graph.degree(u) < graph.degree(far) ? u : far;
            for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
                int v = graph.neighbors()[e];
                if (distance[v] < 0) {
                    distance[v] = distance[u] + 1;
                    queue[size++] = v;
                }
            }
        }
        return far;
    }

    /** Sloan's rule: next comes the cell that is farthest from the end and makes the fewest new cells live. */
    private void sloan(int start, int weight, int[] liveAround, byte[] marks, IntArrayList order) {
        final byte live = 1;
        final byte placed = 2;
        LongHeapPriorityQueue heap = new LongHeapPriorityQueue();
        heap.enqueue(start);
        IntArrayList woken = new IntArrayList();
        while (!heap.isEmpty()) {
            int cell = (int) heap.dequeueLong();
            if (marks[cell] == placed) {
                continue;
            }
            order.add(cell);
            woken.clear();
            woken.add(cell);
            graph.appendNeighbors(cell, woken);
            for (int i = 0; i < woken.size(); i++) {
                int u = woken.getInt(i);
                if (marks[u] != 0) {
                    continue;
                }
                marks[u] = live;
                // The position before the row stands for u itself.
                for (int e = graph.start()[u] - 1; e < graph.start()[u + 1]; e++) {
                    int v = e < graph.start()[u] ? u : graph.neighbors()[e];
                    long priority = (long) weight * (graph.degree(v) - ++liveAround[v]) - distance[v];
                    heap.enqueue((priority << 32) + v);
                }
            }
            marks[cell] = placed;
        }
    }

    /** Depth first over the breadth-first tree. A cell waits only for its small branches, so a tree has log width. */
    private void smallBranchesFirst(int size, int[] below, byte[] marks, IntArrayList order) {
        for (int i = size - 1; i >= 0; i--) {
            int u = queue[i];
            below[u]++;
            for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
                if (distance[graph.neighbors()[e]] < distance[u]) {
                    below[graph.neighbors()[e]] += below[u];
                    break;
                }
            }
        }
        IntArrayList stack = IntArrayList.of(queue[0]);
        marks[queue[0]] = 1;
        while (!stack.isEmpty()) {
            int u = stack.popInt();
            order.add(u);
            int from = stack.size();
            for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
                int v = graph.neighbors()[e];
                if (marks[v] == 0) {
                    marks[v] = 1;
                    stack.add(v);
                }
            }
            IntArrays.mergeSort(stack.elements(), from, stack.size(), (a, b) -> Integer.compare(below[b], below[a]));
        }
    }
}
