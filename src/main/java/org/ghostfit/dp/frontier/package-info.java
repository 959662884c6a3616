/**
 * What the DP knows before it has any state: its {@code Instance}, the bits of the frontier, its limits, and
 * backward bounds. It imports {@code comm} and below, and not the phase loop.
 */
@NullMarked
package org.ghostfit.dp.frontier;

import org.jspecify.annotations.NullMarked;
