package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;

/** One pass of {@link Fm} between two parts. It belongs to one thread. */
final class FmPass {
    private static final int MOVED = -1;

    /** Of the energy of a cut edge: a gain below this is rounding. */
    private static final double NO_GAIN = 1e-6;

    private final Assignment assignment;
    private final int[] start;
    private final int[] neighbors;
    private final int[] edge;
    private final int[] owner;
    private final int thread;

    /**
     * By vertex: its connection to the other part plus one, 0 while that is unknown, or {@link #MOVED}. Threads share
     * it, each for the vertices of its own two parts.
     */
    private final int[] toward;

    private final IntArrayList known = new IntArrayList();
    private final IntArrayList moves = new IntArrayList();
    private final MoveQueue fromFirst = new MoveQueue();
    private final MoveQueue fromSecond = new MoveQueue();
    private int first;
    private int second;
    private double memoryPrice;

    FmPass(Assignment assignment, int[] toward, int thread) {
        this.assignment = assignment;
        this.toward = toward;
        this.thread = thread;
        start = assignment.level().graph().start();
        neighbors = assignment.level().graph().neighbors();
        edge = assignment.level().edge();
        owner = assignment.owner();
    }

    /** Returns whether the energy fell. */
    boolean run(Border border, int patience) {
        first = border.parts()[0];
        second = border.parts()[1];
        memoryPrice = assignment.goal().memoryPrice() > 0 ? (price(first) + price(second)) / 2 : 0;
        for (int v : border.vertices()) {
            if ((owner[v] == first || owner[v] == second) && toward[v] == 0) {
                learn(v);
            }
        }
        int kept = search(patience);
        for (int i = moves.size() - 1; i >= kept; i--) {
            assignment.move(moves.getInt(i), first + second - owner[moves.getInt(i)]);
        }
        int[] touched = known.elements();
        for (int i = known.size() - 1; i >= 0; i--) {
            toward[touched[i]] = 0;
        }
        known.clear();
        moves.clear();
        fromFirst.clear();
        fromSecond.clear();
        return kept > 0;
    }

    private double price(int part) {
        return assignment.energy().curves()[assignment.parts() + part].floor()
                + assignment.prices().memoryPrice(part);
    }

    /** Returns how many moves lead to the best state. */
    private int search(int patience) {
        double noGain = NO_GAIN
                * (assignment.energy().cut() + memoryPrice * assignment.level().ghostRate());
        double energy = 0;
        double least = 0;
        int kept = 0;
        while (moves.size() - kept < patience) {
            double forth = firstRise(fromFirst);
            double back = firstRise(fromSecond);
            MoveQueue queue = forth <= back ? fromFirst : fromSecond;
            if (queue.isEmpty()) {
                break;
            }
            int v = queue.vertex();
            int to = queue.to();
            queue.removeFirst();
            if (assignment.mayMove(v, to, thread)) {
                move(v, to);
                energy += forth <= back ? forth : back;
                if (energy < least - noGain) {
                    least = energy;
                    kept = moves.size();
                }
            }
        }
        return kept;
    }

    /** Of the queue's best move, after the entries that no longer hold are put right. */
    private double firstRise(MoveQueue queue) {
        while (!queue.isEmpty()) {
            int v = queue.vertex();
            int to = queue.to();
            int connection = toward[v] - 1;
            if (connection > 0 && !queue.isStale(assignment.borderRise(v, to, connection, memoryPrice))) {
                return assignment.rise(v, to, connection);
            }
            queue.removeFirst();
            if (connection > 0) {
                offer(v);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private void learn(int v) {
        toward[v] = assignment.connection(v, first + second - owner[v]) + 1;
        known.add(v);
        offer(v);
    }

    private void offer(int v) {
        int to = first + second - owner[v];
        if (toward[v] > 1 && !assignment.level().isFixed(v)) {
            (to == second ? fromFirst : fromSecond)
                    .add(v, to, assignment.borderRise(v, to, toward[v] - 1, memoryPrice));
        }
    }

    private void move(int v, int to) {
        int from = owner[v];
        assignment.move(v, to);
        toward[v] = MOVED;
        moves.add(v);
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = neighbors[e];
            int part = owner[u];
            if ((part == from || part == to) && toward[u] != MOVED) {
                int weight = edge.length == 0 ? 1 : edge[e];
                if (toward[u] == 0) {
                    learn(u);
                } else if (part == to) {
                    // Its entry now costs too little, and is put right when it comes first.
                    toward[u] -= weight;
                } else {
                    toward[u] += weight;
                    offer(u);
                }
            }
        }
    }
}
