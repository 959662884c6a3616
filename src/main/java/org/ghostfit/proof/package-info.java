/**
 * Puts questions to the whole-mesh DP until a partition is proved good enough. Start at {@code Prover}. It
 * imports {@code dp}, {@code layout} and below.
 */
@NullMarked
package org.ghostfit.proof;

import org.jspecify.annotations.NullMarked;
