package org.ghostfit.solve;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.proof.Layouts;
import org.ghostfit.proof.ProofBudget;
import org.ghostfit.proof.Prover;

/**
 * A long mesh of any width, as a short chain of slabs that each go to one part. The DP can place those, and so finds
 * splits that no move of a border reaches, such as a part that has both ends. What it proves does not hold for the cells.
 */
final class Slabs {
    private static final int MOST_SLABS = 2400;
    private static final int FEWEST_LAYERS_PER_PART = 4;

    /** Thinner slabs fill the parts better, but more of them share a border. */
    private static final int SLABS_PER_LAYER = 2;

    private Slabs() {}

    /** The problem must be numbered breadth first. Empty if it is too short, or slabs would be no fewer than cells. */
    static Optional<Partition> search(
            Problem problem, Bounds bounds, Partition start, SearchSettings bounded, Workers workers, RunClock clock) {
        int layers = Layouts.length(problem.topology().faces());
        int slabs = Math.min(MOST_SLABS, SLABS_PER_LAYER * layers);
        if (Math.min(layers, slabs) / FEWEST_LAYERS_PER_PART < problem.parts().count() || slabs > problem.cells() / 2) {
            return Optional.empty();
        }
        int[] slabOf = new int[problem.cells()];
        Arrays.setAll(slabOf, cell -> (int) ((long) cell * slabs / slabOf.length));
        Problem chain = problem.grouping()
                .map(real -> real.cells()
                        .contracted(groups(Indices.pick(slabOf, real.groups().groupOf()), slabs)))
                .orElseGet(() -> problem.contracted(groups(slabOf, slabs)))
                .withCapacities(problem.parts().capacity())
                .with(Objective.MAKESPAN);
        Partition rounded = Partition.of(chain, groups(slabOf, slabs).majority(start.owner()));
        Prover dp = new Prover(chain, bounded, ProofBudget.of(bounded, chain), workers, clock, bounds, rounded);
        dp.run(warning -> {});
        return Optional.of(Partition.of(problem, Indices.pick(dp.best().owner(), slabOf)));
    }

    private static Groups groups(int[] groupOf, int count) {
        return new Groups(groupOf, Rows.groupedBy(groupOf, count));
    }
}
