/**
 * Fluent mesh and case files. Start at {@code FluentReader}. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.fluent;

import org.jspecify.annotations.NullMarked;
