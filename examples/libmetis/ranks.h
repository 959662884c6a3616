/* A call that the ranks of an MPI communicator make together, each with its slice. */
#ifndef GHOSTFIT_RANKS_H
#define GHOSTFIT_RANKS_H

#include <mpi.h>

#include "original.h"

/* Whether a claim holds on all ranks. Like every wait here, it sleeps, so that ghostfit has the cores. */
bool on_all_ranks(bool claim, MPI_Comm ranks);

/*
 * Collective. Every rank gets the same outcome and objective, whichever of them has a fault. It counts the call's rows
 * and the slice's first, and for a mesh the nodes.
 *
 * layout: where the caller says that each rank's slice starts, and the last ends; or null
 */
enum outcome answer_together(struct call *call, const char *fault, bool mesh, const whole *layout, MPI_Comm ranks,
                             struct fallback fallback);

#endif
