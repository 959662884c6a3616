/**
 * Reads Exodus II, in any kind of netCDF; see {@code ExodusReader}. It imports {@code read.container},
 * {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.exodus;

import org.jspecify.annotations.NullMarked;
