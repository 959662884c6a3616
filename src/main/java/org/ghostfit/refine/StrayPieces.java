package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collection;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;

/** Gives the small pieces that a moving border left behind to a part that they touch, where that part has room. */
public final class StrayPieces {
    /** Larger pieces are there for the weights' sake. */
    private static final int MOST_CELLS = 200;

    private final Problem problem;
    private final Halo halo;
    private final int[] owner;
    private final long[] work;
    /** No less than the true memory, since what a part is rid of is not counted. */
    private final long[] memory;

    private final long makespan;
    private final long peak;

    private StrayPieces(Problem problem, Goal goal, Partition partition) {
        this.problem = problem;
        halo = problem.topology().halo();
        owner = partition.owner().clone();
        work = partition.score().work().clone();
        memory = partition.score().memory().clone();
        makespan = Math.max(goal.makespanLimit(), partition.score().makespan());
        peak = partition.score().peakMemory();
    }

    /** The result is never worse for the goal. */
    public static Partition absorb(Problem problem, Goal goal, Partition partition) {
        Graph faces = problem.topology().faces();
        int parts = problem.parts().count();
        int[] piece = Pieces.of(faces, partition.owner());
        Partition before = partition.withPieces(Pieces.byPart(piece, partition.owner(), parts));
        Collection<IntArrayList> found = find(piece, partition.owner(), parts);
        if (found.isEmpty()) {
            return before;
        }
        StrayPieces strays = new StrayPieces(problem, goal, partition);
        IntArrayList moved = new IntArrayList();
        for (IntArrayList island : found) {
            if (strays.giveAway(island)) {
                moved.addAll(island);
            }
        }
        // Pieces move whole, so the new ones are unions of the old.
        for (int cell : moved.toIntArray()) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                if (strays.owner[faces.neighbors()[e]] == strays.owner[cell]) {
                    Pieces.join(piece, cell, faces.neighbors()[e]);
                }
            }
        }
        return moved.isEmpty()
                ? before
                : goal.better(
                        Partition.of(problem, strays.owner).withPieces(Pieces.byPart(piece, strays.owner, parts)),
                        before);
    }

    /** The largest piece of a part is none, so no part becomes empty. */
    private static Collection<IntArrayList> find(int[] piece, int[] owner, int parts) {
        int[] size = new int[owner.length];
        int[] largest = Indices.filled(parts, -1);
        for (int cell = 0; cell < owner.length; cell++) {
            size[piece[cell]]++;
            int rival = largest[owner[cell]];
            largest[owner[cell]] = rival < 0 || size[piece[cell]] > size[rival] ? piece[cell] : rival;
        }
        Int2ObjectMap<IntArrayList> islands = new Int2ObjectLinkedOpenHashMap<>();
        for (int cell = 0; cell < owner.length; cell++) {
            if (piece[cell] != largest[owner[cell]] && size[piece[cell]] <= MOST_CELLS) {
                islands.computeIfAbsent(piece[cell], (int first) -> new IntArrayList())
                        .add(cell);
            }
        }
        return islands.values();
    }

    private boolean giveAway(IntArrayList island) {
        Parts parts = problem.parts();
        int from = owner[island.getInt(0)];
        int best = -1;
        long least = Long.MAX_VALUE;
        for (int to : touched(island, from).toIntArray()) {
            if (work[to] + workOf(island, to) <= parts.speeds().workWithin(to, makespan)) {
                long gain = gain(island, to);
                if (gain < least && memory[to] + gain <= (parts.limited() ? parts.capacity()[to] : peak)) {
                    best = to;
                    least = gain;
                }
            }
        }
        if (best < 0) {
            return false;
        }
        work[from] -= workOf(island, from);
        work[best] += workOf(island, best);
        memory[best] += least;
        for (int cell : island.toIntArray()) {
            owner[cell] = best;
        }
        return true;
    }

    private IntSet touched(IntArrayList island, int own) {
        Graph faces = problem.topology().faces();
        IntSet parts = new IntLinkedOpenHashSet();
        for (int cell : island.toIntArray()) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                parts.add(owner[faces.neighbors()[e]]);
            }
        }
        parts.remove(own);
        return parts;
    }

    private long workOf(IntArrayList island, int part) {
        long[] time = problem.timeOn(part);
        return island.intStream().mapToLong(cell -> time[cell]).sum();
    }

    /** The memory that a part would have to add. */
    private long gain(IntArrayList island, int part) {
        IntSet needed = new IntLinkedOpenHashSet();
        island.forEach(cell -> needed.addAll(halo.around(cell)));
        long gain = 0;
        for (int cell : needed.toIntArray()) {
            gain += halo.around(cell).intStream().anyMatch(other -> owner[other] == part)
                    ? 0
                    : problem.weights().memory()[cell];
        }
        return gain;
    }
}
