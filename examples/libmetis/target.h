/* What a call to Scotch asks for: its target's parts and shares, and its strategy's tolerance. */
#ifndef GHOSTFIT_TARGET_H
#define GHOSTFIT_TARGET_H

#include "call.h"

/* Whether Scotch is there to be asked, and has the width of the header. If not, it says why. */
bool scotch_matches(void);

struct target {
  SCOTCH_Num parts;
  double *shares; /* null if they are equal; the holder frees them */
};

/* False for any other target than a complete graph, weighted or not. */
bool read_target(const SCOTCH_Arch *arch, struct target *target);

/* The call for a target, without its slice. The tolerance goes to *factor, which must outlive it. */
struct call call_for(struct target target, const SCOTCH_Strat *strategy, double default_tolerance, double *factor);

#endif
