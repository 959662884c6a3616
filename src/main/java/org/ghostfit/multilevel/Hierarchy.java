package org.ghostfit.multilevel;

import java.util.ArrayList;
import java.util.List;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;

/** Ever coarser levels, which are taken off again one by one, so that each is freed when it is done with. */
final class Hierarchy {
    private final List<Level> levels = new ArrayList<>();
    /** For each level but the coarsest: where each vertex went in the next. */
    private final List<int[]> clusters = new ArrayList<>();

    /**
     * Coarsens to about so many vertices.
     *
     * @param growth see {@link Clustering}; more makes fewer levels
     */
    Hierarchy(Level finest, int vertices, float growth, SeededRandom random, ThreadPool threads) {
        levels.add(finest);
        for (Level level = finest; level.size() > vertices; level = coarsest()) {
            float wanted = (float) level.size() / vertices;
            Clustering clustering = new Clustering(
                    level, vertices, wanted < 3 ? 0 : Math.min(growth, 1.5f * wanted), random.nextLong(), threads);
            if (clustering.first.length > 0.93 * level.size()) {
                break;
            }
            levels.add(Contraction.of(level, clustering.cluster, clustering.first, clustering.next, threads));
            clusters.add(clustering.cluster);
        }
    }

    Level coarsest() {
        return levels.get(levels.size() - 1);
    }

    /** How many levels lie above the finest. */
    int height() {
        return clusters.size();
    }

    /** Drops the coarsest level, and returns the assignment of the next from its assignment. */
    int[] project(int[] coarse) {
        levels.remove(levels.size() - 1);
        int[] fine = clusters.remove(clusters.size() - 1);
        for (int v = 0; v < fine.length; v++) {
            fine[v] = coarse[fine[v]];
        }
        return fine;
    }
}
