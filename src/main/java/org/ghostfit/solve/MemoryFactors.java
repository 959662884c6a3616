package org.ghostfit.solve;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * What each kind of item costs, in the user's units. None is negative.
 *
 * @param cell for each unit of a cell's memory weight
 */
public record MemoryFactors(BigDecimal base, BigDecimal cell, BigDecimal node, BigDecimal face) {
    public static final MemoryFactors DEFAULT =
            new MemoryFactors(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ZERO, BigDecimal.ZERO);

    /** The largest unit of which all four are whole multiples, given the unit of the cells' weights. */
    BigDecimal commonUnit(BigDecimal weightUnit) {
        List<BigDecimal> sizes = List.of(base, cell.multiply(weightUnit), node, face);
        int decimals = 0;
        for (BigDecimal size : sizes) {
            decimals = Math.max(decimals, size.scale());
        }
        BigInteger common = BigInteger.ZERO;
        for (BigDecimal size : sizes) {
            common = common.gcd(size.movePointRight(decimals).toBigIntegerExact());
        }
        return common.signum() == 0 ? BigDecimal.ONE : new BigDecimal(common, decimals);
    }
}
