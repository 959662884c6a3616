package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Pieces;

/**
 * The figures by which METIS's users know a partition.
 *
 * @param pieces by part: its connected pieces in the face graph
 * @param neighbors by part: the other parts that own its ghosts
 * @param edgeCut the pairs of face neighbors in different parts
 * @param volume over all cells, the other parts that own a face neighbor of the cell
 */
public record Compactness(long[] pieces, long[] neighbors, long edgeCut, long volume) {
    public static Compactness of(Problem problem, Partition partition) {
        int[] owner = partition.owner();
        int k = problem.parts().count();
        Graph faces = problem.topology().faces();
        long cutEnds = 0;
        long volume = 0;
        int[] lastSeen = Indices.filled(k, -1);
        for (int cell = 0; cell < owner.length; cell++) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = owner[faces.neighbors()[e]];
                if (other != owner[cell]) {
                    cutEnds++;
                    volume += lastSeen[other] == cell ? 0 : 1;
                    lastSeen[other] = cell;
                }
            }
        }
        long[] pieces = partition.pieces().orElseGet(() -> Pieces.byPart(Pieces.of(faces, owner), owner, k));
        return new Compactness(pieces, neighbors(problem, owner), cutEnds / 2, volume);
    }

    private static long[] neighbors(Problem problem, int[] owner) {
        long[] neighbors = new long[problem.parts().count()];
        int[] lastSeen = Indices.filled(neighbors.length, -1);
        Rows owned = Rows.groupedBy(owner, neighbors.length);
        Halo halo = problem.topology().halo();
        for (int part = 0; part < neighbors.length; part++) {
            IntArrayList held = halo.around(owned, part);
            for (int i = owned.size(part); i < held.size(); i++) {
                int other = owner[held.getInt(i)];
                neighbors[part] += lastSeen[other] == part ? 0 : 1;
                lastSeen[other] = part;
            }
        }
        return neighbors;
    }
}
