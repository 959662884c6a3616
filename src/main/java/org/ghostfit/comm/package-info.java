/** Internal: the few collectives we need, on one rank or on MPJ Express. */
@NullMarked
package org.ghostfit.comm;

import org.jspecify.annotations.NullMarked;
