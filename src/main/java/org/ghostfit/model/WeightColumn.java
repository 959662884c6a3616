package org.ghostfit.model;

import java.math.BigDecimal;

/** A weight for each cell, as whole multiples of a unit. */
public record WeightColumn(long[] values, BigDecimal unit) {
    public static WeightColumn ones(int cells) {
        return new WeightColumn(Weights.ones(cells), BigDecimal.ONE);
    }
}
