package org.ghostfit.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The figures by which METIS's users know a partition.
 *
 * @param pieces by part: its connected pieces in the face graph
 * @param neighbours by part: the other parts that own its ghosts
 * @param edgeCut the pairs of face neighbours in different parts
 * @param volume over all cells, the other parts that own a face neighbour of the cell
 */
public record Compactness(long[] pieces, long[] neighbours, long edgeCut, long volume) {
    public static Compactness of(Problem problem, int[] owner) {
        int k = problem.parts().count();
        Graph faces = problem.topology().faces();
        long cutEnds = 0;
        long volume = 0;
        int[] lastSeen = Indices.filled(k, -1);
        for (int cell = 0; cell < owner.length; cell++) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = owner[faces.neighbours()[e]];
                if (other != owner[cell]) {
                    cutEnds++;
                    volume += lastSeen[other] == cell ? 0 : 1;
                    lastSeen[other] = cell;
                }
            }
        }
        long[] pieces = new long[k];
        int[] piece = Pieces.of(faces, owner);
        for (int cell = 0; cell < owner.length; cell++) {
            pieces[owner[cell]] += piece[cell] == cell ? 1 : 0;
        }
        return new Compactness(pieces, neighbours(problem, owner), cutEnds / 2, volume);
    }

    private static long[] neighbours(Problem problem, int[] owner) {
        long[] neighbours = new long[problem.parts().count()];
        int[] lastSeen = Indices.filled(neighbours.length, -1);
        Rows owned = Rows.groupedBy(owner, neighbours.length);
        Halo halo = problem.topology().halo();
        for (int part = 0; part < neighbours.length; part++) {
            IntArrayList held = halo.around(owned, part);
            for (int i = owned.size(part); i < held.size(); i++) {
                int other = owner[held.getInt(i)];
                neighbours[part] += lastSeen[other] == part ? 0 : 1;
                lastSeen[other] = part;
            }
        }
        return neighbours;
    }
}
