/**
 * Internal. A goal as an energy that single moves can lower, and the rule by which annealing accepts them. Start at
 * {@code GoalPrices}. Every level of the search uses it; it imports {@code comm} and below.
 */
@NullMarked
package org.ghostfit.refine.cost;

import org.jspecify.annotations.NullMarked;
