/**
 * Gmsh's MSH files. Start at {@code GmshReader}. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.gmsh;

import org.jspecify.annotations.NullMarked;
