/**
 * Result folders, and partitions in other tools' formats. {@code ResultFolder} replaces a result whole or
 * not at all. It imports {@code text}, {@code model} and below, and decides nothing about a partition.
 */
@NullMarked
package org.ghostfit.result;

import org.jspecify.annotations.NullMarked;
