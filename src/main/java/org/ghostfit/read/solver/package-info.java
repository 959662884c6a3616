/**
 * Internal. The native files of single tools, with a reader for each: Medit and SU2. It imports {@code
 * read.common} and below.
 */
@NullMarked
package org.ghostfit.read.solver;

import org.jspecify.annotations.NullMarked;
