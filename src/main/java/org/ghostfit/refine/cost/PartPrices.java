package org.ghostfit.refine.cost;

import java.util.Arrays;
import org.ghostfit.comm.Packet;

/**
 * A price for each part's use of one resource, by the method of multipliers. A part's price rises while it is above
 * {@code level × share} and falls while it is below. Moves follow price differences between neighbors, so an excess
 * flows through chains of parts to wherever there is room.
 *
 * <p>The level is the least, from a given one up, at which the mean price stays within a budget. With a large budget
 * the prices enforce a limit; with a small one they minimise the maximum.
 */
public final class PartPrices {
    private final double[] share;
    private final double allShares;
    private final double leastLevel;
    private final double budget;
    private final double unit;
    private final double floor;
    private final double[] price;
    private double level;

    /**
     * @param unit the energy of one unit of the resource at price 1
     * @param floor the price of a part with room to spare
     */
    public PartPrices(double[] share, double leastLevel, double budget, double unit, double floor) {
        this.share = Arrays.stream(share).map(value -> Math.max(0.5, value)).toArray();
        allShares = Arrays.stream(this.share).sum();
        this.leastLevel = leastLevel;
        this.budget = budget;
        this.unit = unit;
        this.floor = floor;
        price = new double[share.length];
        Arrays.fill(price, leastLevel == 0 ? budget : 0);
        level = Math.max(1, leastLevel);
    }

    /** Moves each price by the gain times the part's relative excess. */
    void update(double[] amount, double gain) {
        double step = gain / level;
        double[] wanted = new double[price.length];
        Arrays.setAll(wanted, part -> price[part] + step * amount[part] / share[part]);
        // The spending is convex and piecewise linear in the level, so Newton's steps from below end on its root.
        level = Math.max(leastLevel, 1e-9);
        for (int round = 0; round < 30; round++) {
            double spent = 0;
            double paying = 0;
            for (int part = 0; part < price.length; part++) {
                price[part] = Math.max(0, wanted[part] - step * level);
                spent += share[part] * price[part];
                paying += price[part] > 0 ? share[part] : 0;
            }
            if (spent <= budget * allShares * (1 + 1e-9)) {
                return;
            }
            level += (spent - budget * allShares) / (step * paying);
        }
    }

    /** The Lagrangian: what the parts pay, less what the least level allows them. */
    double cost(double[] amount) {
        double cost = 0;
        for (int part = 0; part < price.length; part++) {
            cost += floor * amount[part] + price[part] * (amount[part] - leastLevel * share[part]);
        }
        return unit * cost;
    }

    double meanPrice() {
        return floor + Arrays.stream(price).sum() / price.length;
    }

    public double unit() {
        return unit;
    }

    /** @param stiffness the price that doubling the part's amount would add */
    CostCurve costCurve(int part, double stiffness) {
        double aim = level * share[part];
        return new CostCurve(
                unit * floor,
                aim * (1 - price[part] / stiffness),
                unit * stiffness / (2 * aim),
                Double.MAX_VALUE,
                0,
                0);
    }

    void write(Packet packet) {
        packet.put(share);
        packet.put(new double[] {leastLevel, budget, unit, floor, level});
        packet.put(price);
    }

    static PartPrices read(Packet packet) {
        double[] share = packet.nextDoubles();
        double[] terms = packet.nextDoubles();
        PartPrices prices = new PartPrices(share, terms[0], terms[1], terms[2], terms[3]);
        prices.level = terms[4];
        System.arraycopy(packet.nextDoubles(), 0, prices.price, 0, share.length);
        return prices;
    }
}
