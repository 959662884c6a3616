package org.ghostfit.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Packet;
import org.ghostfit.dp.Checkpoint;
import org.ghostfit.layout.Layout;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;

/**
 * What a checkpoint holds beside the DP's states. With it a proof goes on from where it stood, whatever the heuristics
 * would find this time. Cells are stored under the input's numbers.
 *
 * @param inputCell the input's number of each cell of the problem that is being solved
 */
public record ProofCheckpoint(Checkpoint checkpoint, int[] inputCell) {
    /** How far a proof had come when it put its long question. */
    record Point(Layout layout, boolean reversed, Partition best, Bounds bounds) {}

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
        return all.hash();
    }

    Packet pack(Point point) {
        Packet packet = new Packet();
        packet.put(Indices.pick(inputCell, point.layout().order()));
        packet.put(point.layout().width());
        packet.put(point.reversed() ? 1 : 0);
        packet.put(Indices.pick(point.best().owner(), Indices.inverse(inputCell)));
        packet.put(point.bounds().ideal());
        packet.put(point.bounds().makespan());
        packet.put(point.bounds().peakMemory());
        packet.put(point.bounds().nothingFits() ? 1 : 0);
        return packet;
    }

    Optional<Point> saved(Problem problem) {
        return checkpoint
                .context()
                .map(values -> new Packet(LongArrayList.wrap(values)))
                .map(packet -> new Point(
                        new Layout(Indices.pick(Indices.inverse(inputCell), packet.nextInts()), packet.nextInt()),
                        packet.nextLong() == 1,
                        Partition.of(problem, Indices.pick(packet.nextInts(), inputCell)),
                        new Bounds(
                                packet.nextLong(), packet.nextLong(), packet.nextLong(), packet.nextLong() == 1, 0)));
    }
}
