/**
 * The netCDF grids of ocean and weather models: UGRID and MPAS. Each has a reader of its own. It imports {@code read.container} and below.
 */
@NullMarked
package org.ghostfit.read.ugrid;

import org.jspecify.annotations.NullMarked;
