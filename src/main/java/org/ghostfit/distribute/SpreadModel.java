package org.ghostfit.distribute;

import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ExactMath;
import org.ghostfit.comm.Packet;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Storage;

/**
 * What every rank must know of the problem. Memory is in the problem's units, and without the base.
 *
 * @param cell for each unit of a cell's memory weight
 * @param room by part; all {@link Parts#UNLIMITED} without capacities
 * @param share of the time, by part; {@code least} and {@code most} are its limits
 */
public record SpreadModel(
        int depth,
        long cell,
        long node,
        long face,
        Objective objective,
        long[] room,
        long[] least,
        long[] share,
        long[] most,
        SearchSettings.Effort effort,
        long seed) {
    /** From a stand-in: a problem with the same parts and total time, whose first cell has a memory weight of 1. */
    public static SpreadModel of(Problem parts, Goal goal, SearchSettings search) {
        Storage storage = parts.storage();
        long[] speed = parts.parts().speeds().speed();
        double perSpeed = (double) ExactMath.sum(parts.timeOn(0)) / (double) ExactMath.sum(speed);
        long[] share = Arrays.stream(speed)
                .map(own -> (long) (perSpeed * (double) own))
                .toArray();
        return new SpreadModel(
                parts.topology().depth(),
                parts.weights().memory()[0],
                storage.node(),
                storage.face(),
                parts.objective(),
                Arrays.stream(parts.parts().capacity())
                        .map(capacity ->
                                capacity == Parts.UNLIMITED ? capacity : Math.max(0, capacity - storage.base()))
                        .toArray(),
                Arrays.stream(share)
                        .map(own -> (long) Math.ceil(search.leastShare() * (double) own))
                        .toArray(),
                share,
                parts.parts().workWithin(goal.makespanLimit()),
                search.effort(),
                search.seed());
    }

    int parts() {
        return room.length;
    }

    /** Whether a part's memory depends on its border. */
    boolean overlaps() {
        return node > 0 || face > 0 || (depth > 0 && cell > 0);
    }

    /** Whether borders are paid for as memory, rather than as a cut. */
    boolean byMemory() {
        return objective.savesMemory() && overlaps();
    }

    /** Whether the search heeds the weights of the faces. */
    boolean weighsEdges() {
        return !byMemory() || face > 0;
    }

    /** For a level whose memory is already in these units, and whose edges already weigh what the search heeds. */
    SpreadModel ofClusters() {
        return new SpreadModel(0, 1, 0, 0, objective, room, least, share, most, effort, seed);
    }

    void write(Packet packet) {
        packet.put(new long[] {depth, cell, node, face, seed});
        packet.put(List.of(Objective.values()).indexOf(objective));
        packet.put(new long[][] {room, least, share, most});
        packet.put(List.of(SearchSettings.Effort.values()).indexOf(effort));
    }

    static SpreadModel read(Packet packet) {
        long[] single = packet.nextLongs();
        Objective objective = List.of(Objective.values()).get(packet.nextInt());
        long[][] byPart = packet.nextTable();
        return new SpreadModel(
                (int) single[0],
                single[1],
                single[2],
                single[3],
                objective,
                byPart[0],
                byPart[1],
                byPart[2],
                byPart[3],
                List.of(SearchSettings.Effort.values()).get(packet.nextInt()),
                single[4]);
    }
}
