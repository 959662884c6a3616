package org.ghostfit.solve;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Groups;

/** Adds to each group the cells of short paths between its pieces, so that a connected part can hold it. */
final class ConnectedGroups {
    private final Graph faces;
    private final Groups groups;
    private final int[] piece;
    private final int[] leader;
    /** By cell: the group whose search reached it last, and the cell that it came from. */
    private final int[] reachedBy;

    private final int[] cameFrom;

    private ConnectedGroups(Graph faces, Groups groups) {
        this.faces = faces;
        this.groups = groups;
        piece = Pieces.of(faces);
        leader = Indices.pick(
                groups.members().values(), Indices.pick(groups.members().start(), groups.groupOf()));
        reachedBy = Indices.filled(piece.length, -1);
        cameFrom = new int[piece.length];
    }

    /** Empty if every group is in one piece already, within each piece of the mesh. */
    static Optional<Groups> join(Graph faces, Groups groups) {
        ConnectedGroups paths = new ConnectedGroups(faces, groups);
        for (int group = 0; group < groups.count(); group++) {
            if (groups.members().size(group) > 1) {
                paths.connect(group);
            }
        }
        Groups joined = Groups.byLabel(Pieces.flatten(paths.leader));
        return Optional.of(joined).filter(wider -> wider.count() < groups.count());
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
        for (int met = 1; met < members; ) {
            int cell = queue.dequeueInt();
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = faces.neighbors()[e];
                if (reachedBy[other] == group) {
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
