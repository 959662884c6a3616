package org.ghostfit.solve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Problem;

/** The partition that a search starts from, given one whose parts may be gone and whose cells may now be fixed. */
final class Restart {
    private Restart() {}

    /** The problem's home, with each fixed cell in its part, and each cell of a part that is gone in the nearest one. */
    static int[] start(Problem problem) {
        int k = problem.parts().count();
        int[] owner = new int[problem.cells()];
        Arrays.setAll(
                owner,
                cell -> problem.rules().fixedPart(cell) >= 0 ? problem.rules().fixedPart(cell) : problem.home()[cell]);
        if (Arrays.stream(owner).allMatch(part -> part < k)) {
            return owner;
        }
        Graph faces = problem.topology().faces();
        IntArrayList placed = IntArrayList.wrap(
                IntStream.range(0, owner.length).filter(cell -> owner[cell] < k).toArray());
        for (int head = 0, next = 0; head < owner.length; head++) {
            for (; head == placed.size(); next++) {
                // A body of the mesh with no part left in it.
                if (owner[next] >= k) {
                    owner[next] %= k;
                    placed.add(next);
                }
            }
            int cell = placed.getInt(head);
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                if (owner[faces.neighbors()[e]] >= k) {
                    owner[faces.neighbors()[e]] = owner[cell];
                    placed.add(faces.neighbors()[e]);
                }
            }
        }
        return owner;
    }
}
