/**
 * Reads MED, the format of Salome; see {@code MedReader}. It imports {@code read.container}, {@code
 * read.common} and below.
 */
@NullMarked
package org.ghostfit.read.med;

import org.jspecify.annotations.NullMarked;
