/** Internal: starting ranks on this host or on others, and learning how they ended. */
@NullMarked
package org.ghostfit.cluster;

import org.jspecify.annotations.NullMarked;
