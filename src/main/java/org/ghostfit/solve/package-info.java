/**
 * The pipeline from a problem to an outcome. Start at {@code Solver}; {@code ProblemBuilder} makes its
 * problem from an input. It imports {@code multilevel}, {@code proof} and below, and writes no file.
 */
@NullMarked
package org.ghostfit.solve;

import org.jspecify.annotations.NullMarked;
