/**
 * Internal. The first partition: coarsen, split the coarsest level, and refine on the way back. Start at {@code
 * MultilevelPartitioner}. It imports {@code refine} and below.
 */
@NullMarked
package org.ghostfit.multilevel;

import org.jspecify.annotations.NullMarked;
