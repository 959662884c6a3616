/**
 * Reads CGNS, in HDF5 or ADF; see {@code CgnsReader}. It imports {@code read.container}, {@code
 * read.common} and below.
 */
@NullMarked
package org.ghostfit.read.cgns;

import org.jspecify.annotations.NullMarked;
