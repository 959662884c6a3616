/**
 * Collectives, on one rank or on MPJ Express, and the detection of lost ranks. Start at {@code Workers} and
 * {@code Communicator}. It alone imports {@code mpi.*}, and of ours only {@code model} and below.
 */
@NullMarked
package org.ghostfit.comm;

import org.jspecify.annotations.NullMarked;
