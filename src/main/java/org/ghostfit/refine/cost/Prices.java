package org.ghostfit.refine.cost;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The prices of all resources, which an assignment hands on from level to level, and the energies that they give. */
public final class Prices {
    /** Where memory is the goal: a cut face, in ghosts. It breaks the many ties in favour of smooth borders. */
    private static final double FACE_COST = 0.05;

    /**
     * Of a part below its least share, for each unit that it lacks. It must outweigh the price of the peak, so that a
     * part in a place of heavy memory moves out of it rather than shrinks.
     */
    private static final double SHORTFALL_PRICE = 100;

    /** A penalty that outweighs any border, and the factor by which that of a firmer limit outweighs it in turn. */
    private static final double DOMINANT = 1000;

    /** What doubling a host's memory would add to its price. That is renewed only between sweeps, so it must be soft. */
    private static final double HOST_STIFFNESS = 10;

    private final SearchGoal goal;
    private final PartPrices[] prices;
    private final int k;

    /** Of the hosts' memory, if that is limited. A part pays its host's price on top of its own. */
    private final @Nullable PartPrices ofHosts;

    private final double[] hostPrice;

    /** @param allMemory of the cells, without ghosts */
    public Prices(SearchGoal goal, double allMemory) {
        this.goal = goal;
        k = goal.parts();
        ofHosts = goal.limitsHosts()
                ? PartPrices.limit(
                        Arrays.stream(goal.hosts().orElseThrow().hosts().capacity())
                                .mapToDouble(room -> Math.min((double) room, 2.0 * k * allMemory + 1))
                                .toArray(),
                        1,
                        0)
                : null;
        hostPrice = new double
                [ofHosts == null ? 0 : goal.hosts().orElseThrow().hosts().count()];
        prices = new PartPrices[goal.resources().length];
        for (int r = 0; r < prices.length; r++) {
            Resource resource = goal.resources()[r];
            boolean memory = r == SearchGoal.MEMORY;
            double floor = memory ? goal.memoryPrice() : 0;
            double[] most = new double[k];
            for (int part = 0; part < k; part++) {
                // A limit far above all memory would make its price too slow to matter, and is never reached.
                most[part] =
                        Math.min((double) resource.most()[part], memory ? 2.0 * k * allMemory + 1 : Double.MAX_VALUE);
            }
            prices[r] = memory && goal.lowersPeak()
                    ? PartPrices.leastMaximum(allMemory / k, resource.most(), floor)
                    : resource.role() == Resource.Role.TARGET
                            ? PartPrices.target(most, resource.unit())
                            : PartPrices.limit(most, resource.unit(), floor);
        }
    }

    /** The typical price of a ghost. Gains and stiffnesses are relative to it, as temperatures are. */
    public double scale() {
        return goal.memoryPrice() == 0
                ? 1
                : prices[SearchGoal.MEMORY].meanPrice() + (ofHosts == null ? 0 : ofHosts.meanPrice());
    }

    /** Moves the prices, given the totals by resource and then by part. */
    public void update(double[] totals, double gain) {
        double step = gain * scale();
        for (int r = 0; r < prices.length; r++) {
            if (r != SearchGoal.MEMORY || goal.countsMemory()) {
                prices[r].update(totals, r * k, step);
            }
        }
        if (ofHosts != null) {
            int[] host = goal.hosts().orElseThrow().ofPart();
            double[] memory = new double[hostPrice.length];
            for (int part = 0; part < k; part++) {
                memory[host[part]] += totals[k + part];
            }
            ofHosts.update(memory, 0, Math.min(step, HOST_STIFFNESS * scale()));
            for (int h = 0; h < memory.length; h++) {
                hostPrice[h] = ofHosts.curve(h, HOST_STIFFNESS * scale()).price(memory[h]);
            }
        }
    }

    /**
     * The energy at the present prices, without penalties at the upper limits.
     *
     * @param stiffness the price that doubling a part's total would add
     * @param ghostsPerEdge the memory that a unit of cut adds, where memory is counted item by item; else 0
     */
    public Energy soft(double stiffness, double ghostsPerEdge) {
        double scale = scale();
        CostCurve[] curves = new CostCurve[prices.length * k];
        for (int total = 0; total < curves.length; total++) {
            Resource resource = goal.resources()[total / k];
            CostCurve curve = prices[total / k].curve(total % k, stiffness * scale);
            if (ofHosts != null && total / k == SearchGoal.MEMORY) {
                curve = curve.dearer(hostPrice[goal.hosts().orElseThrow().ofPart()[total % k]]);
            }
            long least = resource.least()[total % k];
            curves[total] =
                    least == 0 ? curve : curve.withLeast((double) least, SHORTFALL_PRICE * scale * resource.unit());
        }
        return new Energy(curves, cutPrice(scale * ghostsPerEdge), goal.movePrice());
    }

    /**
     * The objective alone, with penalties at the limits that outweigh it. They are convex, so an excess that cannot go
     * is spread out.
     *
     * @param peak the memory that no part may pass
     * @param border the energy of a typical cut edge, as a share of that of a typical vertex
     */
    public Energy strict(Resource[] limits, long peak, double border, double ghostsPerEdge) {
        CostCurve[] curves = new CostCurve[prices.length * k];
        for (int total = 0; total < curves.length; total++) {
            Resource resource = limits[total / k];
            boolean memory = total / k == SearchGoal.MEMORY;
            double most = (double) Math.min(resource.most()[total % k], memory ? peak : Long.MAX_VALUE);
            double slope = DOMINANT * Math.max(1, border) * resource.unit();
            double over = resource.role() == Resource.Role.BALANCE ? slope : memory ? DOMINANT * slope : slope / 10;
            curves[total] = new CostCurve(
                    memory && goal.memoryPrice() > 0 ? 1 : 0,
                    most,
                    DOMINANT * over / Math.max(1, most),
                    most,
                    0,
                    over,
                    (double) resource.least()[total % k],
                    slope / 100);
        }
        return new Energy(curves, cutPrice(ghostsPerEdge), goal.movePrice());
    }

    /** What a part pays for memory beyond the goal's own price. */
    public double memoryPrice(int part) {
        return prices[SearchGoal.MEMORY].price(part);
    }

    /** The objective alone, without any limit. Memory costs something if the goal says so, or on request. */
    public Energy objective(double ghostsPerEdge, boolean paysMemory) {
        CostCurve[] curves = new CostCurve[prices.length * k];
        Arrays.fill(curves, CostCurve.soft(0, 0, 0));
        if (paysMemory || goal.memoryPrice() > 0) {
            Arrays.fill(curves, k, 2 * k, CostCurve.soft(1, 0, 0));
        }
        return new Energy(curves, cutPrice(ghostsPerEdge), goal.movePrice());
    }

    private double cutPrice(double ghostsPerEdge) {
        return goal.memoryPrice() == 0 ? goal.cutPrice() : FACE_COST * ghostsPerEdge;
    }
}
