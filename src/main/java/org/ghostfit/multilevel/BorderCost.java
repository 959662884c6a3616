package org.ghostfit.multilevel;

/**
 * How each of two parts pays for the weight of an edge between them.
 *
 * @param asMemory the share of it that counts as its memory, at its own price
 * @param flat the price that it pays besides
 */
record BorderCost(double asMemory, double flat) {
    /** For a bisection, whose sides will have more borders inside. */
    static final BorderCost FLAT = new BorderCost(0, 1);
}
