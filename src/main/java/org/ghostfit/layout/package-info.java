/**
 * Cell orders of small vertex separation, for the DP. Start at {@code Layout}. It imports {@code mesh} and
 * {@code base}.
 */
@NullMarked
package org.ghostfit.layout;

import org.jspecify.annotations.NullMarked;
