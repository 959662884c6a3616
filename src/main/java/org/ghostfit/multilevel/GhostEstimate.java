package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.model.Problem;

/**
 * What ghosts will cost on this mesh, measured on a few balls of cells before there is a partition.
 *
 * @param ghostsPerFace of one part, for each face that it cuts
 * @param ownShare of a part's cells, own and ghost, those that are its own
 */
record GhostEstimate(double ghostsPerFace, double ownShare) {
    private static final int BALLS = 8;
    private static final int LARGEST_BALL = 3000;

    static GhostEstimate of(Problem problem) {
        Graph faces = problem.topology().faces();
        Halo halo = problem.topology().halo();
        int partSize = problem.cells() / problem.parts().count();
        int size = Math.min(partSize, LARGEST_BALL);
        long own = 0;
        long ghosts = 0;
        long cut = 0;
        for (int ball = 0; ball < BALLS; ball++) {
            IntArrayList cells = IntArrayList.of((int) ((2L * ball + 1) * problem.cells() / (2 * BALLS)));
            IntOpenHashSet inside = new IntOpenHashSet(cells);
            for (int head = 0; head < cells.size(); head++) {
                for (int e = faces.start()[cells.getInt(head)]; e < faces.start()[cells.getInt(head) + 1]; e++) {
                    int other = faces.neighbors()[e];
                    if (cells.size() < size && inside.add(other)) {
                        cells.add(other);
                    }
                    cut += inside.contains(other) ? 0 : 1;
                }
            }
            own += cells.size();
            ghosts += halo.around(new Rows(new int[] {0, cells.size()}, cells.elements()), 0)
                            .size()
                    - cells.size();
        }
        // A larger ball has less surface for its volume; the third root is the cautious guess.
        double ghostsPerCell = (double) ghosts / (double) own * StrictMath.cbrt((double) size / partSize);
        return new GhostEstimate(cut == 0 ? 1 : (double) ghosts / (double) cut, 1 / (1 + ghostsPerCell));
    }
}
