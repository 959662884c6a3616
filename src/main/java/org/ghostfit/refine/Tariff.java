package org.ghostfit.refine;

import org.ghostfit.comm.Packet;

/**
 * What one part pays for its work, or for its memory: a floor price for every unit, a price that rises evenly from the
 * knee on, and, above the hard limit, a toll and a steep wall.
 */
public record Tariff(double floor, double knee, double curve, double hard, double toll, double wall) {
    public double cost(double amount) {
        // (x + |x|) / 2 is max(0, x) without a branch.
        double over = amount - knee + Math.abs(amount - knee);
        double cost = floor * amount + 0.25 * curve * over * over;
        return amount > hard ? cost + toll + wall * (amount - hard) : cost;
    }

    /** The price of one more unit, walls aside. */
    public double price(double amount) {
        return floor + curve * (amount - knee + Math.abs(amount - knee));
    }

    Tariff walled(double limit, double newToll, double newWall) {
        return new Tariff(floor, knee, curve, limit, newToll, newWall);
    }

    void write(Packet packet) {
        for (double value : new double[] {floor, knee, curve, hard, toll, wall}) {
            packet.putDouble(value);
        }
    }

    static Tariff read(Packet packet) {
        return new Tariff(
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble());
    }
}
