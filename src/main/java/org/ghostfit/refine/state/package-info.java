/**
 * What the search works on: a graph of cells or clusters, and the assignment of its vertices to parts. Start at
 * {@code Assignment}. It imports {@code refine.cost} and below.
 */
@NullMarked
package org.ghostfit.refine.state;

import org.jspecify.annotations.NullMarked;
