package org.ghostfit.refine.state;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.ConnectivityGuard;
import org.ghostfit.model.Items;
import org.ghostfit.model.Problem;
import org.ghostfit.refine.cost.CostCurve;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.cost.HostGoal;
import org.ghostfit.refine.cost.Prices;
import org.ghostfit.refine.cost.SearchGoal;
import org.jspecify.annotations.Nullable;

/**
 * The part of each vertex of a level. It is the only code of the search that changes an owner. It keeps every total,
 * says what a move would cost under an {@link Energy}, and asks the rules whether the move is allowed.
 *
 * <p>Memory is counted in one of three ways: by a {@link GainCache} if the level lists its needs, by {@link MeshMemory}
 * once {@link #countItems} was called, and else as the vertices' own memory plus a rate for each cut edge.
 *
 * <p>A move between two parts writes nothing that belongs to a third, so threads may move vertices within disjoint sets
 * of parts at once, if it is {@link #concurrent}.
 */
public final class Assignment {
    /** May veto a move. */
    @FunctionalInterface
    public interface Rule {
        boolean allows(int vertex, int to);
    }

    private final Level level;
    private final SearchGoal goal;
    private final Prices prices;
    private final int k;
    private final int[] start;
    private final int[] neighbors;
    private final int[] edge;
    private final int[] owner;
    private final int[] home;
    private final boolean countsMemory;

    /** By part: the time of each vertex there. */
    private final long[][] time;

    private final long[] ownMemory;

    /** By vertex: the weight of its edges to other parts, and to its own. */
    private final int[] external;

    private final int[] internal;

    /** By resource, then by part. */
    private final long[][] totals;

    /** By part: its vertices, the weight of its cut edges, and its cells that are away from home. */
    private final int[] sizes;

    private final long[] border;
    private final long[] arrivals;

    private final @Nullable GainCache cache;
    private @Nullable MeshMemory mesh;
    private double ghostRate;
    private @Nullable Rule rule;
    private final @Nullable HostBorders hosts;
    private final double surcharge;

    /** What a unit of edge weight between hosts costs on top of the energy. */
    private double hostPrice;

    private ConnectivityGuard[] guards = {};

    private Energy energy = new Energy(new CostCurve[0], 0, 0);
    private CostCurve[] curves = {};

    /** By part: what it pays for its time and its memory now. */
    private final double[] paid;

    /** It works on {@code owner} in place. */
    public Assignment(Level level, SearchGoal goal, Prices prices, int[] owner, ThreadPool threads) {
        this.level = level;
        this.goal = goal;
        this.prices = prices;
        this.owner = owner;
        k = goal.parts();
        start = level.graph().start();
        neighbors = level.graph().neighbors();
        edge = level.edge();
        home = level.home();
        countsMemory = goal.countsMemory();
        time = new long[k][];
        for (int part = 0; part < k; part++) {
            time[part] = level.weight()[goal.kind()[part]];
        }
        ownMemory = level.column(SearchGoal.MEMORY);
        external = new int[owner.length];
        internal = new int[owner.length];
        totals = new long[level.resources()][k];
        sizes = new int[k];
        border = new long[k];
        arrivals = new long[k];
        paid = new double[k];
        threads.forEachBlock(owner.length, (block, from, to) -> {
            for (int v = from; v < to; v++) {
                countEdges(v);
            }
        });
        cache = level.needs().isPresent() ? new GainCache(level.needs().get(), owner, totals[SearchGoal.MEMORY]) : null;
        ghostRate = cache == null && countsMemory ? level.ghostRate() : 0;
        surcharge = goal.hosts().map(HostGoal::surcharge).orElse(0.0);
        hosts = surcharge > 0
                ? new HostBorders(level, owner, goal.hosts().orElseThrow().ofPart())
                : null;
        addUp();
    }

    private void countEdges(int v) {
        int[] parts = owner;
        int[] ends = neighbors;
        int[] weights = edge;
        int own = parts[v];
        int all = 0;
        int inside = 0;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int weight = weights.length == 0 ? 1 : weights[e];
            all += weight;
            inside += weight & (((parts[ends[e]] ^ own) - 1) >> 31);
        }
        external[v] = all - inside;
        internal[v] = inside;
    }

    private void addUp() {
        long[] work = totals[SearchGoal.TIME];
        long[] memory = cache == null ? totals[SearchGoal.MEMORY] : new long[k];
        for (int v = 0; v < owner.length; v++) {
            int part = owner[v];
            sizes[part]++;
            border[part] += external[v];
            work[part] += time[part][v];
            memory[part] += ownMemory[v];
        }
        for (int r = SearchGoal.FIRST_LOAD; r < totals.length; r++) {
            totals[r] = Indices.sumsBy(owner, level.column(r), k);
        }
        for (int v = 0; v < home.length; v++) {
            arrivals[owner[v]] += away(v, owner[v]);
        }
    }

    /**
     * From here on memory is true. The level must be the problem's own cells.
     *
     * @param memory what each part stores now, without the base
     */
    public void countItems(Problem problem, Items items, long[] memory) {
        mesh = new MeshMemory(problem, items, owner);
        ghostRate = 0;
        totals[SearchGoal.MEMORY] = memory;
    }

    public Level level() {
        return level;
    }

    public SearchGoal goal() {
        return goal;
    }

    /** The goal, with the hosts' capacities dealt to their parts as those are now. */
    public SearchGoal limits() {
        return goal.limitsHosts() ? goal.dealt(memory()) : goal;
    }

    /** The {@link #total} of each part. */
    public long[] memory() {
        long[] memory = new long[k];
        for (int part = 0; part < k; part++) {
            memory[part] = total(SearchGoal.MEMORY, part);
        }
        return memory;
    }

    /** How many times more a border between two parts costs than one within a host. */
    public double surcharge(int a, int b) {
        return hosts != null && hosts.lieApart(a, b) ? surcharge : 0;
    }

    /** The weight of the edges between hosts, times the surcharge. */
    public double surchargedCut() {
        return hosts == null ? 0 : surcharge * (double) hosts.cut(external);
    }

    /** See {@link HostBorders#pull}. */
    long pull(int v, int a, int b) {
        return hosts == null ? 0 : hosts.pull(v, a, b);
    }

    double hostPrice() {
        return hostPrice;
    }

    public Prices prices() {
        return prices;
    }

    public int parts() {
        return k;
    }

    /** Live, and only to be read. */
    public int[] owner() {
        return owner;
    }

    /** Live, and only to be read. It is positive just for the vertices on a border. */
    public int[] external() {
        return external;
    }

    /** Live, and only to be read. */
    public int[] internal() {
        return internal;
    }

    public int size(int part) {
        return sizes[part];
    }

    /** The weight of the part's cut edges. */
    public long border(int part) {
        return border[part];
    }

    /** The part's cells whose home is another. */
    public long arrivals(int part) {
        return arrivals[part];
    }

    public long total(int resource, int part) {
        return totals[resource][part]
                + (resource == SearchGoal.MEMORY ? (long) (ghostRate * (double) border[part]) : 0);
    }

    /** What a mean vertex adds to the {@link #total}s of a resource. */
    public double grain(int resource) {
        double all = 0;
        for (int part = 0; part < k; part++) {
            all += (double) total(resource, part);
        }
        return all / owner.length;
    }

    /** Every {@link #total}, by resource and then by part. */
    public double[] totals() {
        double[] all = new double[totals.length * k];
        for (int resource = 0, at = 0; resource < totals.length; resource++) {
            for (int part = 0; part < k; part++) {
                all[at++] = (double) total(resource, part);
            }
        }
        return all;
    }

    /** What a vertex has of a resource in a part, ghosts aside. */
    public long amount(int resource, int vertex, int part) {
        return resource == SearchGoal.TIME ? time[part][vertex] : level.column(resource)[vertex];
    }

    /** Whether memory is counted item by item. */
    public boolean countsItems() {
        return cache != null || mesh != null;
    }

    Optional<MeshMemory> mesh() {
        return Optional.ofNullable(mesh);
    }

    /** The vertices of a part that need one of the level's listed items. */
    public int needers(int part, int item) {
        return cache == null ? 0 : cache.needers(part, item);
    }

    public boolean concurrent() {
        return !countsItems() && rule == null;
    }

    /** Must come before that many threads ask {@link #mayMove}. */
    public void prepare(int threads) {
        for (int thread = guards.length; thread < threads && goal.connected(); thread++) {
            guards = Arrays.copyOf(guards, thread + 1);
            guards[thread] = new ConnectivityGuard(level.graph(), owner);
        }
    }

    /** A further rule, until the next call. */
    public void restrict(Optional<Rule> further) {
        rule = further.orElse(null);
    }

    /** Whether {@link #mayEnter} can be false. */
    boolean restricted() {
        return level.fixed().length > 0 || rule != null || hasHubs();
    }

    /** Whether hubs hold some vertices, which then must not be moved: memory would be miscounted. */
    public boolean hasHubs() {
        return mesh != null && mesh.hubs().any();
    }

    /** Whether the rules allow a vertex in a part, whatever becomes of the part that it leaves. */
    public boolean mayEnter(int v, int to) {
        return !level.isFixed(v)
                && (mesh == null || !mesh.hubs().any() || mesh.hubs().mayMove(v, owner[v], to))
                && (rule == null || rule.allows(v, to));
    }

    /** No part is emptied, unless it is over a limit with its last vertex; and no connected part is split. */
    public boolean mayMove(int v, int to, int thread) {
        if ((sizes[owner[v]] == 1 && keepsLimits(owner[v])) || !mayEnter(v, to)) {
            return false;
        }
        return !goal.connected()
                || ((sizes[to] == 0 || start[v] == start[v + 1] || connection(v, to) > 0)
                        && guards[thread].mayLeave(v));
    }

    private boolean keepsLimits(int part) {
        return total(SearchGoal.MEMORY, part)
                        <= goal.resources()[SearchGoal.MEMORY].most()[part]
                && total(SearchGoal.TIME, part)
                        <= goal.resources()[SearchGoal.TIME].most()[part];
    }

    public Energy energy() {
        return energy;
    }

    /** Later moves are weighed by this. */
    public void use(Energy next) {
        energy = next;
        curves = next.curves();
        if (hosts != null) {
            hosts.renew();
            hostPrice = surcharge * (goal.memoryPrice() > 0 ? 2 * level.ghostRate() * prices.scale() : next.cut());
        }
        for (int part = 0; part < k; part++) {
            repay(part);
        }
    }

    private void repay(int part) {
        if (curves.length > 0) {
            paid[part] = cost(part, totals[SearchGoal.TIME][part], totals[SearchGoal.MEMORY][part], border[part]);
        }
    }

    private double cost(int part, long work, long memory, long cut) {
        double cost = curves[part].cost((double) work);
        return countsMemory ? cost + curves[k + part].cost((double) memory + ghostRate * (double) cut) : cost;
    }

    /** The weight of a vertex's edges to another part than its own. */
    public int connection(int v, int part) {
        if (k == 2) {
            return external[v];
        }
        int[] parts = owner;
        int[] ends = neighbors;
        int[] weights = edge;
        int sum = 0;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            sum += (weights.length == 0 ? 1 : weights[e]) & (((parts[ends[e]] ^ part) - 1) >> 31);
        }
        return sum;
    }

    /** What a vertex's part stores less without it. */
    private long freed(int v) {
        return cache != null ? cache.freed[v] : mesh != null ? mesh.withNeeders(v, owner[v], 1) : ownMemory[v];
    }

    private long added(int v, int to) {
        return cache != null ? cache.added[to][v] : mesh != null ? mesh.withNeeders(v, to, 0) : ownMemory[v];
    }

    /** The {@link #total} that a part would have with one more vertex, which has that {@link #connection} to it. */
    public long totalWith(int resource, int v, int to, int toward) {
        if (resource != SearchGoal.MEMORY) {
            return totals[resource][to] + amount(resource, v, to);
        }
        long cut = border[to] + internal[v] + external[v] - 2L * toward;
        return totals[resource][to] + added(v, to) + (long) (ghostRate * (double) cut);
    }

    /** By how much the energy would rise if a vertex went to a part to which it has that {@link #connection}. */
    public double rise(int v, int to, int toward) {
        int from = owner[v];
        long[] work = totals[SearchGoal.TIME];
        long[] memory = totals[SearchGoal.MEMORY];
        long inside = internal[v];
        long outside = external[v];
        double rise = curves[from].cost((double) (work[from] - time[from][v]))
                + curves[to].cost((double) (work[to] + time[to][v]));
        GainCache ready = cache;
        if (ready != null) {
            rise += curves[k + from].cost((double) (memory[from] - ready.freed[v]))
                    + curves[k + to].cost((double) (memory[to] + ready.added[to][v]));
        } else if (countsMemory) {
            long left = border[from] + inside - outside;
            long entered = border[to] + inside + outside - 2L * toward;
            rise += curves[k + from].cost((double) (memory[from] - freed(v)) + ghostRate * (double) left)
                    + curves[k + to].cost((double) (memory[to] + added(v, to)) + ghostRate * (double) entered);
        }
        rise += energy.cut() * (double) (inside - toward) - paid[from] - paid[to];
        return totals.length == SearchGoal.FIRST_LOAD && home.length == 0 && hosts == null
                ? rise
                : rise + placeRise(v, to, toward) + loadsRise(v, from, to);
    }

    /** Of the moved cells, and of the edges between hosts. */
    private double placeRise(int v, int to, int toward) {
        int from = owner[v];
        double rise = home.length == 0 ? 0 : energy.move() * (double) (away(v, to) - away(v, from));
        if (hosts != null && hosts.lieApart(from, to)) {
            rise += hostPrice
                    * (double) ((long) internal[v] - toward + (external[v] == toward ? 0 : hosts.pull(v, from, to)));
        }
        return rise;
    }

    private double loadsRise(int v, int from, int to) {
        double rise = 0;
        for (int r = SearchGoal.FIRST_LOAD; r < totals.length; r++) {
            long weight = level.column(r)[v];
            if (weight > 0) {
                CostCurve giving = curves[r * k + from];
                CostCurve taking = curves[r * k + to];
                rise += giving.cost((double) (totals[r][from] - weight))
                        - giving.cost((double) totals[r][from])
                        + taking.cost((double) (totals[r][to] + weight))
                        - taking.cost((double) totals[r][to]);
            }
        }
        return rise;
    }

    /** The share of a {@link #rise} that does not depend on the parts' totals, at one price for all memory. */
    public double borderRise(int v, int to, int toward, double memoryPrice) {
        double cut = (double) internal[v] - toward;
        double rise = energy.cut() * cut;
        if (memoryPrice > 0) {
            rise += memoryPrice * (countsItems() ? (double) (added(v, to) - freed(v)) : 2 * ghostRate * cut);
        }
        return home.length == 0 && hosts == null ? rise : rise + placeRise(v, to, toward);
    }

    private long away(int v, int part) {
        return home[v] == part ? 0 : level.weight()[level.weight().length - 1][v];
    }

    /** Whatever the rules say. */
    public void move(int v, int to) {
        int from = owner[v];
        long[] memory = totals[SearchGoal.MEMORY];
        memory[from] -= freed(v);
        memory[to] += added(v, to);
        if (cache != null) {
            cache.move(v, from, to);
        } else if (mesh != null) {
            mesh.move(v, from, to);
        }
        reassign(v, from, to);
        repay(from);
        repay(to);
    }

    /**
     * Makes many moves whose effect on the true memory is known, which is far cheaper than counting it again.
     *
     * @param memory of those parts afterwards; not read unless this assignment {@link #countsItems}
     */
    public void moveAll(int[] vertices, int[] to, int[] parts, long[] memory) {
        if (mesh == null) {
            for (int i = 0; i < vertices.length; i++) {
                move(vertices[i], to[i]);
            }
            return;
        }
        mesh.forget();
        for (int i = 0; i < vertices.length; i++) {
            reassign(vertices[i], owner[vertices[i]], to[i]);
        }
        for (int i = 0; i < parts.length; i++) {
            totals[SearchGoal.MEMORY][parts[i]] = memory[i];
            repay(parts[i]);
        }
    }

    /** Gives each part's vertices to the part of its new number. */
    public void renumber(int[] number) {
        int[] moved = IntStream.range(0, owner.length)
                .filter(v -> number[owner[v]] != owner[v])
                .toArray();
        moveAll(moved, Indices.pick(number, Indices.pick(owner, moved)), number, memory());
    }

    private void reassign(int v, int from, int to) {
        int[] parts = owner;
        int[] ends = neighbors;
        int[] weights = edge;
        int[] outer = external;
        int[] inner = internal;
        int toward = 0;
        for (int e = start[v], end = start[v + 1]; e < end; e++) {
            int u = ends[e];
            int other = parts[u];
            // A vertex of a third part may be another thread's, so it must not even be written unchanged.
            if (other == from || other == to) {
                int weight = weights.length == 0 ? 1 : weights[e];
                int change = other == from ? weight : -weight;
                toward += other == from ? 0 : weight;
                outer[u] += change;
                inner[u] -= change;
            }
        }
        int all = outer[v] + inner[v];
        border[from] += (long) inner[v] - outer[v];
        border[to] += all - 2L * toward;
        inner[v] = toward;
        outer[v] = all - toward;
        parts[v] = to;
        sizes[from]--;
        sizes[to]++;
        totals[SearchGoal.TIME][from] -= time[from][v];
        totals[SearchGoal.TIME][to] += time[to][v];
        for (int r = SearchGoal.FIRST_LOAD; r < totals.length; r++) {
            totals[r][from] -= level.column(r)[v];
            totals[r][to] += level.column(r)[v];
        }
        if (home.length > 0) {
            arrivals[from] -= away(v, from);
            arrivals[to] += away(v, to);
        }
    }
}
