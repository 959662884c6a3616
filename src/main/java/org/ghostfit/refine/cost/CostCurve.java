package org.ghostfit.refine.cost;

import org.ghostfit.comm.Packet;

/**
 * What one part pays for one resource: a floor price for every unit, a price that rises evenly from the knee on, and a
 * penalty for every unit above {@code most} or below {@code least}.
 *
 * @param step paid once on passing {@code most}, so that the last bit of an excess is worth removing
 */
public record CostCurve(
        double floor, double knee, double curve, double most, double step, double over, double least, double under) {
    /** Of a price without penalties. */
    static CostCurve soft(double floor, double knee, double curve) {
        return new CostCurve(floor, knee, curve, Double.MAX_VALUE, 0, 0, 0, 0);
    }

    public double cost(double amount) {
        double beyond = amount - knee;
        double cost = floor * amount + (beyond > 0 ? curve * beyond * beyond : 0);
        if (amount > most) {
            return cost + step + over * (amount - most);
        }
        return amount < least ? cost + under * (least - amount) : cost;
    }

    /** The price of one more unit, penalties aside. */
    public double price(double amount) {
        return floor + (amount > knee ? 2 * curve * (amount - knee) : 0);
    }

    public CostCurve dearer(double price) {
        return new CostCurve(floor + price, knee, curve, most, step, over, least, under);
    }

    public CostCurve withMost(double limit, double newStep, double slope) {
        return new CostCurve(floor, knee, curve, limit, newStep, slope, least, under);
    }

    CostCurve withLeast(double limit, double slope) {
        return new CostCurve(floor, knee, curve, most, step, over, limit, slope);
    }

    void write(Packet packet) {
        packet.put(new double[] {floor, knee, curve, most, step, over, least, under});
    }

    static CostCurve read(Packet packet) {
        double[] terms = packet.nextDoubles();
        return new CostCurve(terms[0], terms[1], terms[2], terms[3], terms[4], terms[5], terms[6], terms[7]);
    }
}
