/**
 * Fits the memory factors to measured processes. Start at {@code Calibration}. It imports {@code model} and
 * below, and reads no file.
 */
@NullMarked
package org.ghostfit.calibrate;

import org.jspecify.annotations.NullMarked;
