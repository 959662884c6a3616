/* Scotch's partitioning, and its mapping onto complete graphs, answered by ghostfit. All else is left to Scotch. */
#include <stdlib.h>

#include "original.h"
#include "target.h"

/* That of the strategy which Scotch chooses when none is given. */
static const double DEFAULT_TOLERANCE = 0.01;

struct arguments {
  SCOTCH_Graph *graph;
  const SCOTCH_Arch *arch; /* null for SCOTCH_graphPart */
  SCOTCH_Num parts;
  SCOTCH_Strat *strategy;
  SCOTCH_Num *part;
};

static int call_original(const struct arguments *a) {
  if (ORIGINAL(SCOTCH_graphPart) == NULL) return 1;
  bool before = in_original;
  in_original = true;
  int code = a->arch == NULL ? ORIGINAL(SCOTCH_graphPart)(a->graph, a->parts, a->strategy, a->part)
                             : ORIGINAL(SCOTCH_graphMap)(a->graph, a->arch, a->strategy, a->part);
  in_original = before;
  return code;
}

static bool fall_back(void *arguments) { return call_original(arguments) == 0; }

static int answer(struct arguments a) {
  struct target target = {.parts = a.parts};
  if (in_original || !scotch_matches() || (a.arch != NULL && !read_target(a.arch, &target))) return call_original(&a);
  double factor;
  struct call call = call_for(target, a.strategy, DEFAULT_TOLERANCE, &factor);
  SCOTCH_Num rows, *start, *end, *vwgt, *entries, *adjwgt;
  ORIGINAL(SCOTCH_graphData)(a.graph, &call.base, &rows, &start, &end, &vwgt, NULL, NULL, &entries, &adjwgt);
  call.own = (struct slice){.rows = rows, .start = start, .end = end, .entries = entries, .vwgt = vwgt,
                            .adjwgt = adjwgt, .part = a.part};
  call.rows = rows;
  call.has_vwgt = vwgt != NULL;
  call.has_adjwgt = adjwgt != NULL;
  enum outcome outcome = answer_alone(&call, NULL, (struct fallback){a.strategy == NULL ? NULL : fall_back, &a});
  free(target.shares);
  return outcome != DONE;
}

EXPORTED int SCOTCH_graphPart(SCOTCH_Graph *const graph, const SCOTCH_Num parts, SCOTCH_Strat *const strategy,
                              SCOTCH_Num *const part) {
  return answer((struct arguments){graph, NULL, parts, strategy, part});
}

EXPORTED int SCOTCH_graphMap(SCOTCH_Graph *const graph, const SCOTCH_Arch *const arch, SCOTCH_Strat *const strategy,
                             SCOTCH_Num *const part) {
  return answer((struct arguments){graph, arch, 0, strategy, part});
}
