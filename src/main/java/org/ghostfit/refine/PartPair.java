package org.ghostfit.refine;

/**
 * Two parts that are to trade cells.
 *
 * @param seeds cells to grow the region from; some may have gone to other parts since
 */
record PartPair(int first, int second, int[] seeds) {}
