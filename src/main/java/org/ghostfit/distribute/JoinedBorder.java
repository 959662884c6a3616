package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.RegionSolver;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;
import org.ghostfit.refine.state.Needs;
import org.ghostfit.refine.state.Region;

/** A border's {@link Region}, put together from the two halves that {@link Bands} gives, and kept through one pass. */
final class JoinedBorder {
    private static final int BOTH = 3;

    private final int[] parts;
    private final Numbers cells = new Numbers();
    private final Level level;
    private final double edgeUnit;
    private final int[] first;
    private final int[] side;

    /** By resource, then by side: the totals that the level has with these sides; unknown before the first solve. */
    private long[][] totals = {};

    /** @param halves of the lower part and of the higher */
    JoinedBorder(long pair, Numbers[] halves, boolean countsItems, double ghostRate) {
        parts = new int[] {(int) (pair >>> Integer.SIZE), (int) pair};
        Joiner joiner = new Joiner();
        joiner.read(halves[0], 0);
        int lower = cells.size();
        joiner.read(halves[1], 1);
        int size = cells.size();
        side = new int[size + 2];
        Arrays.fill(side, lower, size, 1);
        side[size + 1] = 1;
        first = side.clone();
        int[] fixed = Indices.filled(side.length, -1);
        System.arraycopy(side, size, fixed, size, 2);
        Graph graph = joiner.graph();
        edgeUnit = SpreadGoal.edgeUnit(graph.weights());
        level = new Level(
                new Graph(graph.start(), graph.neighbors()),
                SpreadGoal.edges(graph.weights(), edgeUnit),
                new long[][] {
                    Arrays.copyOf(joiner.time.toLongArray(), size + 2),
                    Arrays.copyOf(joiner.memory.toLongArray(), size + 2)
                },
                1,
                ghostRate * edgeUnit,
                fixed,
                new int[0],
                countsItems ? Optional.of(joiner.needs()) : Optional.empty());
    }

    /**
     * Anneals it, and notes by how much that changes its parts.
     *
     * @param now the totals of all parts, by resource and then by part, as is {@code change}
     */
    void solve(SearchGoal goal, Energy all, long[] now, long[] change, RegionSolver solver, long seed) {
        int k = goal.parts();
        Energy own = all.select(parts, k);
        Region region =
                new Region(level, side, goal.select(parts), new Energy(own.curves(), own.cut() * edgeUnit, 0), seed);
        if (totals.length == 0) {
            Assignment counted = region.assignment();
            totals = new long[2][2];
            for (int i = 0; i < 4; i++) {
                totals[i / 2][i % 2] = counted.total(i / 2, i % 2);
            }
        }
        long[] time = level.column(SearchGoal.TIME);
        long[] memory = level.needs().map(Needs::own).orElse(level.column(SearchGoal.MEMORY));
        // All that the parts have beside the region, and all that other regions did to them, is on the outside
        // vertices.
        for (int p = 0; p < 2; p++) {
            time[cells.size() + p] += now[parts[p]] - totals[SearchGoal.TIME][p];
            memory[cells.size() + p] += now[k + parts[p]] - totals[SearchGoal.MEMORY][p];
        }
        Region.Result result = solver.solve(region, RunClock.silent());
        for (int i = 0; i < result.moved().length; i++) {
            int v = result.moved()[i];
            change[parts[side[v]]] -= time[v];
            side[v] = result.to()[i];
            change[parts[side[v]]] += time[v];
        }
        for (int p = 0; p < 2; p++) {
            totals[SearchGoal.TIME][p] = now[parts[p]] + change[parts[p]];
            totals[SearchGoal.MEMORY][p] = result.memory()[p];
            change[k + parts[p]] = result.memory()[p] - now[k + parts[p]];
        }
    }

    /** Tells the homes of the cells that have moved: the place, and the new part. */
    void sendMoves(Mail mail, Deal deal) {
        for (int v = 0; v < cells.size(); v++) {
            if (side[v] != first[v]) {
                LongArrayList out = mail.to(deal.home(cells.get(v)));
                out.add(deal.index(cells.get(v)));
                out.add(parts[side[v]]);
            }
        }
    }

    private final class Joiner {
        private final LongArrayList time = new LongArrayList();
        private final LongArrayList memory = new LongArrayList();
        private final IntArrayList edgeStart = IntArrayList.of(0);
        private final LongArrayList ends = new LongArrayList();
        private final LongArrayList weights = new LongArrayList();
        private final IntArrayList needStart = IntArrayList.of(0);
        private final IntArrayList needed = new IntArrayList();
        private final Long2IntOpenHashMap itemOfKey = new Long2IntOpenHashMap();
        private final LongArrayList cost = new LongArrayList();

        /** By item: a bit for each side that needs it outside the region. */
        private final IntArrayList held = new IntArrayList();

        void read(Numbers half, int ofSide) {
            int at = 0;
            int[] items = new int[half.getInt(at++)];
            for (int i = 0; i < items.length; i++, at += 2) {
                items[i] = itemOfKey.getOrDefault(half.get(at), cost.size());
                if (items[i] == cost.size()) {
                    itemOfKey.put(half.get(at), items[i]);
                    cost.add(half.get(at + 1) / 2);
                    held.add(0);
                }
                held.set(items[i], held.getInt(items[i]) | (half.getInt(at + 1) & 1) << ofSide);
            }
            for (int left = half.getInt(at++); left > 0; left--) {
                cells.add(half.get(at++));
                time.add(half.get(at++));
                memory.add(half.get(at++));
                for (int edges = half.getInt(at++); edges > 0; edges--) {
                    ends.add(half.get(at++));
                    weights.add(half.get(at++));
                }
                for (int needs = half.getInt(at++); needs > 0; needs--) {
                    needed.add(items[half.getInt(at++)]);
                }
                edgeStart.add(ends.size());
                needStart.add(needed.size());
            }
        }

        /** An edge to a cell that is not in the region goes to the outside vertex of that cell's part. */
        Graph graph() {
            int size = cells.size();
            Long2IntOpenHashMap place = new Long2IntOpenHashMap(size);
            for (int v = 0; v < size; v++) {
                place.put(cells.get(v), v);
            }
            IntArrayList local = new IntArrayList(ends.size());
            ends.forEach((long end) -> local.add(place.getOrDefault(end / 2, size + (int) (end % 2))));
            for (int outside = size; outside < size + 2; outside++) {
                for (int v = 0; v < size; v++) {
                    for (int e = edgeStart.getInt(v); e < edgeStart.getInt(v + 1); e++) {
                        if (local.getInt(e) == outside) {
                            local.add(v);
                            weights.add(weights.getLong(e));
                        }
                    }
                }
                edgeStart.add(local.size());
            }
            return new Graph(edgeStart.toIntArray(), local.toIntArray(), weights.toLongArray());
        }

        /** Only of the items that a move can add or free. */
        Needs needs() {
            int[] name = Indices.filled(cost.size(), -1);
            LongArrayList kept = new LongArrayList();
            IntArrayList listed = new IntArrayList();
            int[] start = new int[side.length + 1];
            for (int v = 0; v < cells.size(); v++) {
                for (int e = needStart.getInt(v); e < needStart.getInt(v + 1); e++) {
                    int item = needed.getInt(e);
                    if (held.getInt(item) != BOTH) {
                        if (name[item] < 0) {
                            name[item] = kept.size();
                            kept.add(cost.getLong(item));
                        }
                        listed.add(name[item]);
                    }
                }
                start[v + 1] = listed.size();
            }
            for (int p = 0; p < 2; p++) {
                for (int item = 0; item < name.length; item++) {
                    if (name[item] >= 0 && held.getInt(item) == 1 << p) {
                        listed.add(name[item]);
                    }
                }
                start[cells.size() + p + 1] = listed.size();
            }
            return new Needs(new long[side.length], new Rows(start, listed.toIntArray()), kept.toLongArray());
        }
    }
}
