/**
 * The Java API: {@link org.ghostfit.Partitioner}, and the {@link org.ghostfit.Result}, {@link org.ghostfit.Part} and
 * {@link org.ghostfit.PartitionException} that it gives. These four keep their meaning in later releases. Every other
 * type, here or in a subpackage, is internal and may change.
 */
@NullMarked
package org.ghostfit;

import org.jspecify.annotations.NullMarked;
