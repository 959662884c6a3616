package org.ghostfit.dp.frontier;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;

/**
 * A whole mesh, with one more total for an objective that is a sum: an item costs something on each part that holds it.
 * The total memory is the cost of the stored items. The cut is that of the faces, which the cells on both sides need,
 * less their weight. The moves are that of one item for each cell, which is free at home.
 *
 * @param cost by part, then by item; without rows if the objective is no sum
 * @param offset the objective is the cost plus this
 * @param fixed by phase: the part that its cell must go to, or −1; empty if none must
 */
public record CostedInstance(Instance instance, long[][] cost, long offset, int[] fixed) {
    CostedInstance(Instance instance, long[][] cost, long offset) {
        this(instance, cost, offset, new int[0]);
    }

    public CostedInstance(Instance instance) {
        this(instance, new long[0][], 0);
    }

    /**
     * With only the items that matter to the objective or to a capacity.
     *
     * @param order the cell that is placed in each phase
     * @return empty if the needs are too many to store
     */
    public static Optional<CostedInstance> of(Problem problem, int[] order, Objective objective) {
        boolean limited = problem.parts().limited();
        int k = problem.parts().count();
        Optional<Instance> stored = limited || objective == Objective.PEAK || objective == Objective.TOTAL
                ? Instance.of(problem, order)
                : Optional.of(timesOnly(problem, order));
        int[] fixed =
                problem.rules().fixed().map(parts -> Indices.pick(parts, order)).orElse(new int[0]);
        Optional<CostedInstance> free = stored.map(all -> switch (objective) {
            // Ghost cells alone are seldom needed by the same cells, and stored checkpoints have them unmerged.
            case MAKESPAN, PEAK -> new CostedInstance(ghostCellsOnly(problem) ? all : all.merged());
            case TOTAL ->
                merged(
                        limited ? all : all.withMemory(copies(k, new long[all.items()])),
                        all.memory(),
                        ExactMath.sum(all.baseMemory()));
            case CUT -> {
                Graph faces = problem.topology().faces();
                long[][] weights = copies(k, Graphs.edgeWeights(faces));
                yield withMore(all, Graphs.edgeNumbers(faces).pick(order), weights, -Graphs.totalWeight(faces));
            }
            case MOVES -> {
                long[][] moves = new long[k][];
                Arrays.setAll(
                        moves,
                        part -> Arrays.stream(order)
                                .mapToLong(cell -> problem.movesIf(cell, part))
                                .toArray());
                yield withMore(
                        all, new Rows(Indices.identity(order.length + 1), Indices.identity(order.length)), moves, 0);
            }
        });
        return free.map(any -> new CostedInstance(any.instance, any.cost, any.offset, fixed));
    }

    /** Whether the items are just the cells, so that the topology tells what each needs. */
    public static boolean ghostCellsOnly(Problem problem) {
        return problem.grouping().isEmpty() && !problem.storage().hasSharedItems();
    }

    private static Instance timesOnly(Problem problem, int[] order) {
        int k = problem.parts().count();
        long[][] ofKind = Arrays.stream(problem.weights().time())
                .map(time -> Indices.pick(time, order))
                .toArray(long[][]::new);
        long[][] time = new long[k][];
        Arrays.setAll(time, part -> ofKind[problem.parts().kind()[part]]);
        return new Instance(time, Rows.empty(order.length), new long[k][0], new long[k], new long[k]);
    }

    private static long[][] copies(int count, long[] row) {
        long[][] rows = new long[count][];
        Arrays.fill(rows, row);
        return rows;
    }

    /** Adds items that cost, but take no memory. */
    private static CostedInstance withMore(Instance stored, Rows needs, long[][] cost, long offset) {
        int items = stored.items() + cost[0].length;
        long[][] memory = copies(cost.length, Arrays.copyOf(stored.memory()[0], items));
        long[][] costs = new long[cost.length][items];
        for (int part = 0; part < cost.length; part++) {
            System.arraycopy(cost[part], 0, costs[part], stored.items(), cost[part].length);
        }
        Rows both = stored.needs().beside(needs, stored.items());
        return merged(new Instance(stored.time(), both, memory, stored.baseWork(), stored.baseMemory()), costs, offset);
    }

    private static CostedInstance merged(Instance instance, long[][] cost, long offset) {
        int k = cost.length;
        long[][] both = Arrays.copyOf(instance.memory(), 2 * k);
        System.arraycopy(cost, 0, both, k, k);
        Instance merged = instance.withMemory(both).merged();
        return new CostedInstance(
                merged.withMemory(Arrays.copyOf(merged.memory(), k)),
                Arrays.copyOfRange(merged.memory(), k, 2 * k),
                offset);
    }

    public boolean costed() {
        return cost.length > 0;
    }

    /** The instance whose memory is the cost. */
    public Instance costAsMemory() {
        return new Instance(instance.time(), instance.needs(), cost, instance.baseWork(), new long[cost.length]);
    }

    public CostedInstance reversed() {
        return new CostedInstance(instance.reversed(), cost, offset, IntArrays.reverse(fixed.clone()));
    }

    public void write(Packet packet) {
        instance.write(packet);
        packet.put(cost);
        packet.put(offset);
        packet.put(fixed);
    }

    /** For a checkpoint's hash, in which the first release had no costs and no fixed cells. */
    public void identify(Packet packet) {
        instance.write(packet);
        for (long[] row : cost) {
            packet.put(row);
        }
        if (fixed.length > 0) {
            packet.put(fixed);
        }
    }

    public static CostedInstance read(Packet packet) {
        return new CostedInstance(Instance.read(packet), packet.nextTable(), packet.nextLong(), packet.nextInts());
    }
}
