package org.ghostfit.multilevel;

import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.StrayPieces;

/** How the levels see to it that parts are connected. */
enum Connectivity {
    NOT_ASKED,
    /** Stray pieces are absorbed before each level, which then makes up for it. Few come loose, so that costs least. */
    MENDED,
    /** Moves are guarded too. Where weights compete, a part needs necks between them that annealing would cut at once. */
    GUARDED;

    void mend(Graph graph, int[] part, int parts, ThreadPool threads) {
        if (this != NOT_ASKED) {
            StrayPieces.absorbAll(graph, part, parts, threads);
        }
    }

    CutAnnealer guard(CutAnnealer annealer) {
        if (this == GUARDED) {
            annealer.keepPieces();
        }
        return annealer;
    }
}
