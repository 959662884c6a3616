/** Internal: file formats. */
@NullMarked
package org.ghostfit.io;

import org.jspecify.annotations.NullMarked;
