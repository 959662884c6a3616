/**
 * Splits a mesh that no single rank can hold. Start at {@code SpreadJob}. Every rank runs the same steps, and no result
 * depends on their number. It imports {@code multilevel} for the coarsest graph and {@code refine} for each border.
 */
@NullMarked
package org.ghostfit.distribute;

import org.jspecify.annotations.NullMarked;
