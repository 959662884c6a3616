/**
 * Starts ranks on this host or on others, and learns how they ended. Start at {@code LocalRanks} or {@code
 * HostRanks}. It imports {@code comm} and {@code base}.
 */
@NullMarked
package org.ghostfit.cluster;

import org.jspecify.annotations.NullMarked;
