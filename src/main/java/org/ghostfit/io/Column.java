package org.ghostfit.io;

import java.math.BigDecimal;
import org.ghostfit.model.Weights;

/** A weight for each cell, as whole multiples of a unit. */
public record Column(long[] values, BigDecimal unit) {
    public static Column ones(int cells) {
        return new Column(Weights.ones(cells), BigDecimal.ONE);
    }
}
