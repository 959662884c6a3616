package org.ghostfit.refine.region;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.dp.WindowDp;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.mesh.Graph;

/**
 * Covers a region's border with windows, and lets the DP place the cells of each while all others stay. It finds the
 * gains that need many cells to move together.
 */
final class DpWindows {
    /** Small windows gain more than large ones in equal time. */
    private static final int CELLS = 40;

    private final Region region;
    private final GainCache gains;
    private final boolean[] covered;
    private final int[] visitedFrom;
    /** By item of the region: its number in the window plus one. */
    private final int[] local;

    DpWindows(Region region, GainCache gains) {
        this.region = region;
        this.gains = gains;
        covered = new boolean[gains.side.length];
        visitedFrom = Indices.filled(gains.side.length, -1);
        local = new int[region.instance().items()];
    }

    /** Returns the states that the DP kept. */
    long run() {
        int[] seeds = Indices.identity(gains.side.length);
        new SeededRandom(region.seed()).shuffle(seeds, 0, seeds.length);
        long states = 0;
        for (int seed : seeds) {
            if (!covered[seed] && gains.onBorder(seed)) {
                states += improve(gather(seed));
            }
        }
        return states;
    }

    /** The border cells nearest to the seed, in the order found, which keeps the frontier short. */
    private int[] gather(int seed) {
        Graph faces = region.faces().among();
        IntArrayList window = new IntArrayList();
        IntArrayList queue = IntArrayList.of(seed);
        visitedFrom[seed] = seed;
        for (int head = 0; head < queue.size() && window.size() < CELLS; head++) {
            int cell = queue.getInt(head);
            if (gains.onBorder(cell)) {
                window.add(cell);
                covered[cell] = true;
            }
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                if (visitedFrom[faces.neighbors()[e]] != seed) {
                    visitedFrom[faces.neighbors()[e]] = seed;
                    queue.add(faces.neighbors()[e]);
                }
            }
        }
        return window.toIntArray();
    }

    private long improve(int[] cells) {
        int[] side = new int[cells.length];
        Arrays.setAll(side, i -> gains.side[cells[i]]);
        double before = region.energy(gains.totals());
        WindowDp.Result result = WindowDp.improve(
                instance(cells, side), side, region::energy, region.settings().windowStates());
        assign(cells, result.part());
        if (region.energy(gains.totals()) >= before || gains.sizes[0] == 0 || gains.sizes[1] == 0) {
            assign(cells, side);
        }
        return result.states();
    }

    private void assign(int[] cells, int[] side) {
        for (int i = 0; i < cells.length; i++) {
            if (gains.side[cells[i]] != side[i]) {
                gains.move(cells[i]);
            }
        }
    }

    private Instance instance(int[] cells, int[] side) {
        Instance whole = region.instance();
        Rows needs = whole.needs().pick(cells);
        IntArrayList items = new IntArrayList();
        int[][] inside = new int[2][needs.values().length];
        long[] work = Arrays.copyOfRange(gains.totals(), 0, 2);
        for (int i = 0; i < cells.length; i++) {
            work[side[i]] -= whole.time()[side[i]][cells[i]];
            for (int e = needs.start()[i]; e < needs.start()[i + 1]; e++) {
                int item = needs.values()[e];
                if (local[item] == 0) {
                    items.add(item);
                    local[item] = items.size();
                }
                needs.values()[e] = local[item] - 1;
                inside[side[i]][local[item] - 1]++;
            }
        }
        long[] base = Arrays.copyOfRange(gains.totals(), 2, 4);
        long[][] memory = new long[2][items.size()];
        for (int i = 0; i < items.size(); i++) {
            int item = items.getInt(i);
            local[item] = 0;
            for (int s = 0; s < 2; s++) {
                memory[s][i] = gains.needersOn(s, item) > inside[s][i] ? 0 : whole.memory()[s][item];
                base[s] -= inside[s][i] > 0 ? memory[s][i] : 0;
            }
        }
        long[][] time = {Indices.pick(whole.time()[0], cells), Indices.pick(whole.time()[1], cells)};
        return new Instance(time, needs, memory, work, base);
    }
}
