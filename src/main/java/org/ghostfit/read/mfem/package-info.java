/**
 * MFEM's meshes: conforming, non-conforming and inline. Start at {@code MfemReader}. It imports {@code
 * read.common} and below.
 */
@NullMarked
package org.ghostfit.read.mfem;

import org.jspecify.annotations.NullMarked;
