package org.ghostfit.solve;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Hosts;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Storage;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.Input;

/** Makes problems from an input and settings in the user's units, for the command line and the API alike. */
public final class ProblemBuilder {
    private final Input input;
    private final Topology topology;
    private Optional<WeightColumn> memory;
    private MemoryFactors factors = MemoryFactors.DEFAULT;
    private Optional<Objective> objective = Optional.empty();
    private boolean connected;
    private Optional<Groups> together = Optional.empty();
    private Map<String, WeightColumn> loads = Map.of();
    private double imbalance;
    private Optional<int[]> fixed = Optional.empty();

    /**
     * Finds the neighbors.
     *
     * @param byNode only for an input with nodes
     * @param links pairs of cells beyond those that the input shows
     */
    public ProblemBuilder(Input input, boolean byNode, int depth, int[] links) {
        this.input = input;
        int[] allLinks = Indices.joined(new int[][] {input.links(), links});
        Graph faces = Graphs.withLinks(input.faces(), allLinks);
        Adjacency adjacency =
                byNode ? NodeAdjacency.of(input.nodesOfCell().orElseThrow(), input.periodicNodes(), allLinks) : faces;
        topology = new Topology(faces, adjacency, depth);
        memory = input.memory();
    }

    public Topology topology() {
        return topology;
    }

    /** In place of the input's own. */
    public void memory(WeightColumn weights) {
        memory = Optional.of(weights);
    }

    public boolean hasMemoryWeights() {
        return memory.isPresent();
    }

    /** Nodes may cost something only if the input has nodes. */
    public void factors(MemoryFactors sizes) {
        factors = sizes;
    }

    public void minimize(Objective wanted) {
        objective = Optional.of(wanted);
    }

    public void connected() {
        connected = true;
    }

    public void together(Groups groups) {
        together = Optional.of(groups);
    }

    /** By cell: its part, or −1. */
    public void fixed(int[] parts) {
        fixed = Optional.of(parts).filter(any -> Arrays.stream(parts).anyMatch(part -> part >= 0));
    }

    /** Further loads by name, each to be kept within 1 + the imbalance of even. */
    public void balance(Map<String, WeightColumn> columns, double allowed) {
        loads = columns;
        imbalance = allowed;
    }

    /**
     * The problem for some parts.
     *
     * @param times by kind of part; none for the input's own
     * @param kind of each part
     * @param capacities one for each part, or none
     */
    public Problem build(List<WeightColumn> times, int[] kind, List<BigDecimal> capacities, Speeds speeds) {
        return build(times, kind, capacities, speeds, new int[0], List.of());
    }

    /**
     * The same on hosts.
     *
     * @param hostSizes the parts on each host; none if hosts play no role
     * @param hostCapacities one for each host, or none
     */
    public Problem build(
            List<WeightColumn> times,
            int[] kind,
            List<BigDecimal> capacities,
            Speeds speeds,
            int[] hostSizes,
            List<BigDecimal> hostCapacities) {
        Optional<WeightColumn> time = times.isEmpty() ? input.time() : Optional.of(times.get(0));
        WeightColumn ones = WeightColumn.ones(time.isPresent() && memory.isPresent() ? 0 : topology.cells());
        long[][] byKind = new long[Math.max(1, times.size())][];
        Arrays.setAll(byKind, i -> (i == 0 ? time.orElse(ones) : times.get(i)).values());
        WeightColumn cells = memory.orElse(ones);
        BigDecimal face = factors.face().multiply(topology.faces().unit()).stripTrailingZeros();
        BigDecimal unit =
                new MemoryFactors(factors.base(), factors.cell(), factors.node(), face).commonUnit(cells.unit());
        Storage storage = new Storage(
                inUnits(factors.base(), unit),
                inUnits(factors.node(), unit),
                inUnits(face, unit),
                factors.node().signum() > 0 ? input.nodesOfCell().orElseThrow().withoutRepeats() : Rows.empty(0));
        long cell = inUnits(factors.cell().multiply(cells.unit()), unit);
        requireCountable(storage, cell, cells.values(), kind.length);
        long[] cellMemory = cell == 1
                ? cells.values()
                : Arrays.stream(cells.values()).map(weight -> weight * cell).toArray();
        long[] capacity = new long[kind.length];
        Arrays.setAll(capacity, part -> capacities.isEmpty() ? Parts.UNLIMITED : inUnits(capacities.get(part), unit));
        long[] ofHost =
                hostCapacities.stream().mapToLong(size -> inUnits(size, unit)).toArray();
        Parts parts = new Parts(
                capacity,
                speeds,
                kind,
                hostSizes.length == 0 ? Optional.empty() : Optional.of(Hosts.of(hostSizes, ofHost)));
        List<Load> further = new ArrayList<>();
        loads.forEach((name, column) -> further.add(Load.of(name, column, speeds, imbalance)));
        return new Problem(
                topology,
                new Weights(byKind, cellMemory, time.orElse(ones).unit(), unit),
                parts,
                storage,
                objective.orElse(Objective.defaultFor(parts)),
                new Rules(connected, together, further, false, fixed),
                new int[0],
                Optional.empty());
    }

    /** A capacity beyond all memory is as good as any larger one, and a factor that large is refused. */
    private static long inUnits(BigDecimal size, BigDecimal unit) {
        return Math.min(Weights.MOST_TOTAL, ExactMath.floor(size.divide(unit, 0, RoundingMode.FLOOR)));
    }

    /** All items together must stay within the limit that every sum relies on. */
    private void requireCountable(Storage storage, long cell, long[] weights, int parts) {
        if (cell == 1 && storage.base() == 0 && !storage.hasSharedItems()) {
            return;
        }
        double all = (double) cell * (double) ExactMath.sum(weights)
                + (double) storage.node() * storage.corners().columns()
                + (storage.face() == 0 ? 0 : (double) storage.face() * (double) Graphs.totalWeight(topology.faces()));
        if (all + (double) storage.base() * parts >= (double) Weights.MOST_TOTAL / 2) {
            throw GhostfitException.badInput(
                    "the memory factors and weights have too many digits to be added exactly; round them");
        }
    }
}
