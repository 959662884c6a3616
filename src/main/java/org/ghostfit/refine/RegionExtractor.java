package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Load;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.region.Region;
import org.ghostfit.refine.region.RoundSettings;
import org.jspecify.annotations.Nullable;

/** Cuts regions out of the mesh, in time and memory by their size. It belongs to one thread, and only reads the partition. */
final class RegionExtractor {
    /** A region, and the mesh's number for each of its cells. */
    record Extracted(int[] cells, Region region) {}

    /** Says whether a cell of either part may be in their region. */
    @FunctionalInterface
    interface Filter {
        Filter NONE = (cell, first, second) -> true;

        boolean admits(int cell, int first, int second);
    }

    /** Keeps a hub of a graph from pulling the whole graph into each of its regions. */
    private static final int MOST_CELLS_PER_SEED = 16;

    private final Problem problem;
    private final Graph faces;
    private final PartitionState state;
    private final int[] owner;
    private final HubAnchors hubs;
    private final @Nullable RegionItems items;

    /**
     * By cell: its place in its region plus one, or 0. Threads share it: the regions that they cut at one time have no
     * common part, and each looks only at the cells of its own two.
     */
    private final int[] place;

    private final IntArrayList band = new IntArrayList();
    private int[] ends = new int[0];
    private long[] weights = new long[0];
    private Filter filter = Filter.NONE;
    private int first;
    private int second;

    /** @param items null where memory plays no role */
    RegionExtractor(Problem problem, PartitionState state, HubAnchors hubs, @Nullable RegionItems items, int[] place) {
        this.problem = problem;
        this.state = state;
        this.hubs = hubs;
        this.items = items;
        this.place = place;
        faces = problem.topology().faces();
        owner = state.owner();
    }

    /** @param costs with the curves of all parts */
    Extracted extract(PartPair pair, Filter movable, Region.Costs costs, RoundSettings settings, long seed) {
        first = pair.first();
        second = pair.second();
        filter = movable;
        int[] cells = band(pair.seeds(), settings.layers());
        int[] side = new int[cells.length];
        Region.Faces among = facesOf(cells, side);
        for (int cell : cells) {
            place[cell] = 0;
        }
        int k = problem.parts().count();
        CostCurve[] curves = new CostCurve[2 * state.resources()];
        long[] totals = new long[curves.length];
        for (int total = 0; total < curves.length; total++) {
            int part = total % 2 == 0 ? first : second;
            curves[total] = costs.curves()[total / 2 * k + part];
            totals[total] = state.total(total / 2, part);
        }
        List<Load> further = problem.rules().loads();
        long[][] loads = new long[further.size()][];
        for (int load = 0; load < loads.length; load++) {
            loads[load] = Indices.pick(further.get(load).weight(), cells);
        }
        return new Extracted(
                cells,
                new Region(
                        instance(cells, side, totals),
                        side,
                        among,
                        new int[] {state.size(first), state.size(second)},
                        loads,
                        Arrays.copyOfRange(totals, 4, totals.length),
                        costs.move() > 0 ? awayOnSide1(cells) : new int[0],
                        new Region.Costs(curves, costs.cut(), costs.typicalWeight(), costs.move()),
                        settings,
                        seed));
    }

    private int[] band(int[] seeds, int layers) {
        band.clear();
        for (int seed : seeds) {
            admit(seed);
        }
        long most = (long) MOST_CELLS_PER_SEED * seeds.length;
        for (int layer = 0, head = 0; layer < layers; layer++) {
            for (int end = band.size(); head < end && band.size() < most; head++) {
                admitNeighbors(band.getInt(head), most);
            }
        }
        return band.toIntArray();
    }

    private void admitNeighbors(int cell, long most) {
        int[] neighbors = faces.neighbors();
        for (int e = faces.start()[cell], end = faces.start()[cell + 1]; e < end && band.size() < most; e++) {
            admit(neighbors[e]);
        }
    }

    private void admit(int cell) {
        if ((owner[cell] == first || owner[cell] == second)
                && place[cell] == 0
                && (!hubs.any() || hubs.mayMove(cell, first, second))
                && filter.admits(cell, first, second)) {
            band.add(cell);
            place[cell] = band.size();
        }
    }

    private Region.Faces facesOf(int[] cells, int[] side) {
        int[] start = new int[cells.length + 1];
        int[] fixed = new int[2 * cells.length];
        long[] fixedWeight = new long[cells.length];
        for (int i = 0; i < cells.length; i++) {
            side[i] = owner[cells[i]] == first ? 0 : 1;
            start[i + 1] = addFaces(cells[i], i, start[i], fixed, fixedWeight);
        }
        int size = start[cells.length];
        return new Region.Faces(
                new Graph(start, Arrays.copyOf(ends, size), Arrays.copyOf(weights, faces.weighted() ? size : 0)),
                fixed,
                fixedWeight);
    }

    /** Returns the number of ends afterwards. */
    private int addFaces(int cell, int index, int before, int[] fixed, long[] fixedWeight) {
        int[] neighbors = faces.neighbors();
        int from = faces.start()[cell];
        int to = faces.start()[cell + 1];
        if (before + to - from > ends.length) {
            ends = Arrays.copyOf(ends, 2 * (before + to - from));
            weights = Arrays.copyOf(weights, faces.weighted() ? ends.length : 0);
        }
        int size = before;
        for (int e = from; e < to; e++) {
            int other = neighbors[e];
            int part = owner[other];
            if (part != first && part != second) {
                continue;
            }
            if (place[other] == 0) {
                fixed[2 * index + (part == first ? 0 : 1)]++;
                fixedWeight[index] += part == first ? faces.weight(e) : -faces.weight(e);
            } else {
                if (weights.length > 0) {
                    weights[size] = faces.weight(e);
                }
                ends[size++] = place[other] - 1;
            }
        }
        return size;
    }

    private Instance instance(int[] cells, int[] side, long[] totals) {
        long[] firstTime = Indices.pick(problem.timeOn(first), cells);
        long[][] time = {
            firstTime,
            problem.timeOn(second) == problem.timeOn(first) ? firstTime : Indices.pick(problem.timeOn(second), cells)
        };
        long[] work = {totals[0], totals[1]};
        for (int i = 0; i < cells.length; i++) {
            work[side[i]] -= time[side[i]][i];
        }
        long[] base = {totals[2], totals[3]};
        if (items == null) {
            return new Instance(time, Rows.empty(cells.length), new long[][] {{}, {}}, work, base);
        }
        Rows needs = items.needsOf(cells, side);
        return new Instance(time, needs, items.memory(first, second, base), work, base);
    }

    private int[] awayOnSide1(int[] cells) {
        int[] away = new int[cells.length];
        Arrays.setAll(away, i -> problem.movesIf(cells[i], second) - problem.movesIf(cells[i], first));
        return away;
    }
}
