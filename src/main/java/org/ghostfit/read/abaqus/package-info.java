/**
 * Abaqus and CalculiX decks. Start at {@code AbaqusReader}. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.abaqus;

import org.jspecify.annotations.NullMarked;
