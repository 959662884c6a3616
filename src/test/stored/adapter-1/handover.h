/* One call to METIS, on its way to a ghostfit process and back. */
#ifndef GHOSTFIT_HANDOVER_H
#define GHOSTFIT_HANDOVER_H

#include <metis.h>

enum { MOST_FLAGS = 12, LONGEST_FLAG = 40 };

/* The arrays are the caller's. Those that METIS lets be null may be null. */
struct call {
  idx_t rows;  /* vertices, or elements */
  idx_t nodes; /* 0 for a graph */
  idx_t split; /* how many are split and have weights: the rows, or the nodes of a nodal graph */
  idx_t ncon, nparts, base;
  const idx_t *start, *entries, *vwgt, *vsize, *adjwgt;
  const real_t *tpwgts, *ubvec;
  idx_t *objval, *row_part, *node_part;
  /* As gpmetis and mpmetis take them. */
  char flags[MOST_FLAGS][LONGEST_FLAG];
  int flag_count;
};

/* Returns one of METIS's codes. It keeps no state, so any number of threads may call it. */
int hand_over(struct call *call);

#endif
