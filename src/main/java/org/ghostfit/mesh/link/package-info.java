/**
 * Finds the cells that exchange data although they share no face by their node numbers. {@code TouchingSides}
 * finds hanging faces, {@code SameNodes} and {@code PeriodicMap} periodic ones, and {@code PointMerger} the nodes at one
 * place. It knows no files, and imports only {@code mesh} and {@code base}.
 */
@NullMarked
package org.ghostfit.mesh.link;

import org.jspecify.annotations.NullMarked;
