package org.ghostfit;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.local.LocalMesh;
import org.ghostfit.mesh.local.LocalMeshes;
import org.ghostfit.model.Hosts;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.jspecify.annotations.Nullable;

/** A partition, recounted from scratch. It never changes. Figures are in the units of the weights. */
public final class Result {
    private final ExchangeLists ghosts;
    private final String status;
    private final double makespan;
    private final double peakMemory;
    private final double totalMemory;
    private final double lowerBound;
    private final double gap;
    private final long cut;
    private final long movedCells;
    private final long hostGhosts;
    private final double[] hostMemories;

    private final Optional<Mesh> mesh;
    private final Details details;
    private final long[] speeds;
    /** Made for the first part that is asked for, so that a caller of {@link #owners} alone does not pay for it. */
    private @Nullable LocalMeshes meshes;

    Result(Problem problem, Outcome outcome, Optional<Mesh> mesh, Details details) {
        this.mesh = mesh;
        this.details = details;
        speeds = problem.parts().speeds().speed();
        Score score = outcome.score();
        ghosts = score.lists();
        status = outcome.status().word();
        makespan = inUserUnits(problem, Objective.MAKESPAN, score.makespan());
        peakMemory = inUserUnits(problem, Objective.PEAK, score.peakMemory());
        totalMemory = inUserUnits(problem, Objective.TOTAL, score.totalMemory());
        cut = problem.topology()
                .faces()
                .weightValue(score.cut())
                .setScale(0, RoundingMode.CEILING)
                .longValueExact();
        movedCells = score.moved();
        Optional<Hosts> hosts = problem.parts().hosts();
        hostGhosts = hosts.map(all ->
                        Arrays.stream(all.ghostsFromOthers(score.lists())).sum())
                .orElse(0L);
        hostMemories = Arrays.stream(hosts.map(all -> all.sums(score.memory())).orElse(new long[0]))
                .mapToDouble(memory -> inUserUnits(problem, Objective.TOTAL, memory))
                .toArray();
        Objective goal = problem.objective();
        lowerBound = inUserUnits(problem, goal, outcome.bounds().of(goal));
        double above = inUserUnits(problem, goal, score.value(goal)) - lowerBound;
        gap = above == 0 ? 0 : above / lowerBound;
    }

    private static double inUserUnits(Problem problem, Objective figure, long value) {
        return switch (figure) {
            case MAKESPAN -> problem.makespanValue(value).doubleValue();
            case PEAK, TOTAL -> problem.weights().memoryValue(value).doubleValue();
            case CUT -> problem.topology().faces().weightValue(value).doubleValue();
            case MOVES -> (double) value;
        };
    }

    /**
     * {@return what is proved} It is {@code "optimal"}, {@code "guaranteed"} (within 1 + epsilon of
     * the best) or {@code "feasible"} (it fits), said of the goal. Only {@link Partitioner.Method#FPTAS} can give
     * {@code "overfull"}: within 1 + epsilon of the best makespan and of the capacities, but over one of them.
     */
    public String status() {
        return status;
    }

    /** {@return the largest load: the time of a part's own cells} */
    public double makespan() {
        return makespan;
    }

    /** {@return the largest memory of a part's own cells and ghosts together} */
    public double peakMemory() {
        return peakMemory;
    }

    /** {@return the memory of all parts together} */
    public double totalMemory() {
        return totalMemory;
    }

    /** {@return the weight of the faces between parts, rounded up if it is decimal; without edge weights, their number} */
    public long cut() {
        return cut;
    }

    /** {@return the cells that are not in their part of the initial partition; 0 if there was none} */
    public long movedCells() {
        return movedCells;
    }

    /** {@return the ghosts, summed over the parts, whose owner is on another host; 0 if no hosts were given} */
    public long hostGhosts() {
        return hostGhosts;
    }

    /** {@return a new array with the memory of each host's parts together; empty if no hosts were given} */
    public double[] hostMemories() {
        return hostMemories.clone();
    }

    /**
     * {@return a proved bound on the goal's figure} No partition that keeps the capacities, the rules and the balance is
     * below it.
     */
    public double lowerBound() {
        return lowerBound;
    }

    /**
     * {@return how far the goal's figure is above the lower bound, as a share of the bound} It is infinite if only the
     * bound is 0, and can be negative if the result is overfull or misses the balance.
     */
    public double gap() {
        return gap;
    }

    /** {@return a new array with the part of each cell} */
    public int[] owners() {
        return ghosts.owner().clone();
    }

    /**
     * {@return one part's cells, mesh and exchange lists}
     *
     * @param number counted from 0
     * @throws IndexOutOfBoundsException if there is no such part
     */
    public Part part(int number) {
        ExchangeLists.Lists lists = ghosts.of(Objects.checkIndex(number, ghosts.parts()));
        return mesh.map(whole -> Part.of(lists, meshesOf(whole))).orElseGet(() -> new Part(lists, LocalMesh.NONE));
    }

    private synchronized LocalMeshes meshesOf(Mesh whole) {
        if (meshes == null) {
            meshes = new LocalMeshes(whole, details, ghosts, speeds);
        }
        return meshes;
    }
}
