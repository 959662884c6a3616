package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;

/** Cuts regions out of the mesh, in time by their size. It belongs to one thread, and only reads the partition. */
final class RegionExtractor {
    /** A region, and the mesh's number for each of its cells. */
    record Extracted(int[] cells, Region region) {}

    /** Keeps a hub of a graph from pulling the whole graph into each of its regions. */
    private static final int MOST_CELLS_PER_SEED = 16;

    private final Problem problem;
    private final Graph faces;
    private final PartitionState state;
    private final int[] owner;
    private final NeighborhoodCache.Cursor around;
    /** By cell: its place in {@link #touched} plus one, or 0. The region's own cells come first there. */
    private final int[] local;

    private final IntArrayList touched = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private int first;
    private int second;
    private int size;

    RegionExtractor(Problem problem, PartitionState state, NeighborhoodCache neighborhoods) {
        this.problem = problem;
        this.state = state;
        faces = problem.topology().faces();
        owner = state.owner();
        around = neighborhoods.cursor();
        local = new int[owner.length];
    }

    Extracted extract(PartPair pair, CostCurve[] curves, RoundSettings settings, long seed) {
        first = pair.first();
        second = pair.second();
        int[] cells = band(pair.seeds(), settings.layers());
        int[] side = new int[size];
        for (int i = 0; i < size; i++) {
            side[i] = owner[cells[i]] == first ? 0 : 1;
        }
        int[] fixedFaces = new int[2 * size];
        Rows among = facesAmong(cells, fixedFaces);
        Instance instance = instance(cells, side);
        for (int i = 0; i < touched.size(); i++) {
            local[touched.getInt(i)] = 0;
        }
        int k = problem.parts().count();
        CostCurve[] own = {curves[first], curves[second], curves[k + first], curves[k + second]};
        int[] sizes = {state.size(first), state.size(second)};
        return new Extracted(cells, new Region(instance, side, among, fixedFaces, sizes, own, settings, seed));
    }

    private int[] band(int[] seeds, int layers) {
        touched.clear();
        for (int seed : seeds) {
            admit(seed);
        }
        long most = (long) MOST_CELLS_PER_SEED * seeds.length;
        for (int layer = 0, head = 0; layer < layers; layer++) {
            for (int end = touched.size(); head < end; head++) {
                int cell = touched.getInt(head);
                for (int e = faces.start()[cell]; e < faces.start()[cell + 1] && touched.size() < most; e++) {
                    admit(faces.neighbors()[e]);
                }
            }
        }
        size = touched.size();
        return touched.toIntArray();
    }

    private void admit(int cell) {
        if (local[cell] == 0 && (owner[cell] == first || owner[cell] == second)) {
            touch(cell);
        }
    }

    private int touch(int cell) {
        if (local[cell] == 0) {
            touched.add(cell);
            local[cell] = touched.size();
        }
        return local[cell] - 1;
    }

    private Rows facesAmong(int[] cells, int[] fixedFaces) {
        int[] start = new int[size + 1];
        ends.clear();
        for (int i = 0; i < size; i++) {
            for (int e = faces.start()[cells[i]]; e < faces.start()[cells[i] + 1]; e++) {
                int other = faces.neighbors()[e];
                if (local[other] != 0) {
                    ends.add(local[other] - 1);
                } else if (owner[other] == first || owner[other] == second) {
                    fixedFaces[2 * i + (owner[other] == first ? 0 : 1)]++;
                }
            }
            start[i + 1] = ends.size();
        }
        return new Rows(start, ends.toIntArray());
    }

    private Instance instance(int[] cells, int[] side) {
        int[] start = new int[size + 1];
        ends.clear();
        for (int i = 0; i < size; i++) {
            ends.add(i);
            around.seek(cells[i]);
            for (int e = around.from; e < around.to; e++) {
                ends.add(touch(around.cells[e]));
            }
            start[i + 1] = ends.size();
        }
        long[][] memory = new long[2][touched.size()];
        long[] base = {state.memory(first), state.memory(second)};
        long[] cellMemory = problem.weights().memory();
        for (int item = 0; item < touched.size(); item++) {
            int cell = touched.getInt(item);
            int holders = holders(cell);
            for (int s = 0; s < 2; s++) {
                memory[s][item] = (holders >> s & 1) == 0 ? cellMemory[cell] : 0;
                base[s] -= memory[s][item] * (holders >> (2 + s) & 1);
            }
        }
        long[][] time = {Indices.pick(problem.timeOn(first), cells), Indices.pick(problem.timeOn(second), cells)};
        long[] work = {state.work(first), state.work(second)};
        for (int i = 0; i < size; i++) {
            work[side[i]] -= time[side[i]][i];
        }
        return new Instance(time, new Rows(start, ends.toIntArray()), memory, work, base);
    }

    /** Bits 0 and 1: a fixed cell of that side needs this one. Bits 2 and 3: a cell of the region on that side does. */
    private int holders(int cell) {
        int holders = holder(cell);
        around.seek(cell);
        for (int e = around.from; e < around.to; e++) {
            holders |= holder(around.cells[e]);
        }
        return holders;
    }

    private int holder(int cell) {
        int bit = (owner[cell] == first ? 1 : 0) | (owner[cell] == second ? 2 : 0);
        return bit << (Integer.compareUnsigned(local[cell] - 1, size) < 0 ? 2 : 0);
    }
}
