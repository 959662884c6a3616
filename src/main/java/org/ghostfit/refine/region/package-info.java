/**
 * Internal. Moves between two parts, on a piece of the mesh that stands alone, so that any thread or rank can make them.
 * Start at {@code Region}. It imports {@code refine.cost}, {@code dp} and below, and never sees the whole mesh.
 */
@NullMarked
package org.ghostfit.refine.region;

import org.jspecify.annotations.NullMarked;
