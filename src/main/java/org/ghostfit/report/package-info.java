/** Internal: what a run tells people and programs. */
@NullMarked
package org.ghostfit.report;

import org.jspecify.annotations.NullMarked;
