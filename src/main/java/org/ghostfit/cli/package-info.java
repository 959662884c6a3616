/**
 * The process: {@code Main} reads the command line, joins or starts the ranks, runs a command and ends with
 * its exit code. It may import every package, and none imports it.
 */
@NullMarked
package org.ghostfit.cli;

import org.jspecify.annotations.NullMarked;
