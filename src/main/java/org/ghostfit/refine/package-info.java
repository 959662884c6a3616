/** Internal: moves and DP windows on true, ghost-inclusive memory. */
@NullMarked
package org.ghostfit.refine;

import org.jspecify.annotations.NullMarked;
