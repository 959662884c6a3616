package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;

/** Ever coarser levels, which are taken off again one by one, so that each is freed when it is done with. */
final class Hierarchy {
    /** A level that keeps more than this share of its vertices is not worth having. */
    private static final double LEAST_SHRINKING = 0.95;

    /** A cluster takes at most so many vertices at once. With less than the least, they are matched in pairs. */
    private static final float MOST_GROWTH = 12f;

    private static final float LEAST_GROWTH = 3;

    private final List<Level> levels = new ArrayList<>();

    /** For each level but the coarsest: where each vertex went in the next. */
    private final List<int[]> clusters = new ArrayList<>();

    private int[] part;

    /**
     * Coarsens to about so many vertices. A cluster never spans two of the given parts, two homes or two fixed parts.
     *
     * @param part of each vertex, or empty
     * @param pairedEnds about the largest level, in edge ends, that is worth refining at every halving of its size. Larger
     * ones are coarsened in larger steps.
     */
    Hierarchy(Level finest, int[] part, int vertices, double pairedEnds, boolean connected, Context context) {
        this.part = part;
        levels.add(finest);
        int[] label = labels(labels(part, finest.home()), finest.fixed());
        for (Level level = finest; level.size() > vertices; level = coarsest()) {
            float growth = (float) Math.min(
                    MOST_GROWTH, Math.min((double) level.size() / vertices, LEAST_GROWTH * level.ends() / pairedEnds));
            Clustering clustering = new Clustering(
                    level,
                    label,
                    vertices,
                    growth < LEAST_GROWTH ? 0 : growth,
                    connected,
                    context.random().nextLong(),
                    context.threads());
            if (clustering.first.length > LEAST_SHRINKING * level.size()) {
                break;
            }
            levels.add(Contraction.of(level, clustering, context.threads()));
            clusters.add(clustering.cluster);
            label = Contraction.ofFirst(label, clustering.first);
            this.part = Contraction.ofFirst(this.part, clustering.first);
        }
    }

    /** A number for each pair of values that occurs. Either array may be empty. */
    private static int[] labels(int[] first, int[] second) {
        if (first.length == 0 && second.length == 0) {
            return first;
        }
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        int[] label = new int[Math.max(first.length, second.length)];
        long latest = -1;
        for (int v = 0, number = 0; v < label.length; v++) {
            long pair =
                    (first.length == 0 ? 0 : first[v] + 1L) << Integer.SIZE | (second.length == 0 ? 0 : second[v] + 1);
            if (pair != latest) {
                numbers.putIfAbsent(pair, numbers.size());
                number = numbers.get(pair);
                latest = pair;
            }
            label[v] = number;
        }
        return label;
    }

    Level coarsest() {
        return levels.get(levels.size() - 1);
    }

    /** The given parts, on the level that was the coarsest at first. */
    int[] coarseParts() {
        return part;
    }

    /** How many levels lie above the finest. */
    int height() {
        return clusters.size();
    }

    /** Drops the coarsest level, and returns the assignment of the next from its assignment. */
    Assignment project(Assignment coarse, ThreadPool threads) {
        levels.remove(levels.size() - 1);
        int[] fine = clusters.remove(clusters.size() - 1);
        int[] owner = coarse.owner();
        for (int v = 0; v < fine.length; v++) {
            fine[v] = owner[fine[v]];
        }
        return new Assignment(coarsest(), coarse.goal(), coarse.prices(), fine, threads);
    }
}
