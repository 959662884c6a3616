package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Halo;
import org.ghostfit.mesh.Topology;

/** Each cell's neighbors to the full depth. Wide ones are found on demand, so only near borders, and are cached. */
final class NeighborhoodCache {
    private final Topology topology;
    private final boolean plain;
    private final AtomicReferenceArray<int[]> cache;
    private final AtomicLong bytesLeft = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);

    NeighborhoodCache(Topology topology) {
        this.topology = topology;
        plain = topology.depth() == 1 && topology.adjacency() instanceof Graph;
        cache = new AtomicReferenceArray<>(plain ? 0 : topology.cells());
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** One thread's view: after {@link #seek}, the neighbors are {@code cells[from .. to)}, without the cell itself. */
    final class Cursor {
        private final Halo halo = topology.halo();
        int[] cells = topology.faces().neighbors();
        int from;
        int to;

        void seek(int cell) {
            if (plain) {
                from = topology.faces().start()[cell];
                to = topology.faces().start()[cell + 1];
                return;
            }
            int[] known = cache.get(cell);
            if (known == null) {
                IntArrayList around = halo.around(cell);
                known = Arrays.copyOfRange(around.elements(), 1, around.size());
                if (bytesLeft.addAndGet(-(long) Integer.BYTES * (known.length + 4)) > 0) {
                    cache.lazySet(cell, known);
                }
            }
            cells = known;
            to = known.length;
        }
    }
}
