/**
 * Shapes, graphs, faces and halos. {@code Topology} says which cells need which. It knows no weights or
 * files, and imports only {@code base}.
 */
@NullMarked
package org.ghostfit.mesh;

import org.jspecify.annotations.NullMarked;
