/**
 * Files that are read at random and hold named arrays: HDF5, and the bytes and numbers of any other. {@code
 * StoredFiles} opens them and keeps their limits. Only this package imports jhdf. It imports {@code read.common},
 * {@code text} and below.
 */
@NullMarked
package org.ghostfit.read.container;

import org.jspecify.annotations.NullMarked;
