/** Internal: cell orders of small vertex separation. */
@NullMarked
package org.ghostfit.layout;

import org.jspecify.annotations.NullMarked;
