/**
 * The stages that improve an assignment on one level: annealing, FM, the DP's windows, the balancer and the repair of
 * pieces. Start at {@code Stage}. It imports {@code refine.state}, {@code dp} and below.
 */
@NullMarked
package org.ghostfit.refine;

import org.jspecify.annotations.NullMarked;
