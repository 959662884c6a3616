/** Internal: starting a simulation on a stored result. */
@NullMarked
package org.ghostfit.launch;

import org.jspecify.annotations.NullMarked;
