/**
 * VTK's legacy and XML files. Start at {@code VtkReader} or {@code VtuReader}. It imports {@code
 * read.common} and below.
 */
@NullMarked
package org.ghostfit.read.vtk;

import org.jspecify.annotations.NullMarked;
