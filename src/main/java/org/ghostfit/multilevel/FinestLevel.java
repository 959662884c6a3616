package org.ghostfit.multilevel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Hosts;
import org.ghostfit.model.Items;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.refine.cost.HostGoal;
import org.ghostfit.refine.cost.Resource;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Level;

/**
 * A problem and its goal in the terms of the search. Clusters have no true ghosts, so cut edges stand in for all that a
 * border adds to a part's memory. How much that is for each edge is measured on a few balls of cells.
 *
 * @param items in the search's {@code unit} of memory, and without the {@code base}
 */
record FinestLevel(Level level, SearchGoal goal, Items items, long unit, long base) {
    private static final int BALLS = 7;
    private static final int LARGEST_BALL = 1500;

    /** Cells without memory are still better kept together, so an edge counts at least this share of a mean cell. */
    private static final double LEAST_EDGE = 0.01;

    /** A ball's border is rough. A refined one adds about this share of what that does. */
    private static final double AFTER_REFINEMENT = 0.7;

    /** All edge ends together weigh at most this and their number, so sums of them fit an int. */
    private static final double ALL_EDGES = 1 << 30;

    /** Where memory is the goal and capacities or the peak price it, what a part with room still pays for a ghost. */
    private static final double LEAST_PRICE = 0.1;

    /**
     * See {@link HostGoal}. Where the goal is a sum over the borders, it pays for all that is given up within hosts, and
     * this keeps that under 2%.
     */
    private static final double LEAST_SURCHARGE = 0.3;

    /** Beyond this, borders between hosts get no shorter. */
    private static final double MOST_SURCHARGE = 6;

    /** Otherwise the goal pays by the share of the ghosts, so the surcharge is this times a part's inside over its ghosts. */
    private static final double SURCHARGE_BY_INSIDE = 1.5;

    /** What a ball's border adds to its memory: for each unit of its cut, and as a share of its inside. */
    private record Ball(double perEdge, double perInside) {}

    static FinestLevel of(Problem problem, Goal wanted, SearchSettings settings) {
        Items given = problem.items();
        Items items = given.inUnits();
        TimeLimits time = TimeLimits.of(problem, wanted, settings);
        Objective objective = problem.objective();
        boolean byMemory = objective.savesMemory() && items.overlap();
        long[] memory = items.amortized();
        List<long[]> columns = new ArrayList<>(List.of(time.weights()));
        columns.add(memory);
        problem.rules()
                .loads()
                .forEach(load -> columns.add(ExactMath.divided(load.weight(), ExactMath.commonFactor(load.weight()))));
        int[] home = objective == Objective.MOVES ? problem.home() : new int[0];
        if (home.length > 0) {
            columns.add(problem.atHome());
        }
        Graph faces = problem.topology().faces();
        int[] edge = byMemory ? edgesByMemory(problem, items, memory) : scaled(faces.weights());
        Level bare = new Level(
                new Graph(faces.start(), faces.neighbors()),
                edge,
                columns.toArray(new long[0][]),
                problem.weights().kinds(),
                0,
                problem.rules().fixed().orElse(new int[0]),
                home,
                Optional.empty());
        Ball ball = items.overlap() && (byMemory || problem.parts().constrained())
                ? typicalBall(bare, items, problem.parts().count())
                : new Ball(0, 0);
        double allMemory = (double) Math.max(problem.cells(), items.allMemory());
        // A typical cut edge costs each of its parts as much as a mean cell, unless it is paid for as memory.
        double cutPrice = 2 * allMemory / problem.cells() / bare.typicalEdge();
        double rate = byMemory ? Math.max(LEAST_EDGE * cutPrice, AFTER_REFINEMENT * ball.perEdge()) : ball.perEdge();
        // A moved cell outweighs all its faces, so that the cut only chooses among equally many moves.
        double movePrice = home.length == 0 ? 0 : cutPrice * bare.typicalEdge() * (2 + 2.0 * bare.ends() / bare.size());
        return new FinestLevel(
                new Level(bare.graph(), edge, bare.weight(), bare.kinds(), rate, bare.fixed(), home, Optional.empty()),
                new SearchGoal(
                        resources(problem, time, allMemory, given.unit()),
                        problem.parts().kind(),
                        objective == Objective.PEAK,
                        !byMemory ? 0 : objective == Objective.TOTAL ? 1 : LEAST_PRICE,
                        cutPrice,
                        movePrice,
                        1 / (1 + ball.perInside()),
                        problem.rules().connected(),
                        hosts(problem, given.unit(), home.length > 0 ? 0 : surcharge(objective, ball))),
                items,
                given.unit(),
                given.base());
    }

    /** What each part of a recount stores, in the search's terms. */
    long[] memory(Score score) {
        return Arrays.stream(score.memory())
                .map(memory -> (memory - base) / unit)
                .toArray();
    }

    /** The same for an assignment of the cells. */
    long[] memory(Problem problem, Assignment assignment, ThreadPool threads) {
        return items.plain() ? ghostCells(assignment) : memory(Score.of(problem, assignment.owner(), threads));
    }

    /** Each part's memory where a cell needs just its neighbors, at a cost by the borders rather than by the mesh. */
    private long[] ghostCells(Assignment assignment) {
        int[] owner = assignment.owner();
        long[] ofCell = level.column(SearchGoal.MEMORY);
        long[] memory = Indices.sumsBy(owner, ofCell, goal.parts());
        int[] lastHeld = Indices.filled(memory.length, -1);
        int[] external = assignment.external();
        Graph graph = level.graph();
        for (int cell = 0; cell < owner.length; cell++) {
            if (external[cell] > 0) {
                lastHeld[owner[cell]] = cell;
                for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
                    int part = owner[graph.neighbors()[e]];
                    memory[part] += lastHeld[part] == cell ? 0 : ofCell[cell];
                    lastHeld[part] = cell;
                }
            }
        }
        return memory;
    }

    private static Resource[] resources(Problem problem, TimeLimits time, double allMemory, long memoryUnit) {
        int k = problem.parts().count();
        long base = problem.storage().base();
        long[] room = Arrays.stream(problem.parts().capacity())
                .map(capacity ->
                        problem.parts().limited() ? Math.max(0, capacity - base) / memoryUnit : Parts.UNLIMITED)
                .toArray();
        List<Resource> resources = new ArrayList<>();
        Resource.Role role = problem.objective() == Objective.MAKESPAN ? Resource.Role.TARGET : Resource.Role.BALANCE;
        resources.add(new Resource(role, time.least(), time.most(), unit(time.most(), allMemory)));
        resources.add(new Resource(Resource.Role.CAPACITY, new long[k], room, 1));
        for (Load load : problem.rules().loads()) {
            long[] most = ExactMath.divided(load.most(), ExactMath.commonFactor(load.weight()));
            resources.add(new Resource(Resource.Role.BALANCE, new long[k], most, unit(most, allMemory)));
        }
        return resources.toArray(new Resource[0]);
    }

    private static double surcharge(Objective objective, Ball ball) {
        boolean bySum = objective == Objective.CUT || objective == Objective.TOTAL;
        return bySum
                ? LEAST_SURCHARGE
                : Math.max(LEAST_SURCHARGE, Math.min(MOST_SURCHARGE, SURCHARGE_BY_INSIDE / ball.perInside()));
    }

    private static Optional<HostGoal> hosts(Problem problem, long memoryUnit, double surcharge) {
        return problem.parts().hosts().map(hosts -> {
            long[] room = hosts.room(problem.storage().base());
            Arrays.setAll(room, host -> hosts.limited() ? Math.max(0, room[host]) / memoryUnit : room[host]);
            return new HostGoal(new Hosts(hosts.first(), room), hosts.ofPart(), hosts.count() > 1 ? surcharge : 0);
        });
    }

    private static double unit(long[] most, double allMemory) {
        return allMemory / Math.max(1, Arrays.stream(most).asDoubleStream().sum());
    }

    private static boolean areEqual(long[] weights) {
        for (long weight : weights) {
            if (weight != weights[0]) {
                return false;
            }
        }
        return true;
    }

    /** Without their common factor, and scaled to {@link #ALL_EDGES}; empty if all are equal. */
    private static int[] scaled(long[] weights) {
        if (areEqual(weights)) {
            return new int[0];
        }
        long[] reduced = ExactMath.divided(weights, ExactMath.commonFactor(weights));
        double sum = Arrays.stream(reduced).asDoubleStream().sum();
        // A whole factor keeps equal cuts equal. It leaves an edge of weight 0 next to nothing.
        double factor = sum < ALL_EDGES ? Math.floor(ALL_EDGES / sum) : ALL_EDGES / sum;
        int[] edge = new int[weights.length];
        for (int e = 0; e < edge.length; e++) {
            edge[e] = (int) Math.max(1, factor * (double) reduced[e]);
        }
        return edge;
    }

    /** What an edge adds to the memory of each of its parts, up to a factor: its faces, times the cells' memory there. */
    private static int[] edgesByMemory(Problem problem, Items items, long[] memory) {
        Graph graph = problem.topology().faces();
        boolean weighted =
                graph.weighted() && (items.grouped() || problem.storage().face() > 0);
        long[] cells = problem.grouping()
                .map(real -> real.cells().weights().memory())
                .orElse(problem.weights().memory());
        if (areEqual(cells)) {
            return scaled(weighted ? graph.weights() : new long[0]);
        }
        double mean = (double) items.allMemory() / cells.length;
        float[] density = new float[memory.length];
        for (int v = 0; v < density.length; v++) {
            int members = items.grouped()
                    ? problem.grouping().orElseThrow().groups().members().size(v)
                    : 1;
            density[v] = (float) Math.max(LEAST_EDGE, (double) memory[v] / members / mean);
        }
        long[] weights = new long[graph.start()[density.length]];
        for (int v = 0; v < density.length; v++) {
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                double faces = weighted ? (double) graph.weight(e) : 1;
                weights[e] = (long) (faces * (density[v] + density[graph.neighbors()[e]]) / LEAST_EDGE);
            }
        }
        return scaled(weights);
    }

    /** The median, since a ball that meets a hub says nothing about the others. */
    private static Ball typicalBall(Level level, Items items, int parts) {
        int partSize = level.size() / parts;
        int size = Math.min(partSize, LARGEST_BALL);
        Items.Cursor cursor = items.cursor();
        double[] perEdge = new double[BALLS];
        double[] perInside = new double[BALLS];
        BitSet isInside = new BitSet();
        for (int ball = 0; ball < BALLS; ball++) {
            IntArrayList cells = IntArrayList.of((int) ((2L * ball + 1) * level.size() / (2 * BALLS)));
            isInside.clear();
            isInside.set(cells.getInt(0));
            double cut = 0;
            double inside = 0;
            for (int head = 0; head < cells.size(); head++) {
                inside += (double) level.column(SearchGoal.MEMORY)[cells.getInt(head)];
                cut += grow(level, cells.getInt(head), size, cells, isInside);
            }
            double added = Math.max(0, (double) items.memoryOf(cursor.needs(cells.toIntArray())) - inside);
            perEdge[ball] = cut == 0 ? inside / cells.size() / level.typicalEdge() : added / cut;
            // A larger ball has less surface for its volume; the third root is the cautious guess.
            perInside[ball] = added / Math.max(1, inside) * StrictMath.cbrt((double) size / partSize);
        }
        Arrays.sort(perEdge);
        Arrays.sort(perInside);
        return new Ball(perEdge[BALLS / 2], perInside[BALLS / 2]);
    }

    /** Adds a cell's neighbors to the ball while it has room, and returns the weight of the edges to those left out. */
    private static double grow(Level level, int cell, int size, IntArrayList cells, BitSet isInside) {
        Graph graph = level.graph();
        double cut = 0;
        for (int e = graph.start()[cell]; e < graph.start()[cell + 1]; e++) {
            int other = graph.neighbors()[e];
            if (isInside.get(other)) {
                continue;
            }
            if (cells.size() < size) {
                isInside.set(other);
                cells.add(other);
            } else {
                cut += level.edge(e);
            }
        }
        return cut;
    }
}
