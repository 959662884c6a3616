/**
 * Cuts each part's own piece out of a mesh, for a solver that never sees the whole. {@code LocalMeshes} makes
 * a {@code LocalMesh} for each part. It knows no files, and imports only {@code mesh} and {@code base}.
 */
@NullMarked
package org.ghostfit.mesh.local;

import org.jspecify.annotations.NullMarked;
