package org.ghostfit.solve;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Adjacency;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.Input;

/** Makes problems from an input and settings in the user's units, for the command line and the API alike. */
public final class ProblemBuilder {
    private final Input input;
    private final Topology topology;
    private Optional<WeightColumn> memory;
    private BigDecimal cellMemory = BigDecimal.ONE;

    /** @param ifGraph the message for node neighbors on an input without nodes */
    public ProblemBuilder(Input input, boolean byNode, int depth, String ifGraph) {
        this.input = input;
        Adjacency adjacency =
                byNode ? input.nodeAdjacency().orElseThrow(() -> GhostfitException.badInput(ifGraph)) : input.faces();
        topology = new Topology(input.faces(), adjacency, depth);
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

    public void cellMemory(BigDecimal size) {
        cellMemory = size;
    }

    /**
     * The problem for some parts.
     *
     * @param times by kind of part; none for the input's own
     * @param kind of each part
     * @param capacities one for each part, or none
     */
    public Problem build(List<WeightColumn> times, int[] kind, List<BigDecimal> capacities, Speeds speeds) {
        WeightColumn ones = WeightColumn.ones(topology.cells());
        List<WeightColumn> byKind = times.isEmpty() ? List.of(input.time().orElse(ones)) : times;
        BigDecimal unit = memory.orElse(ones).unit().multiply(cellMemory);
        long[] capacity = new long[kind.length];
        Arrays.setAll(capacity, part -> capacities.isEmpty() ? Parts.UNLIMITED : inUnits(capacities.get(part), unit));
        Weights weights = new Weights(
                byKind.stream().map(WeightColumn::values).toArray(long[][]::new),
                memory.orElse(ones).values(),
                byKind.get(0).unit(),
                unit);
        return new Problem(topology, weights, new Parts(capacity, speeds, kind));
    }

    /** A capacity beyond all memory is as good as any larger one. */
    private static long inUnits(BigDecimal size, BigDecimal unit) {
        return Math.min(Weights.MOST_TOTAL, ExactMath.floor(size.divide(unit, 0, RoundingMode.FLOOR)));
    }
}
