/**
 * The search: coarsen, split the coarsest level, and run a plan's stages on the way back. Start at {@code Search}, and
 * see {@code LevelPlans} and {@code FinalPlans} for what each goal and effort runs. It imports {@code refine} and below.
 */
@NullMarked
package org.ghostfit.multilevel;

import org.jspecify.annotations.NullMarked;
