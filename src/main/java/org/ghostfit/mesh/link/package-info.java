/**
 * Internal. Finds the cells that exchange data although they share no face by their node numbers: across periodic
 * boundaries and hanging faces. {@code Links} is the entry point, and {@code PointMerger} makes one node of those at one
 * place. It knows no files, and imports only {@code mesh} and {@code base}.
 */
@NullMarked
package org.ghostfit.mesh.link;

import org.jspecify.annotations.NullMarked;
