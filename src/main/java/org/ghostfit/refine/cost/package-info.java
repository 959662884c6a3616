/**
 * A goal as limits, and as an energy that single moves can lower. Start at {@code SearchGoal}. It imports
 * {@code comm} and below.
 */
@NullMarked
package org.ghostfit.refine.cost;

import org.jspecify.annotations.NullMarked;
