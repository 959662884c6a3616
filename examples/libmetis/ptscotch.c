/* PT-Scotch's partitioning, and its mapping onto complete graphs, answered by ghostfit. */
#include <pthread.h>
#include <stdlib.h>

#include "ranks.h"
#include "target.h"
/* It needs the declarations of MPI before it. */
#include <ptscotch.h>

/* That of the strategy which PT-Scotch chooses when none is given. */
static const double DEFAULT_TOLERANCE = 0.05;

/* With a mapping, of SCOTCH_dgraphMapCompute; else with a target, of SCOTCH_dgraphMap; else of SCOTCH_dgraphPart. */
struct arguments {
  SCOTCH_Dgraph *graph;
  SCOTCH_Dmapping *mapping;
  const SCOTCH_Arch *arch;
  SCOTCH_Num parts;
  SCOTCH_Strat *strategy;
  SCOTCH_Num *part;
};

static int call_original(const struct arguments *a) {
  if (ORIGINAL(SCOTCH_dgraphPart) == NULL) return 1;
  bool before = in_original;
  in_original = true;
  int code = a->mapping != NULL ? ORIGINAL(SCOTCH_dgraphMapCompute)(a->graph, a->mapping, a->strategy)
             : a->arch != NULL  ? ORIGINAL(SCOTCH_dgraphMap)(a->graph, a->arch, a->strategy, a->part)
                                : ORIGINAL(SCOTCH_dgraphPart)(a->graph, a->parts, a->strategy, a->part);
  in_original = before;
  return code;
}

static bool fall_back(void *arguments) { return call_original(arguments) == 0; }

/* A rank may reserve more numbers than it has vertices. Returns the two tables of a call with such gaps, in one array. */
static int64_t *close_gaps(struct call *call, SCOTCH_Num reserved, MPI_Comm ranks, const char **fault) {
  if (on_all_ranks(reserved == call->own.rows, ranks)) return NULL;
  int count;
  MPI_Comm_size(ranks, &count);
  int64_t *tables = calloc(2 * ((size_t)count + 1), sizeof *tables), own[] = {reserved, call->own.rows};
  if (!on_all_ranks(tables != NULL, ranks)) {
    *fault = "out of memory";
    return tables;
  }
  for (int i = 0; i < 2; i++) {
    int64_t *table = tables + i * (count + 1);
    MPI_Allgather(&own[i], 1, MPI_INT64_T, table + 1, 1, MPI_INT64_T, ranks);
    for (int rank = 0; rank < count; rank++) table[rank + 1] += table[rank];
  }
  call->first_number = tables;
  call->first_row = tables + count + 1;
  return tables;
}

/* Without a target, it is one that ghostfit does not map onto. */
static int answer(struct arguments a, const struct target *target) {
  SCOTCH_Num base, rows, reserved, *start, *end, *vwgt, *entries, *adjwgt;
  MPI_Comm ranks;
  ORIGINAL(SCOTCH_dgraphData)(a.graph, &base, NULL, &rows, &reserved, NULL, &start, &end, &vwgt, NULL, NULL, NULL, NULL,
                              &entries, NULL, &adjwgt, &ranks);
  /* A caller that gives no array wants the result in the mapping, which only PT-Scotch can fill. */
  if (!on_all_ranks(target != NULL && (a.part != NULL || rows == 0), ranks)) return call_original(&a);
  double factor;
  struct call call = call_for(*target, a.strategy, DEFAULT_TOLERANCE, &factor);
  call.own = (struct slice){.rows = rows, .start = start, .end = end, .entries = entries, .vwgt = vwgt,
                            .adjwgt = adjwgt, .part = a.part};
  call.base = base;
  call.has_vwgt = vwgt != NULL;
  call.has_adjwgt = adjwgt != NULL;
  const char *fault = NULL;
  int64_t *tables = close_gaps(&call, reserved, ranks, &fault);
  /* PT-Scotch hangs if some ranks give it an array and others none. */
  SCOTCH_Num none;
  if (a.part == NULL && a.mapping == NULL) a.part = &none;
  bool trusted = a.strategy != NULL && a.part != NULL;
  enum outcome outcome = answer_together(&call, fault, false, NULL, ranks, (struct fallback){trusted ? fall_back : NULL, &a});
  free(tables);
  return outcome != DONE;
}

EXPORTED int SCOTCH_dgraphPart(SCOTCH_Dgraph *const graph, const SCOTCH_Num parts, SCOTCH_Strat *const strategy,
                               SCOTCH_Num *const part) {
  struct arguments a = {graph, NULL, NULL, parts, strategy, part};
  return in_original || !scotch_matches() ? call_original(&a) : answer(a, &(struct target){.parts = parts});
}

EXPORTED int SCOTCH_dgraphMap(SCOTCH_Dgraph *const graph, const SCOTCH_Arch *const arch, SCOTCH_Strat *const strategy,
                              SCOTCH_Num *const part) {
  struct arguments a = {graph, NULL, arch, 0, strategy, part};
  if (in_original || !scotch_matches()) return call_original(&a);
  struct target target = {0};
  int code = answer(a, read_target(arch, &target) ? &target : NULL);
  free(target.shares);
  return code;
}

/* PETSc maps in three steps. A mapping is opaque, so what the first step is given is kept here until the last. */
static struct pending {
  const SCOTCH_Dmapping *mapping;
  struct target target;
  SCOTCH_Num *part;
  struct pending *next;
} *all_pending;
static pthread_mutex_t pending_lock = PTHREAD_MUTEX_INITIALIZER;

static struct pending *find_pending(const SCOTCH_Dmapping *mapping, bool remove) {
  pthread_mutex_lock(&pending_lock);
  struct pending **link = &all_pending;
  while (*link != NULL && (*link)->mapping != mapping) link = &(*link)->next;
  struct pending *found = *link;
  if (found != NULL && remove) *link = found->next;
  pthread_mutex_unlock(&pending_lock);
  return found;
}

static void forget(const SCOTCH_Dmapping *mapping) {
  struct pending *found = find_pending(mapping, true);
  if (found != NULL) free(found->target.shares);
  free(found);
}

EXPORTED int SCOTCH_dgraphMapInit(const SCOTCH_Dgraph *const graph, SCOTCH_Dmapping *const mapping,
                                  const SCOTCH_Arch *const arch, SCOTCH_Num *const part) {
  if (ORIGINAL(SCOTCH_dgraphMapInit) == NULL) return 1;
  forget(mapping);
  struct pending *kept = in_original || !scotch_matches() ? NULL : calloc(1, sizeof *kept);
  if (kept != NULL && read_target(arch, &kept->target)) {
    kept->mapping = mapping;
    /* Fortran, which has no null pointer, passes the graph in its place. */
    kept->part = (const void *)part == (const void *)graph ? NULL : part;
    pthread_mutex_lock(&pending_lock);
    kept->next = all_pending;
    all_pending = kept;
    pthread_mutex_unlock(&pending_lock);
  } else {
    free(kept);
  }
  return ORIGINAL(SCOTCH_dgraphMapInit)(graph, mapping, arch, part);
}

EXPORTED int SCOTCH_dgraphMapCompute(SCOTCH_Dgraph *const graph, SCOTCH_Dmapping *const mapping,
                                     SCOTCH_Strat *const strategy) {
  struct pending *kept = find_pending(mapping, false);
  struct arguments a = {graph, mapping, NULL, 0, strategy, kept == NULL ? NULL : kept->part};
  return in_original || !scotch_matches() ? call_original(&a) : answer(a, kept == NULL ? NULL : &kept->target);
}

EXPORTED void SCOTCH_dgraphMapExit(const SCOTCH_Dgraph *const graph, SCOTCH_Dmapping *const mapping) {
  forget(mapping);
  if (ORIGINAL(SCOTCH_dgraphMapExit) != NULL) ORIGINAL(SCOTCH_dgraphMapExit)(graph, mapping);
}
