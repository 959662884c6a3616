package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ghostfit.model.Graph;
import org.ghostfit.model.Halo;
import org.ghostfit.model.Topology;

/** Each cell's neighbours to the full depth. Wide ones are found on demand, so only near borders, and are cached. */
final class Neighbourhoods {
    private final Topology topology;
    private final boolean plain;
    private final AtomicReferenceArray<int[]> cache;
    private final AtomicLong bytesLeft = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);

    Neighbourhoods(Topology topology) {
        this.topology = topology;
        plain = topology.depth() == 1 && topology.adjacency() instanceof Graph;
        cache = new AtomicReferenceArray<>(plain ? 0 : topology.cells());
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** One thread's view: after {@link #seek}, the neighbours are {@code cells[from .. to)}, without the cell itself. */
    final class Cursor {
        private final Halo halo = topology.halo();
        int[] cells = topology.faces().neighbours();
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
