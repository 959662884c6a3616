/**
 * OpenFOAM's polyMesh, fields and lists. Start at {@code FoamReader}. It imports {@code read.common} and
 * below.
 */
@NullMarked
package org.ghostfit.read.openfoam;

import org.jspecify.annotations.NullMarked;
