/**
 * METIS's meaning on top of {@code cli.command}. Start at {@code MetisCommand} for gpmetis and mpmetis, and at
 * {@code LibraryCommand} for the adapter in examples/libmetis; both search through {@code MetisSearch}.
 */
@NullMarked
package org.ghostfit.cli.metis;

import org.jspecify.annotations.NullMarked;
