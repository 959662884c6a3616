package org.ghostfit.dp;

/** Drops the least promising states at the end of a phase. A run that does so proves nothing. */
@FunctionalInterface
interface Beam {
    void narrow(int phase, StateTable table, StateFormat format);
}
