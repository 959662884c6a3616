/**
 * What all readers share: the {@code Input} that they return, and the builders that they fill. It imports
 * {@code text}, {@code model} and below, and no reader.
 */
@NullMarked
package org.ghostfit.read.common;

import org.jspecify.annotations.NullMarked;
