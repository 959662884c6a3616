package org.ghostfit.testing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Problem;

/** Tries every partition, and counts each by the definitions, with none of the product's counting. */
public final class BruteForce {
    public static final long NONE = Long.MAX_VALUE;

    /** A partition's makespan in ticks, and each part's memory. */
    public record Count(long makespan, long[] memory) {
        public long peak() {
            return Arrays.stream(memory).max().orElseThrow();
        }
    }

    private final Problem problem;
    private final BitSet[] needs;

    public BruteForce(Problem problem) {
        this.problem = problem;
        needs = new BitSet[problem.cells()];
        for (int cell = 0; cell < needs.length; cell++) {
            needs[cell] = neighborhood(problem, cell);
        }
    }

    public static BitSet neighborhood(Problem problem, int cell) {
        Graph graph = problem.topology().faces();
        BitSet near = new BitSet();
        near.set(cell);
        for (int layer = 0; layer < problem.topology().depth(); layer++) {
            for (int u : near.stream().toArray()) {
                for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
                    near.set(graph.neighbors()[e]);
                }
            }
        }
        return near;
    }

    public Count count(int[] owner) {
        long[] memory = new long[problem.parts().count()];
        long makespan = 0;
        for (int part = 0; part < memory.length; part++) {
            BitSet held = new BitSet();
            long work = 0;
            for (int cell = 0; cell < owner.length; cell++) {
                if (owner[cell] == part) {
                    held.or(needs[cell]);
                    work += problem.timeOn(part)[cell];
                }
            }
            for (int u = held.nextSetBit(0); u >= 0; u = held.nextSetBit(u + 1)) {
                memory[part] += problem.weights().memory()[u];
            }
            makespan = Math.max(makespan, problem.parts().speeds().load(part, work));
        }
        return new Count(makespan, memory);
    }

    public boolean fits(Count count, double excess) {
        for (int part = 0; part < count.memory().length; part++) {
            if (count.memory()[part] > (1 + excess) * problem.parts().capacity()[part]) {
                return false;
            }
        }
        return true;
    }

    /** Of the partitions that fit; NONE if there are none. */
    public long leastMakespan() {
        long[] least = {NONE};
        forEach(count -> least[0] = Math.min(least[0], fits(count, 0) ? count.makespan() : NONE));
        return least[0];
    }

    public long leastPeak(long mostMakespan) {
        long[] least = {NONE};
        forEach(count -> least[0] = Math.min(least[0], count.makespan() <= mostMakespan ? count.peak() : NONE));
        return least[0];
    }

    private void forEach(Consumer<Count> action) {
        int[] owner = new int[problem.cells()];
        for (int carry = 0; carry < owner.length; ) {
            action.accept(count(owner));
            for (carry = 0;
                    carry < owner.length && ++owner[carry] == problem.parts().count();
                    carry++) {
                owner[carry] = 0;
            }
        }
    }
}
