package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.SearchGoal;

/** Cuts regions out of an assignment, in time and memory by their size. It belongs to one thread, and only reads. */
public final class RegionExtractor {
    /** A region, and the assignment's number for each of its vertices but those that stand for the outside. */
    public record Extracted(int[] vertices, Region region) {}

    /** Keeps a hub of a graph from pulling the whole graph into each of its regions. */
    private static final int MOST_VERTICES_PER_SEED = 16;

    private final Assignment assignment;
    private final Level level;
    private final int[] start;
    private final int[] neighbors;
    private final int[] owner;
    private final Optional<RegionItems> items;
    private final boolean restricted;

    /**
     * By vertex: its place in its region plus one, or 0. Threads share it: the regions that they cut at one time have
     * no common part, and each looks only at the vertices of its own.
     */
    private final int[] place;

    /** By part: its number in the region, or −1. */
    private final int[] local;

    private final IntArrayList band = new IntArrayList();
    private int[] parts = {};
    private int[] ends = {};
    private int[] edges = {};

    public RegionExtractor(Assignment assignment, int[] place) {
        this.assignment = assignment;
        this.place = place;
        level = assignment.level();
        start = level.graph().start();
        neighbors = level.graph().neighbors();
        owner = assignment.owner();
        restricted = assignment.restricted();
        local = Indices.filled(assignment.parts(), -1);
        items = assignment.mesh().map(mesh -> new RegionItems(mesh, owner, place, local));
    }

    /** The region of a border's vertices, and of so many layers behind them, under the assignment's present limits. */
    public Extracted extract(Border border, int layers, SearchGoal limits) {
        parts = border.parts();
        for (int i = 0; i < parts.length; i++) {
            local[parts[i]] = i;
        }
        int[] vertices = band(border.vertices(), layers);
        int[] outside = new int[parts.length];
        int[] side = sides(vertices, outside);
        Level cut = level(vertices, side, outside);
        for (int v : vertices) {
            place[v] = 0;
        }
        for (int part : parts) {
            local[part] = -1;
        }
        Energy energy = assignment.energy().select(parts, assignment.parts());
        Region region = new Region(cut, side, limits.select(parts), energy, 0);
        boolean apart = parts.length == 2 && assignment.surcharge(parts[0], parts[1]) > 0;
        return new Extracted(vertices, apart ? betweenHosts(region, vertices) : region);
    }

    /**
     * Its own border costs more. What edges to third parts add depends on each vertex's part alone, as moved cells do: its
     * home is the part on whose host it has more of them.
     */
    private Region betweenHosts(Region region, int[] vertices) {
        Level cut = region.level();
        int[] home = new int[cut.size()];
        long[] stake = new long[cut.size()];
        for (int i = 0; i < vertices.length; i++) {
            long pull = assignment.external()[vertices[i]] == 0 ? 0 : assignment.pull(vertices[i], parts[0], parts[1]);
            home[i] = pull > 0 ? 0 : 1;
            stake[i] = Math.abs(pull);
        }
        long[][] weight = Arrays.copyOf(cut.weight(), cut.weight().length + 1);
        weight[weight.length - 1] = stake;
        double surcharge = assignment.surcharge(parts[0], parts[1]);
        CostCurve[] curves = region.energy().curves();
        for (int total = 2; total < 4 && region.goal().memoryPrice() > 0; total++) {
            curves[total] = curves[total].dearer(surcharge * assignment.prices().scale());
        }
        return new Region(
                new Level(
                        cut.graph(), cut.edge(), weight, cut.kinds(), cut.ghostRate(), cut.fixed(), home, cut.needs()),
                region.owner(),
                region.goal(),
                new Energy(curves, (1 + surcharge) * region.energy().cut(), assignment.hostPrice()),
                0);
    }

    private int[] band(int[] seeds, int layers) {
        band.clear();
        for (int seed : seeds) {
            admit(seed);
        }
        long most = (long) MOST_VERTICES_PER_SEED * seeds.length;
        for (int layer = 0, head = 0; layer < layers; layer++) {
            for (int last = band.size(); head < last && band.size() < most; head++) {
                int v = band.getInt(head);
                for (int e = start[v], end = start[v + 1]; e < end && band.size() < most; e++) {
                    admit(neighbors[e]);
                }
            }
        }
        return band.toIntArray();
    }

    private void admit(int v) {
        if (local[owner[v]] >= 0 && place[v] == 0 && (!restricted || isFree(v))) {
            band.add(v);
            place[v] = band.size();
        }
    }

    private boolean isFree(int v) {
        for (int part : parts) {
            if (part != owner[v] && !assignment.mayEnter(v, part)) {
                return false;
            }
        }
        return true;
    }

    /** Also notes, by part, the vertex that stands for its outside, or −1 if it has none. Those come last. */
    private int[] sides(int[] vertices, int[] outside) {
        int[] side = new int[vertices.length + parts.length];
        for (int i = 0; i < vertices.length; i++) {
            side[i] = local[owner[vertices[i]]];
            outside[side[i]]++;
        }
        int size = vertices.length;
        for (int p = 0; p < parts.length; p++) {
            outside[p] = outside[p] < assignment.size(parts[p]) ? size : -1;
            if (outside[p] >= 0) {
                side[size++] = p;
            }
        }
        return Arrays.copyOf(side, size);
    }

    private Level level(int[] vertices, int[] side, int[] outside) {
        int[] fixed = Indices.filled(side.length, -1);
        System.arraycopy(side, vertices.length, fixed, vertices.length, side.length - vertices.length);
        int[] rowStart = new int[side.length + 1];
        long[] foreign = new long[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            rowStart[i + 1] = addEdges(vertices[i], i, rowStart[i], outside, fixed, foreign);
        }
        mirror(rowStart, vertices.length);
        int size = rowStart[side.length];
        long[][] weight = weights(vertices, side, outside, foreign);
        int[] home = new int[level.home().length == 0 ? 0 : side.length];
        for (int i = 0; i < Math.min(home.length, vertices.length); i++) {
            int part = level.home()[vertices[i]];
            home[i] = part >= 0 && part < local.length ? local[part] : -1;
        }
        long[] memory = new long[parts.length];
        for (int p = 0; p < parts.length; p++) {
            memory[p] = assignment.total(SearchGoal.MEMORY, parts[p]);
        }
        return new Level(
                new Graph(rowStart, Arrays.copyOf(ends, size)),
                Arrays.copyOf(edges, level.edge().length == 0 ? 0 : size),
                weight,
                level.kinds(),
                level.ghostRate(),
                fixed,
                home,
                items.isPresent()
                        ? Optional.of(items.get().of(vertices, side, parts, outside, memory))
                        : Optional.empty());
    }

    /** Returns the number of ends afterwards. */
    private int addEdges(int v, int index, int before, int[] outside, int[] fixed, long[] foreign) {
        reserve(before + start[v + 1] - start[v]);
        int[] weights = level.edge();
        int size = before;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = neighbors[e];
            int part = local[owner[u]];
            if (part < 0) {
                foreign[index] += weights.length == 0 ? 1 : weights[e];
            } else if (place[u] == 0 && assignment.goal().connected()) {
                // No path through the outside can be checked, so the rim stays, and its edges there never change.
                fixed[index] = local[owner[v]];
            } else {
                if (weights.length > 0) {
                    edges[size] = weights[e];
                }
                ends[size++] = place[u] == 0 ? outside[part] : place[u] - 1;
            }
        }
        return size;
    }

    private void reserve(int size) {
        if (size > ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            edges = Arrays.copyOf(edges, level.edge().length == 0 ? 0 : ends.length);
        }
    }

    /** Gives the vertices that stand for the outside their ends of the edges. Such edges may repeat. */
    private void mirror(int[] rowStart, int inside) {
        int size = rowStart[inside];
        for (int e = 0; e < size; e++) {
            if (ends[e] >= inside) {
                rowStart[ends[e] + 1]++;
            }
        }
        for (int v = inside; v + 1 < rowStart.length; v++) {
            rowStart[v + 1] += rowStart[v];
        }
        reserve(rowStart[rowStart.length - 1]);
        int[] next = Arrays.copyOfRange(rowStart, inside, rowStart.length);
        for (int v = 0, e = 0; e < size; e++) {
            if (ends[e] >= inside) {
                while (rowStart[v + 1] <= e) {
                    v++;
                }
                int at = next[ends[e] - inside]++;
                ends[at] = v;
                if (edges.length > 0) {
                    edges[at] = edges[e];
                }
            }
        }
    }

    private long[][] weights(int[] vertices, int[] side, int[] outside, long[] foreign) {
        long[][] weight = new long[level.weight().length][];
        int memory = level.kinds();
        // Where cut edges stand in for ghosts, those to other parts go wherever their vertex goes.
        double rate = items.isEmpty() && assignment.goal().countsMemory() ? level.ghostRate() : 0;
        for (int column = 0; column < weight.length; column++) {
            long[] all = level.weight()[column];
            long[] own = new long[side.length];
            for (int i = 0; i < vertices.length; i++) {
                own[i] = all[vertices[i]] + (column == memory ? Math.round(rate * (double) foreign[i]) : 0);
            }
            weight[column] = own;
        }
        for (int p = 0; p < parts.length; p++) {
            for (int r = 0; r < level.resources() && outside[p] >= 0; r++) {
                long[] own = weight[r == SearchGoal.TIME ? assignment.goal().kind()[parts[p]] : memory + r - 1];
                long rest = assignment.total(r, parts[p]);
                for (int i = 0; i < vertices.length; i++) {
                    rest -= side[i] == p ? own[i] : 0;
                }
                own[outside[p]] = Math.max(0, rest);
            }
        }
        return weight;
    }
}
