/**
 * Nastran bulk data. Start at {@code NastranReader}. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.nastran;

import org.jspecify.annotations.NullMarked;
