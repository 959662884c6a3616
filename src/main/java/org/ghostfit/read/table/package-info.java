/**
 * Formats that are a table of nodes and a table of elements: I-DEAS UNV, AVS UCD, TetGen and Triangle, Elmer,
 * Gambit, and ADCIRC and SCHISM. Each has a reader of its own. It imports {@code read.common} and below.
 */
@NullMarked
package org.ghostfit.read.table;

import org.jspecify.annotations.NullMarked;
