package org.ghostfit.refine.cost;

import org.ghostfit.comm.Packet;

/**
 * What one part pays for one resource: a floor price for every unit, a price that rises evenly from the
 * knee on, and, above the hard limit, a step and a steep slope.
 */
public record CostCurve(double floor, double knee, double curve, double hard, double step, double slope) {
    public static final CostCurve FREE = new CostCurve(0, 0, 0, Double.MAX_VALUE, 0, 0);

    public double cost(double amount) {
        // (x + |x|) / 2 is max(0, x) without a branch.
        double over = amount - knee + Math.abs(amount - knee);
        double cost = floor * amount + 0.25 * curve * over * over;
        return amount > hard ? cost + step + slope * (amount - hard) : cost;
    }

    /** The price of one more unit, penalties aside. */
    public double price(double amount) {
        return floor + curve * (amount - knee + Math.abs(amount - knee));
    }

    public CostCurve withPenalty(double limit, double newStep, double newSlope) {
        return new CostCurve(floor, knee, curve, limit, newStep, newSlope);
    }

    public void write(Packet packet) {
        for (double value : new double[] {floor, knee, curve, hard, step, slope}) {
            packet.putDouble(value);
        }
    }

    public static CostCurve read(Packet packet) {
        return new CostCurve(
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble(),
                packet.nextDouble());
    }

    /** What it costs to go from one amount to another, penalties aside. */
    public double change(double from, double to) {
        double before = from - knee + Math.abs(from - knee);
        double after = to - knee + Math.abs(to - knee);
        return floor * (to - from) + 0.25 * curve * (after * after - before * before);
    }
}
