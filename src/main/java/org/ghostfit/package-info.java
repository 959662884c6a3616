/** Internal: the pipeline from a problem to a recounted outcome. No Java type is public API yet. */
@NullMarked
package org.ghostfit;

import org.jspecify.annotations.NullMarked;
