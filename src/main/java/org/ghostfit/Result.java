package org.ghostfit;

import java.util.Objects;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;

/** A partition that fits, recounted from scratch. It never changes. Figures are in the units of the weights. */
public final class Result {
    private final ExchangeLists ghosts;
    private final String status;
    private final double makespan;
    private final double peakMemory;

    Result(Problem problem, Outcome outcome, ExchangeLists ghosts) {
        this.ghosts = ghosts;
        status = outcome.status().word();
        makespan = problem.makespanValue(outcome.score().makespan()).doubleValue();
        peakMemory = problem.weights().memoryValue(outcome.score().peakMemory()).doubleValue();
    }

    /**
     * {@return what is proved} It is {@code "optimal"}, {@code "guaranteed"} (within 1% of the best) or
     * {@code "feasible"} (it fits). With capacities this is said of the makespan, and without of the peak memory.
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

    /** {@return a new array with the part of each cell} */
    public int[] owners() {
        return ghosts.owner().clone();
    }

    /**
     * {@return one part's cells and exchange lists}
     *
     * @param number counted from 0
     * @throws IndexOutOfBoundsException if there is no such part
     */
    public Part part(int number) {
        return new Part(ghosts.of(Objects.checkIndex(number, ghosts.parts())));
    }
}
