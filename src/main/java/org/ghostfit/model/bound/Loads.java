package org.ghostfit.model.bound;

/**
 * The flow through each item, and from it the least cost of items that carry a given flow between them.
 *
 * <p>For any price θ, items that carry d cost at least (d − Σ max(0, load − θ × cost)) / θ, the sum being over all
 * items. The best θ gives the fractional knapsack.
 */
final class Loads {
    /** Loads are rounded up and demands down by this share. Sums of 10^9 positive doubles err by a tenth of it. */
    private static final double MARGIN = 1e-6;

    private static final int BISECTIONS = 16;
    private static final int USUAL_LENGTH = 4;

    private final double[] load;
    private final double[] perCost;
    private final double allCost;
    private final double usualFlow;
    private double allLoad;
    private double perUsualLoad;

    /** @param treeFlow about what one tree carries, which only guides the lengths */
    Loads(long[] cost, double treeFlow) {
        load = new double[cost.length];
        perCost = new double[cost.length];
        double sum = 0;
        for (int item = 0; item < cost.length; item++) {
            perCost[item] = cost[item] == 0 ? 0 : 1.0 / (double) cost[item];
            sum += (double) cost[item];
        }
        allCost = Math.max(1, sum);
        usualFlow = treeFlow / 4;
        updateLengths();
    }

    void add(int item, double flow) {
        load[item] += flow;
        allLoad += flow;
    }

    void updateLengths() {
        perUsualLoad = allCost / (allLoad + usualFlow * load.length);
    }

    /** From 1 to {@code most}, by what the item would carry for its cost after one more tree. */
    int length(int item, int most) {
        double relative = (load[item] + usualFlow) * perCost[item] * perUsualLoad;
        return 1 + (int) Math.min(most - 1, USUAL_LENGTH * relative * relative);
    }

    /** A lower bound on the cost of carrying any demand, as a straight line. */
    record Line(double price, double surplus) {
        long leastCost(double demand) {
            return (long) Math.ceil(Math.max(0, demand * (1 - MARGIN) - surplus) / price);
        }
    }

    /** The line that is highest at this demand. */
    Line lineAt(double demand) {
        double price = priceAt(demand);
        double surplus = 0;
        for (int item = 0; item < load.length; item++) {
            if (load[item] > 0) {
                surplus += Math.max(0, load[item] * (1 + MARGIN) - price / perCost[item]);
            }
        }
        return new Line(price, surplus);
    }

    /** The load per cost of the item with which the best items reach the demand; infinite if nothing is loaded. */
    private double priceAt(double demand) {
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (int item = 0; item < load.length; item++) {
            if (load[item] > 0) {
                low = Math.min(low, load[item] * perCost[item]);
                high = Math.max(high, load[item] * perCost[item]);
            }
        }
        if (high == 0) {
            return low;
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            if (carriedAbove(middle) < demand) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private double carriedAbove(double price) {
        double carried = 0;
        for (int item = 0; item < load.length; item++) {
            carried += load[item] * perCost[item] > price ? load[item] : 0;
        }
        return carried;
    }
}
