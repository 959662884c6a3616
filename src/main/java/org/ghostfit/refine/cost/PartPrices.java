package org.ghostfit.refine.cost;

import java.util.Arrays;

/**
 * A price for each part's use of one resource, by the method of multipliers. A part's price rises while it is above
 * {@code level × share} and falls while it is below. Moves follow price differences between neighbors, so an excess
 * flows through chains of parts to wherever there is room.
 *
 * <p>The level is the least, from a given one up, at which the mean price stays within a budget. With a large budget
 * the prices enforce a limit; with a small one they minimise the maximum.
 */
final class PartPrices {
    /** The budget of a limit, against 1 for what is minimised. */
    private static final double LIMIT_BUDGET = 30;

    private final double[] share;
    /** By part: the level that it must keep, however high the common one is. */
    private final double[] ceiling;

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
    private PartPrices(double[] share, double leastLevel, double budget, double unit, double floor) {
        this.share = new double[share.length];
        for (int part = 0; part < share.length; part++) {
            this.share[part] = Math.max(0.5, share[part]);
        }
        this.leastLevel = leastLevel;
        this.budget = budget;
        this.unit = unit;
        this.floor = floor;
        ceiling = new double[share.length];
        Arrays.fill(ceiling, Double.MAX_VALUE);
        price = new double[share.length];
        Arrays.fill(price, leastLevel == 0 ? budget : 0);
        level = Math.max(1, leastLevel);
    }

    /** Prices that keep each part within its limit. */
    static PartPrices limit(double[] most, double unit, double floor) {
        return new PartPrices(most, 1, LIMIT_BUDGET, unit, floor);
    }

    /** Prices that bring all parts down towards these amounts, but yield to any limit. */
    static PartPrices target(double[] wanted, double unit) {
        return new PartPrices(wanted, 1, 1, unit, 0);
    }

    /** Prices that minimise the largest amount, while each part keeps its capacity. */
    static PartPrices leastMaximum(double mean, long[] capacity, double floor) {
        double[] share = new double[capacity.length];
        Arrays.fill(share, mean);
        PartPrices prices = new PartPrices(share, 0, 1, 1, floor);
        Arrays.setAll(prices.ceiling, part -> Math.max(0.5, (double) capacity[part]) / prices.share[part]);
        return prices;
    }

    /** Moves each price by the gain times the part's relative excess. The amounts start at {@code from}. */
    void update(double[] amount, int from, double gain) {
        double step = gain / level;
        double[] wanted = new double[price.length];
        double allowed = 0;
        for (int part = 0; part < price.length; part++) {
            double raised = price[part] + step * amount[from + part] / share[part];
            // A part at its ceiling pays what that takes, outside the budget.
            boolean capped = ceiling[part] < level && raised > step * ceiling[part];
            price[part] = capped ? Math.min(LIMIT_BUDGET, raised - step * ceiling[part]) : 0;
            wanted[part] = capped ? -1 : raised;
            allowed += budget * share[part];
        }
        // The spending is convex and piecewise linear in the level, so Newton's steps from below end on its root.
        double before = level;
        level = Math.max(leastLevel, 1e-9);
        for (int round = 0; round < 30; round++) {
            double spent = 0;
            double paying = 0;
            for (int part = 0; part < price.length; part++) {
                double own = wanted[part] - step * level;
                if (wanted[part] >= 0) {
                    price[part] = own > 0 ? own : 0;
                    spent += share[part] * price[part];
                    paying += own > 0 ? share[part] : 0;
                }
            }
            if (spent <= allowed * (1 + 1e-9)) {
                break;
            }
            level += (spent - allowed) / (step * paying);
        }
        // With too few parts left to spend the budget, the level says nothing; it comes down gently.
        level = Math.max(level, leastLevel == 0 ? 0.5 * before : 0);
    }

    double meanPrice() {
        double sum = 0;
        for (double each : price) {
            sum += each;
        }
        return floor + sum / price.length;
    }

    double price(int part) {
        return price[part];
    }

    /** @param stiffness the price that doubling the part's amount would add */
    CostCurve curve(int part, double stiffness) {
        double aim = Math.min(level, ceiling[part]) * share[part];
        return CostCurve.soft(unit * floor, aim * (1 - price[part] / stiffness), unit * stiffness / (2 * aim));
    }
}
