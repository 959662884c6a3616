/**
 * The keyword decks of LS-DYNA. Start at {@link org.ghostfit.read.dyna.DynaReader}. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.dyna;

import org.jspecify.annotations.NullMarked;
