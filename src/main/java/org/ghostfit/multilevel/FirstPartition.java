package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Groups;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Level;

/**
 * The first parts of the coarsest level. Its separate bodies are packed from the largest down: each goes whole to the
 * part with most room if it fits there, and is else split by {@link Bisection} among as many parts as it needs. A level
 * in one piece is the case of one body that needs all parts.
 */
final class FirstPartition {
    private final Level level;
    private final SearchGoal goal;
    private final Shares shares;
    private final int[] owner;

    /** By resource, then by part: what the bodies placed so far have left of its {@link Shares#most}. */
    private final double[][] room;

    /** By part: what they have left of its share of the time. */
    private final double[] wanted;

    private FirstPartition(Level given, SearchGoal goal) {
        this.goal = goal;
        level = Shares.plain(given);
        shares = Shares.of(given, level, goal);
        owner = new int[level.size()];
        room = Arrays.stream(shares.most()).map(double[]::clone).toArray(double[][]::new);
        wanted = shares.time().clone();
    }

    static int[] of(Level level, SearchGoal goal, Plan bisection, Context context) {
        FirstPartition first = new FirstPartition(level, goal);
        first.pack(bisection, context);
        return PartNumbering.closestToGiven(level, goal, first.owner);
    }

    private void pack(Plan plan, Context context) {
        Groups bodies = Groups.byLabel(Pieces.of(level.graph()));
        long[][] weight = new long[room.length][];
        Arrays.setAll(weight, r -> Indices.sumsBy(bodies.groupOf(), level.column(r), bodies.count()));
        int[] largestFirst = Indices.identity(bodies.count());
        context.random().shuffle(largestFirst, 0, largestFirst.length);
        IntArrays.stableSort(largestFirst, (a, b) -> Long.compare(weight[0][b], weight[0][a]));
        IntHeapPriorityQueue emptiest = new IntHeapPriorityQueue(
                Indices.identity(goal.parts()),
                (a, b) -> wanted[a] == wanted[b] ? a - b : Double.compare(wanted[b], wanted[a]));
        int[] place = Indices.filled(level.size(), -1);
        for (int body : largestFirst) {
            int[] vertices = bodies.members().row(body);
            int[] parts = take(
                    emptiest,
                    weight,
                    body,
                    vertices.length,
                    bodies.count() == 1,
                    context.random().nextInt(2) == 0);
            int[] part = parts.length == 1
                    ? Indices.filled(vertices.length, parts[0])
                    : new Bisection(wanted, room, goal, plan, 1)
                            .split(
                                    bodies.count() == 1 ? level : Contraction.among(level, vertices, place),
                                    parts,
                                    context);
            for (int i = 0; i < vertices.length; i++) {
                owner[vertices[i]] = part[i];
                // Among parts that want no more time, the one with the fewest vertices comes first.
                wanted[part[i]] -= (double) level.column(SearchGoal.TIME)[vertices[i]] + 1e-6;
                for (int r = 0; r < room.length; r++) {
                    room[r][part[i]] -= (double) level.column(r)[vertices[i]];
                }
            }
            for (int taken : parts) {
                emptiest.enqueue(taken);
            }
        }
    }

    /** The emptiest parts, rising: one if the body fits there, and else as many as want all its time. */
    private int[] take(
            IntHeapPriorityQueue emptiest, long[][] weight, int body, int vertices, boolean all, boolean fewest) {
        IntArrayList parts = new IntArrayList();
        double[] held = new double[room.length];
        double time = 0;
        for (boolean enough = false; !enough && !emptiest.isEmpty() && parts.size() < vertices; ) {
            int part = emptiest.dequeueInt();
            parts.add(part);
            time += wanted[part];
            enough = !all && (fewest || parts.size() == 1 || time >= (double) weight[0][body]);
            for (int r = 0; r < room.length; r++) {
                held[r] += room[r][part];
                enough &= held[r] >= (double) weight[r][body];
            }
            enough |= !all && !emptiest.isEmpty() && wanted[emptiest.firstInt()] <= 0;
        }
        parts.sort(null);
        return parts.toIntArray();
    }
}
