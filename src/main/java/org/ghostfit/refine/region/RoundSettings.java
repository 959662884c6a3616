package org.ghostfit.refine.region;

import java.util.List;
import org.ghostfit.comm.Packet;

/**
 * What is done to each region of a round.
 *
 * @param layers of cells behind the border that may move
 * @param temperature in ghosts or cut faces of the region's typical cost
 * @param windowStates kept in each phase of a DP window; 0 for no windows
 * @param sheds whether a side that is over a limit first gives up its cheapest cells
 */
public record RoundSettings(int layers, int sweeps, double temperature, int windowStates, Moves moves, boolean sheds) {
    /** Which cells may move. */
    public enum Moves {
        /** Those on the border, except the last of a part. */
        BORDER,
        /** Of those, the ones that split no piece. */
        CONNECTED,
        /** Any. */
        ANY
    }

    private static final List<Moves> ALL_MOVES = List.of(Moves.values());

    void write(Packet packet) {
        packet.put(layers);
        packet.put(sweeps);
        packet.putDouble(temperature);
        packet.put(windowStates);
        packet.put(ALL_MOVES.indexOf(moves));
        packet.put(sheds ? 1 : 0);
    }

    static RoundSettings read(Packet packet) {
        return new RoundSettings(
                packet.nextInt(),
                packet.nextInt(),
                packet.nextDouble(),
                packet.nextInt(),
                ALL_MOVES.get(packet.nextInt()),
                packet.nextLong() == 1);
    }
}
