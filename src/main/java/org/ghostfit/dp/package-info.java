/** Internal: the frontier dynamic program of Angel, Chevalier, Ledoux, Morais and Regnault (Euro-Par 2016). */
@NullMarked
package org.ghostfit.dp;

import org.jspecify.annotations.NullMarked;
