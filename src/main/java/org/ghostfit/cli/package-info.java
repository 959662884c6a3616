/** Internal: options, commands, progress and exit codes. */
@NullMarked
package org.ghostfit.cli;

import org.jspecify.annotations.NullMarked;
