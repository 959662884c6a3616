/**
 * Opens whatever the user names: meshes, graphs, weights, partitions and host lists. {@code InputFiles}
 * tells a format from its content and calls its reader, in the sub-package of its family. It imports those, {@code
 * text}, {@code model} and below.
 */
@NullMarked
package org.ghostfit.read;

import org.jspecify.annotations.NullMarked;
