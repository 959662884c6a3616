/**
 * What every package needs and none owns: compressed rows, exact arithmetic, random numbers, the thread
 * pool, the clock and errors. It knows nothing of meshes, and imports no other package.
 */
@NullMarked
package org.ghostfit.base;

import org.jspecify.annotations.NullMarked;
