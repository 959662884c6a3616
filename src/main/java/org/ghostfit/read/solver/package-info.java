/**
 * The native files of single tools, with a reader for each: Medit, SU2 and Nek5000. It imports {@code
 * read.common} and below.
 */
@NullMarked
package org.ghostfit.read.solver;

import org.jspecify.annotations.NullMarked;
