/**
 * The frontier dynamic program of Angel, Chevalier, Ledoux, Morais and Regnault (Euro-Par 2016): states, the
 * one phase loop, trimming and trace-back. Enter by {@code WholeMeshDp} or {@code WindowDp}. It imports {@code
 * dp.frontier}, {@code comm} and below.
 */
@NullMarked
package org.ghostfit.dp;

import org.jspecify.annotations.NullMarked;
