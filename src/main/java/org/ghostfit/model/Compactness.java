package org.ghostfit.model;

import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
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
    /** For a problem of real cells. The cost is by the borders, if the partition knows its pieces. */
    public static Compactness of(Problem problem, Partition partition) {
        int[] owner = partition.owner();
        int k = problem.parts().count();
        Graph faces = problem.topology().faces();
        ExchangeLists lists = partition.score().lists();
        long cutEnds = 0;
        long volume = 0;
        int[] lastSeen = Indices.filled(k, -1);
        for (int cell : lists.faceBorders().values()) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = owner[faces.neighbors()[e]];
                if (other != owner[cell]) {
                    cutEnds++;
                    volume += lastSeen[other] == cell ? 0 : 1;
                    lastSeen[other] = cell;
                }
            }
        }
        long[] neighbors = new long[k];
        Arrays.setAll(neighbors, part -> lists.neighbors(part).length);
        long[] pieces = partition.pieces().orElseGet(() -> Pieces.byPart(Pieces.of(faces, owner), owner, k));
        return new Compactness(pieces, neighbors, cutEnds / 2, volume);
    }
}
