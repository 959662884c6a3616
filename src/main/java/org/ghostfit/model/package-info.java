/** Internal: meshes, graphs, weights, parts, bounds and the recount. */
@NullMarked
package org.ghostfit.model;

import org.jspecify.annotations.NullMarked;
