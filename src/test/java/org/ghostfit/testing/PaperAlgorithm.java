package org.ghostfit.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostfit.model.Problem;

/**
 * The paper's Algorithms 1 and 2, plainly, for k machines: no pruning, no dominance, and its own frontier. A state is
 * each machine's work and memory, and for each job of the frontier its machine (σ) and who has stored it (σ').
 */
public final class PaperAlgorithm {
    private record State(long[] totals, int[] machine, BitSet[] stored) {}

    private final Problem problem;
    private final int n;
    private final int k;
    private final BitSet[] near;

    public PaperAlgorithm(Problem problem) {
        this.problem = problem;
        n = problem.cells();
        k = problem.parts().count();
        near = new BitSet[n];
        for (int job = 0; job < n; job++) {
            near[job] = BruteForce.neighborhood(problem, job);
        }
    }

    /** Algorithm 1 if ε is 0, else Algorithm 2: the least makespan of a last state within (1 + ε) M, or NONE. */
    public long leastMakespan(double epsilon) {
        double delta = 1 + epsilon / (2 * n);
        BitSet[] nothing = new BitSet[k];
        Arrays.setAll(nothing, machine -> new BitSet());
        List<State> states = List.of(new State(new long[2 * k], new int[n], nothing));
        for (int job = 0; job < n; job++) {
            Map<List<Long>, State> boxes = new HashMap<>();
            for (State state : states) {
                for (int machine = 0; machine < k; machine++) {
                    State child = assign(state, job, machine);
                    boxes.putIfAbsent(box(child, job, delta), child);
                }
            }
            states = new ArrayList<>(boxes.values());
        }
        BruteForce judge = new BruteForce(problem);
        return states.stream()
                .map(state -> new BruteForce.Count(
                        problem.parts().speeds().makespan(state.totals()),
                        Arrays.copyOfRange(state.totals(), k, 2 * k),
                        Arrays.copyOf(state.totals(), k),
                        0,
                        0))
                .filter(count -> judge.fits(count, epsilon))
                .mapToLong(BruteForce.Count::makespan)
                .min()
                .orElse(BruteForce.NONE);
    }

    private State assign(State state, int job, int machine) {
        State child = new State(
                state.totals().clone(), state.machine().clone(), state.stored().clone());
        child.totals()[machine] += problem.timeOn(machine)[job];
        near[job].stream()
                .filter(u -> !state.stored()[machine].get(u))
                .forEach(u -> child.totals()[k + machine] += problem.weights().memory()[u]);
        child.machine()[job] = machine;
        child.stored()[machine] = (BitSet) state.stored()[machine].clone();
        child.stored()[machine].or(near[job]);
        return child;
    }

    /** The totals, or their powers of Δ, and σ and σ' on the placed jobs that have an unplaced neighbor. */
    private List<Long> box(State state, int phase, double delta) {
        List<Long> key = new ArrayList<>();
        for (long total : state.totals()) {
            key.add(delta == 1 || total == 0 ? total - 1 : (long) (Math.log(total) / Math.log(delta)));
        }
        for (int job = 0; job <= phase; job++) {
            if (near[job].length() - 1 > phase) {
                key.add((long) state.machine()[job]);
                for (BitSet stored : state.stored()) {
                    key.add(stored.get(job) ? 1L : 0L);
                }
            }
        }
        return key;
    }
}
