/**
 * Internal. The commands gpmetis and mpmetis: METIS's flags, files and lines on top of {@code cli.command}. Start at
 * {@code MetisCommand}.
 */
@NullMarked
package org.ghostfit.cli.metis;

import org.jspecify.annotations.NullMarked;
