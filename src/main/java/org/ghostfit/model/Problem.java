package org.ghostfit.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Topology;

/** The cells, what they cost, and the parts to put them in. A partition is an array of each cell's owner. */
public record Problem(Topology topology, Weights weights, Parts parts) {
    /** Whole loads stay whole, since none has more digits; fractions are cut, so that a bound stays one. */
    private static final MathContext DIGITS = new MathContext(20, RoundingMode.DOWN);

    public Problem {
        requireCells(topology.cells(), parts.count());
        for (long[] time : weights.time()) {
            if (!parts.speeds().canCount(ExactMath.sum(time))) {
                throw GhostfitException.badInput(
                        "the times and speeds have too many digits to be added exactly; round one of them");
            }
        }
    }

    public static void requireCells(int cells, int parts) {
        if (parts > cells) {
            throw GhostfitException.badInput("cannot split " + cells + " cells into " + parts + " parts");
        }
    }

    public int cells() {
        return topology.cells();
    }

    /** The time of each cell on a part. */
    public long[] timeOn(int part) {
        return weights.time()[parts.kind()[part]];
    }

    /** The same problem, with cell {@code order[i]} renamed to {@code i}. */
    public Problem renumbered(int[] order) {
        return renumbered(new Graph.Renumbered(order, topology.faces().renumbered(order)));
    }

    /** The same problem, given its renumbered face graph. */
    public Problem renumbered(Graph.Renumbered faces) {
        return new Problem(topology.renumbered(faces), weights.renumbered(faces.order()), parts);
    }

    public Problem with(Parts other) {
        return new Problem(topology, weights, other);
    }

    /** A part's load in the user's units. */
    public BigDecimal loadValue(int part, long work) {
        return parts.speeds().loadValue(part, weights.timeUnit().multiply(BigDecimal.valueOf(work)), DIGITS);
    }

    /** The least load of at least so many ticks that a part can have, in the user's units. */
    public BigDecimal makespanValue(long ticks) {
        if (ticks == 0) {
            return BigDecimal.ZERO;
        }
        long[] below = parts.workWithin(ticks - 1);
        int first = 0;
        for (int part = 1; part < below.length; part++) {
            if (parts.speeds().load(part, below[part] + 1) < parts.speeds().load(first, below[first] + 1)) {
                first = part;
            }
        }
        return loadValue(first, below[first] + 1);
    }

    /** The most ticks whose load is certainly within 1 + excess of the load that the given ticks stand for. */
    public long stretchMakespan(long ticks, double excess) {
        return parts.speeds().ticksAreExact() || ticks == 0
                ? ExactMath.stretch(ticks, excess)
                : Math.max(ticks, ExactMath.stretch(ticks - 1, excess));
    }
}
