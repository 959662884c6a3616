package org.ghostfit.model;

/**
 * A partition that was found under larger capacities.
 *
 * @param extra by which share all capacities were raised
 * @param makespan in ticks
 */
public record TradeOff(double extra, long makespan) {}
