package org.ghostfit.refine;

import org.ghostfit.comm.Packet;

/**
 * What is done to each region of a round.
 *
 * @param layers of cells behind the border that may move
 * @param temperature in ghosts of the region's typical cost
 * @param windowStates kept in each phase of a DP window; 0 for no windows
 * @param free whether any cell may move, not only those on the border, and may leave its part empty
 */
record RoundSettings(int layers, int sweeps, double temperature, int windowStates, boolean free) {
    void write(Packet packet) {
        packet.put(layers);
        packet.put(sweeps);
        packet.putDouble(temperature);
        packet.put(windowStates);
        packet.put(free ? 1 : 0);
    }

    static RoundSettings read(Packet packet) {
        return new RoundSettings(
                packet.nextInt(), packet.nextInt(), packet.nextDouble(), packet.nextInt(), packet.nextLong() == 1);
    }
}
