package org.ghostfit.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import java.util.function.Function;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.dp.frontier.CostedInstance;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Storage;

/**
 * What a checkpoint holds beside the DP's states. With it a proof goes on from where it stood, whatever the heuristics
 * would find this time. Cells are stored under the input's numbers.
 *
 * @param inputCell the input's number of each cell of the problem that is being solved
 */
public record ProofCheckpoint(Checkpoint checkpoint, int[] inputCell) {
    /** How far a proof had come when it put its long question; for the round, see {@link Questions}. */
    record Point(
            Layout layout,
            boolean reversed,
            Partition best,
            Bounds bounds,
            int round,
            Optional<Partition> overfull,
            Optional<Climb> climb) {}

    /**
     * Where the steps up from the bound stood, if the question was one of them; see {@link PreliminaryRuns}.
     *
     * @param widest the value that the backward bounds were made for
     * @param states of all earlier questions
     */
    record Climb(long widest, long states, long longest, long step, long last) {}

    /** Ranks, threads and the time limit are no part of it, since they may differ from one run to the next. */
    public static long identity(Problem problem, Optional<int[]> initial, SearchSettings search) {
        Packet all = new Packet();
        IntArrayList around = new IntArrayList();
        for (int cell = 0; cell < problem.cells(); cell++) {
            around.clear();
            problem.topology().adjacency().appendNeighbors(cell, around);
            Packet row = new Packet();
            row.put(around.intStream().sorted().distinct().toArray());
            all.put(row.hash());
        }
        all.put(problem.topology().depth());
        all.put(problem.weights().time());
        all.put(problem.weights().memory());
        all.put(problem.parts().capacity());
        all.put(problem.parts().speeds().speed());
        all.put(problem.parts().kind());
        all.put(initial.orElse(new int[0]));
        all.put((search.method().name() + search.effort().name()).chars().toArray());
        all.putDouble(search.epsilon());
        all.putDouble(search.imbalance());
        all.put(search.seed());
        all.put(search.pruned() ? 1 : 0);
        // What the first release did not know adds nothing while it has its default.
        Storage storage = problem.storage();
        Rules rules = problem.rules();
        if (storage.base() > 0
                || !CostedInstance.ghostCellsOnly(problem)
                || problem.objective() != Objective.defaultFor(problem.parts())
                || !rules.equals(Rules.NONE)) {
            all.put(new long[] {
                storage.base(), storage.node(), storage.face(), rules.loads().size()
            });
            all.put(storage.node() > 0 ? storage.corners() : Rows.empty(0));
            all.put(new Rows(
                    problem.topology().faces().start(),
                    problem.topology().faces().neighbors()));
            all.put(problem.topology().faces().weights());
            all.put((problem.objective().key() + rules.connected() + rules.fewNeighbors())
                    .chars()
                    .toArray());
            all.put(rules.together().map(Groups::groupOf).orElse(new int[0]));
            rules.fixed().ifPresent(all::put);
        }
        return all.hash();
    }

    Packet pack(Point point) {
        Packet packet = new Packet();
        packet.put(Indices.pick(inputCell, point.layout().order()));
        packet.put(point.layout().width());
        packet.put(point.reversed() ? 1 : 0);
        packet.put(byInputCell(point.best()));
        packet.put(point.bounds().ideal());
        packet.put(point.bounds().makespan());
        packet.put(point.bounds().peakMemory());
        packet.put(point.bounds().nothingFits() ? 1 : 0);
        packet.put(point.bounds().sum());
        packet.put(point.round());
        packet.put(point.overfull().map(this::byInputCell).orElse(new int[0]));
        point.climb()
                .ifPresent(climb ->
                        packet.put(new long[] {climb.widest, climb.states, climb.longest, climb.step, climb.last}));
        return packet;
    }

    private int[] byInputCell(Partition partition) {
        return Indices.pick(partition.owner(), Indices.inverse(inputCell));
    }

    Optional<Point> saved(Problem problem) {
        return checkpoint.context().map(values -> unpack(new Packet(LongArrayList.wrap(values)), problem));
    }

    /** The first release's context ends before the bound on a sum. */
    private Point unpack(Packet packet, Problem problem) {
        Function<int[], Partition> partition = owner -> Partition.of(problem, Indices.pick(owner, inputCell));
        return new Point(
                new Layout(Indices.pick(Indices.inverse(inputCell), packet.nextInts()), packet.nextInt()),
                packet.nextLong() == 1,
                partition.apply(packet.nextInts()),
                new Bounds(
                        packet.nextLong(),
                        packet.nextLong(),
                        packet.nextLong(),
                        packet.nextLong() == 1,
                        packet.hasMore() ? packet.nextLong() : 0),
                packet.hasMore() ? packet.nextInt() : Questions.FIRST_RELEASE,
                Optional.of(packet.hasMore() ? packet.nextInts() : new int[0])
                        .filter(owner -> owner.length > 0)
                        .map(partition),
                Optional.of(packet)
                        .filter(Packet::hasMore)
                        .map(Packet::nextLongs)
                        .map(at -> new Climb(at[0], at[1], at[2], at[3], at[4])));
    }

    /** Whether it holds a proof to go on with. */
    public boolean resumes() {
        return checkpoint.context().isPresent();
    }
}
