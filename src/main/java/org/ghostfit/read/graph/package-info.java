/**
 * The files of other partitioners, and sparse matrices: METIS, Scotch and Matrix Market, with a reader for
 * each. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.graph;

import org.jspecify.annotations.NullMarked;
