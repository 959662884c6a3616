/**
 * Starts a simulation on a stored result. Start at {@code StoredResult}. It imports {@code result} and
 * below.
 */
@NullMarked
package org.ghostfit.launch;

import org.jspecify.annotations.NullMarked;
