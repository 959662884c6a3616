package org.ghostfit.dp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.dp.frontier.Frontier;
import org.ghostfit.dp.frontier.Instance;
import org.ghostfit.dp.frontier.Limits;
import org.ghostfit.layout.Layout;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Weights;
import org.ghostfit.read.InputFiles;
import org.ghostfit.read.common.Input;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The DP's inner loops under JMH, on the states of a real phase of strip.graph. An operation is one state. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Loops {
    private static final int STATES = 1_000_000;

    private final HeapBudget budget = new HeapBudget(Long.MAX_VALUE);
    private StateFormat format;
    private StateTable parents;
    private StateTable kept;
    private Expansion.Phase phase;
    private long[] children;
    private int filled;

    @Setup
    public void reachALargePhase() {
        Input input = InputFiles.read(Path.of("strip.graph"), System.err::println);
        Topology topology = Topology.of(input.faces(), 1);
        Weights weights = Weights.of(
                input.time().orElseThrow().values(),
                input.memory().orElseThrow().values());
        Instance instance = Instance.of(
                        new Problem(topology, weights, Parts.equal(2, Parts.UNLIMITED)),
                        Layout.of(topology).order())
                .orElseThrow();
        Frontier frontier = new Frontier(instance);
        format = new StateFormat(frontier.words(), 2);
        Expansion expansion = new Expansion(instance, Limits.none(2), format, frontier, Expansion.Tables.NONE);
        parents = new StateTable(format, budget);
        parents.offer(new long[format.size()], 0, 0);
        PhaseExchange bins = new PhaseExchange(Communicator.solo(), ThreadPool.CALLER, ThreadPool.CALLER, 1, format);
        int cell = 0;
        while (parents.size() < STATES) {
            StateTable[] next = {new StateTable(format, budget)};
            bins.advance(expansion.phase(cell++), new StateTable[] {parents}, next, 1, budget, RunClock.silent());
            parents = next[0];
        }
        phase = expansion.phase(cell);
        children = new long[2 * STATES * format.size()];
        phase.expand(
                parents.rows(),
                0,
                STATES,
                0,
                (row, at, hash) -> System.arraycopy(row, at, children, filled++ * format.size(), format.size()));
        children = Arrays.copyOf(children, STATES * format.size());
        kept = new StateTable(format, budget);
    }

    /** For each parent, which has two children. */
    @Benchmark
    @OperationsPerInvocation(STATES)
    public void expand(Blackhole hole) {
        phase.expand(parents.rows(), 0, STATES, 0, (row, at, hash) -> hole.consume(hash));
    }

    /** For each child. */
    @Benchmark
    @OperationsPerInvocation(STATES)
    public int trim() {
        kept.clear(format);
        kept.offerAll(children, 0, children.length);
        kept.seal();
        return kept.size();
    }
}
