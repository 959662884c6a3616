package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;

/** Which items a cell needs, and which cells need an item. Long lists are found on demand, so only near borders, and kept. */
final class NeedsCache {
    private final Items items;
    private final HubAnchors hubs;
    private final boolean symmetric;
    private final AtomicReferenceArray<int[]> needs;
    private final AtomicReferenceArray<int[]> needers;
    private final AtomicLong bytesLeft = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);

    NeedsCache(Problem problem, Items items, HubAnchors hubs) {
        this.items = items;
        this.hubs = hubs;
        symmetric = problem.grouping().isEmpty() && !problem.storage().hasSharedItems();
        needs = new AtomicReferenceArray<>(items.plain() ? 0 : problem.cells());
        needers = symmetric ? needs : new AtomicReferenceArray<>(items.count());
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** One thread's view. After a call the list is {@code values[from .. to)}, with the argument itself if {@link #self}. */
    final class Cursor {
        final boolean self = items.plain();
        int[] values = items.topology().faces().neighbors();
        int from;
        int to;

        private final int[] start = items.topology().depth() == 0
                ? new int[0]
                : items.topology().faces().start();
        private final Items.Cursor source = items.cursor(hubs.halo());

        void needs(int cell) {
            if (self) {
                row(cell);
            } else {
                int[] known = needs.get(cell);
                values = known != null
                        ? known
                        : keep(needs, cell, source.needs(cell).toIntArray());
                to = values.length;
            }
        }

        void needers(int item) {
            if (self) {
                row(item);
            } else {
                int[] known = needers.get(item);
                values = known != null ? known : keep(needers, item, findNeeders(item));
                to = values.length;
            }
        }

        private int[] findNeeders(int item) {
            IntArrayList cells = symmetric ? source.needs(item) : source.needers(item);
            return items.grouped() ? new IntOpenHashSet(cells).toIntArray() : cells.toIntArray();
        }

        private void row(int cell) {
            if (start.length > 0) {
                from = start[cell];
                to = start[cell + 1];
            }
        }

        private int[] keep(AtomicReferenceArray<int[]> cache, int index, int[] list) {
            if (bytesLeft.addAndGet(-(long) Integer.BYTES * (list.length + 4)) > 0) {
                cache.lazySet(index, list);
            }
            return list;
        }
    }
}
