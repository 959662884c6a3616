/**
 * The arguments behind the lower bounds, on plain arrays: flows that must cross borders, spanning forests
 * and knapsacks. Start at {@code Network}. It imports {@code mesh} and {@code base}, and knows nothing of a problem.
 */
@NullMarked
package org.ghostfit.model.bound;

import org.jspecify.annotations.NullMarked;
