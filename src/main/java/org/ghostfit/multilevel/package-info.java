/** Internal: the first partition. */
@NullMarked
package org.ghostfit.multilevel;

import org.jspecify.annotations.NullMarked;
