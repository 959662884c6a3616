/**
 * The command line as data: commands, flags, their help and their values, with the console and the exit
 * codes. Start at {@code Arguments}. It runs nothing, and imports no other package of {@code cli}.
 */
@NullMarked
package org.ghostfit.cli.option;

import org.jspecify.annotations.NullMarked;
