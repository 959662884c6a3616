package org.ghostfit.multilevel;

import org.ghostfit.refine.Cooling;

/** The schedules by which the plans anneal; see {@link Cooling} for the terms. */
final class Coolings {
    /** Just more than a vertex can save by leaving its part. */
    private static final double PENALTY = 2;

    /** Warm enough for parts to slide past each other. Cooling further is wasted, as the next level heats again. */
    static final Cooling LEVEL = new Cooling(1.1, 0.3, 1, 0.3, 2, PENALTY);

    /** Parts that are never split reach what they lack only by growing long, which takes heat and firm limits. */
    static final Cooling GUARDED = new Cooling(2, 0.5, 1, 1, 2, 5 * PENALTY);

    /** A bisection is judged by its cut, so it ends cold. */
    static final Cooling HALVING = new Cooling(0.8, 0.1, 1, 0.3, 2, PENALTY);

    /** On the finest level, which must end within its limits. */
    static final Cooling LAST = new Cooling(0.8, 0.15, 0.6, 0.3, 0.5, PENALTY);

    /** The same border by border: a step is many sweeps, so prices move further, and each border must find them soft. */
    static final Cooling BORDERS = new Cooling(0.6, 0.12, 0.6, 1.3, 0.05, PENALTY);

    /** Cold, and with the limits in full force. */
    static final Cooling SETTLING = new Cooling(0.1, 0.1, 0, 0.3, 0.05, PENALTY);

    private Coolings() {}
}
