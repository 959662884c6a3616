package org.ghostfit.solve;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;

/** Adds to each group the cells of short paths between its pieces, so that a connected part can hold it. */
final class ConnectedGroups {
    /** Over the mesh, for all searches together. Groups that need more lie so far apart that their paths fill it. */
    private static final long MOST_PASSES = 50;

    /** So many take a few hundredths of a second, on a mesh of any size. */
    private static final long LEAST_STEPS = 5_000_000;

    private final Graph faces;
    private final Groups groups;
    private final int[] piece;
    private final int[] leader;
    /** By cell: the group whose search reached it last, and the cell that it came from. */
    private final int[] reachedBy;

    private final int[] cameFrom;

    /** By group: the part that it is fixed to, or −1. */
    private final int[] fixed;

    private long steps;

    private ConnectedGroups(Graph faces, Groups groups, Rules rules) {
        fixed = groups.highest(rules.fixed().orElse(new int[0]));
        this.faces = faces;
        this.groups = groups;
        piece = Pieces.of(faces);
        leader = Indices.pick(
                groups.members().values(), Indices.pick(groups.members().start(), groups.groupOf()));
        reachedBy = Indices.filled(piece.length, -1);
        cameFrom = new int[piece.length];
    }

    /**
     * The cells that are fixed to one part count as a group too.
     *
     * @return empty unless parts must be connected and there are paths to add; also if those would take too long to
     *     find, leave too few groups, or join cells that are fixed to different parts
     */
    static Optional<Groups> join(Problem problem) {
        Rules rules = problem.rules();
        if (!rules.connected() || (rules.together().isEmpty() && rules.fixed().isEmpty())) {
            return Optional.empty();
        }
        int[] leader = Indices.identity(problem.cells());
        int[] firstFixed = Indices.filled(problem.parts().count(), -1);
        for (int cell = 0; cell < leader.length; cell++) {
            if (rules.together().isPresent()) {
                Groups given = rules.together().get();
                Pieces.join(
                        leader, cell, given.members().values()[given.members().start()[given.groupOf()[cell]]]);
            }
            int part = rules.fixedPart(cell);
            if (part >= 0) {
                firstFixed[part] = firstFixed[part] < 0 ? cell : firstFixed[part];
                Pieces.join(leader, cell, firstFixed[part]);
            }
        }
        Graph faces = problem.topology().faces();
        Groups groups = Groups.byLabel(Pieces.flatten(leader));
        ConnectedGroups paths = new ConnectedGroups(faces, groups, rules);
        long mostSteps = LEAST_STEPS + MOST_PASSES * (faces.cells() + 2 * faces.edges());
        for (int group = 0; group < groups.count() && paths.steps <= mostSteps; group++) {
            if (groups.members().size(group) > 1) {
                paths.connect(group);
            }
        }
        Groups joined = Groups.byLabel(Pieces.flatten(paths.leader));
        int[] part = joined.highest(rules.fixed().orElse(new int[0]));
        boolean clash = IntStream.range(0, leader.length)
                .anyMatch(cell -> rules.fixedPart(cell) >= 0 && rules.fixedPart(cell) != part[joined.groupOf()[cell]]);
        boolean usable = paths.steps <= mostSteps
                && !clash
                && joined.count() >= problem.parts().count();
        return Optional.of(joined).filter(wider -> usable && wider.count() < groups.count());
    }

    private void connect(int group) {
        int[] members = groups.members().row(group);
        Int2IntOpenHashMap inPiece = new Int2IntOpenHashMap();
        for (int cell : members) {
            inPiece.addTo(piece[cell], 1);
        }
        for (int cell : members) {
            if (reachedBy[cell] != group) {
                search(group, cell, inPiece.get(piece[cell]));
            }
        }
    }

    /** Breadth first, with the group's own cells ahead of all others, until it has met so many of them. */
    private void search(int group, int root, int members) {
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        queue.enqueue(root);
        reachedBy[root] = group;
        for (int met = 1; met < members && !queue.isEmpty(); ) {
            int cell = queue.dequeueInt();
            steps += faces.degree(cell);
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = faces.neighbors()[e];
                // No path leads through what is fixed to another part.
                if (reachedBy[other] == group
                        || (groups.groupOf()[other] != group
                                && fixed[group] >= 0
                                && fixed[groups.groupOf()[other]] >= 0)) {
                    continue;
                }
                reachedBy[other] = group;
                cameFrom[other] = cell;
                if (groups.groupOf()[other] != group) {
                    queue.enqueue(other);
                    continue;
                }
                met++;
                queue.enqueueFirst(other);
                for (int step = cell; groups.groupOf()[step] != group; step = cameFrom[step]) {
                    Pieces.join(leader, step, root);
                }
            }
        }
    }
}
