/**
 * Internal. Improves a partition on true memory, by moves and DP windows along its borders. Start at {@code Refiner}.
 * It imports {@code refine.cost}, {@code dp} and below.
 */
@NullMarked
package org.ghostfit.refine;

import org.jspecify.annotations.NullMarked;
