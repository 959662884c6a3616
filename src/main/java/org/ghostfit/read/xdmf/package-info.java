/**
 * Reads XDMF, with its data in the XML, in HDF5 or in binary files; see {@code XdmfReader}. It imports
 * {@code read.container}, {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.xdmf;

import org.jspecify.annotations.NullMarked;
