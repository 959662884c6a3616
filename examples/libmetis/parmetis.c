/* Five partitioning functions of ParMETIS 4, answered by ghostfit. It needs only METIS's header, for the types. */
#include "fortran.h"
#include "ranks.h"

/* The bits of wgtflag, the slots of options, and the value by which a restart begins from the ranks' own slices. */
enum { EDGE_WEIGHTS = 1, VERTEX_WEIGHTS = 2, OPTIONS_GIVEN = 0, SEED = 2, COUPLING = 3, COUPLED = 1 };

enum function { KWAY, GEOMETRIC, MESH, REFINING, ADAPTIVE };

static const char *const NAMES[] = {"ParMETIS_V3_PartKway", "ParMETIS_V3_PartGeomKway", "ParMETIS_V3_PartMeshKway",
                                    "ParMETIS_V3_RefineKway", "ParMETIS_V3_AdaptiveRepart"};

#define SLICE idx_t *layout, idx_t *start, idx_t *entries, idx_t *vwgt
#define FLAGS idx_t *wgtflag, idx_t *numflag
#define TARGETS idx_t *nparts, real_t *tpwgts, real_t *ubvec
#define RESULT idx_t *options, idx_t *edgecut, idx_t *part

/* All but the communicator, which C and Fortran pass differently. */
#define KWAY_PARAMETERS SLICE, idx_t *adjwgt, FLAGS, idx_t *ncon, TARGETS, RESULT
#define GEOMETRIC_PARAMETERS SLICE, idx_t *adjwgt, FLAGS, idx_t *ndims, real_t *xyz, idx_t *ncon, TARGETS, RESULT
#define MESH_PARAMETERS SLICE, FLAGS, idx_t *ncon, idx_t *ncommon, TARGETS, RESULT
#define ADAPTIVE_PARAMETERS SLICE, idx_t *vsize, idx_t *adjwgt, FLAGS, idx_t *ncon, TARGETS, real_t *itr, RESULT

struct arguments {
  enum function function;
  idx_t *layout, *start, *entries, *vwgt, *vsize, *adjwgt, *wgtflag, *numflag, *ndims, *ncon, *ncommon, *nparts;
  real_t *xyz, *tpwgts, *ubvec, *itr;
  idx_t *options, *edgecut, *part;
  MPI_Comm *ranks;
  void *original;
};

static int call_original(const struct arguments *a) {
  switch (a->function) {
    case GEOMETRIC:
      return ((int (*)(GEOMETRIC_PARAMETERS, MPI_Comm *))a->original)(a->layout, a->start, a->entries, a->vwgt, a->adjwgt,
          a->wgtflag, a->numflag, a->ndims, a->xyz, a->ncon, a->nparts, a->tpwgts, a->ubvec, a->options, a->edgecut,
          a->part, a->ranks);
    case MESH:
      return ((int (*)(MESH_PARAMETERS, MPI_Comm *))a->original)(a->layout, a->start, a->entries, a->vwgt, a->wgtflag,
          a->numflag, a->ncon, a->ncommon, a->nparts, a->tpwgts, a->ubvec, a->options, a->edgecut, a->part, a->ranks);
    case ADAPTIVE:
      return ((int (*)(ADAPTIVE_PARAMETERS, MPI_Comm *))a->original)(a->layout, a->start, a->entries, a->vwgt, a->vsize,
          a->adjwgt, a->wgtflag, a->numflag, a->ncon, a->nparts, a->tpwgts, a->ubvec, a->itr, a->options, a->edgecut,
          a->part, a->ranks);
    default:
      return ((int (*)(KWAY_PARAMETERS, MPI_Comm *))a->original)(a->layout, a->start, a->entries, a->vwgt, a->adjwgt,
          a->wgtflag, a->numflag, a->ncon, a->nparts, a->tpwgts, a->ubvec, a->options, a->edgecut, a->part, a->ranks);
  }
}

static bool fall_back(void *arguments) { return call_original(arguments) == METIS_OK; }

static const char *fault_of(const struct arguments *a, const struct call *call) {
  if (a->wgtflag == NULL || a->numflag == NULL) return "wgtflag or numflag is null";
  if (*a->wgtflag < 0 || *a->wgtflag > (EDGE_WEIGHTS | VERTEX_WEIGHTS)) return "wgtflag must be 0, 1, 2 or 3";
  if (a->function == MESH && a->ncommon == NULL) return "ncommonnodes is null";
  const char *fault = first_fault(call);
  if (fault == NULL && ((call->has_vwgt && a->vwgt == NULL && call->own.rows > 0) ||
                        (call->has_adjwgt && a->adjwgt == NULL && count_entries(call) > 0))) {
    return "wgtflag names weights whose array is null";
  }
  return fault;
}

static int answer(struct arguments a) {
  a.original = find_original(NAMES[a.function]);
  if (a.original != NULL && in_original) return call_original(&a);
  if (a.ranks == NULL || *a.ranks == MPI_COMM_NULL) return refuse("the communicator is null");
  int rank, ranks;
  MPI_Comm_rank(*a.ranks, &rank);
  MPI_Comm_size(*a.ranks, &ranks);
  idx_t weights = a.wgtflag == NULL ? 0 : *a.wgtflag, base = a.numflag == NULL ? 0 : *a.numflag;
  bool has_options = a.options != NULL && a.options[OPTIONS_GIVEN] != 0;
  struct call call = {.ncon = a.ncon == NULL ? 0 : *a.ncon, .nparts = a.nparts == NULL ? 0 : *a.nparts,
                      .base = base, .part_base = base, .has_vwgt = weights & VERTEX_WEIGHTS,
                      .has_adjwgt = a.function != MESH && (weights & EDGE_WEIGHTS),
                      .restart = a.function == REFINING ? REFINE : a.function == ADAPTIVE ? FEW_MOVES : FROM_SCRATCH,
                      .tpwgts = a.tpwgts, .ubvec = a.ubvec};
  /* Programs that were written for ParMETIS 3 count no weights as 0. */
  if (call.ncon == 0 && !call.has_vwgt) call.ncon = 1;
  bool coupled = call.restart != FROM_SCRATCH && call.nparts == ranks && (!has_options || a.options[COUPLING] == COUPLED);
  call.own = (struct slice){.rows = a.layout == NULL ? -1 : a.layout[rank + 1] - a.layout[rank], .start = a.start,
                            .end = a.start == NULL ? NULL : a.start + 1, .entries = a.entries,
                            .vwgt = call.has_vwgt ? a.vwgt : NULL, .adjwgt = call.has_adjwgt ? a.adjwgt : NULL,
                            .home = coupled ? NULL : a.part, .part = a.part};
  add_flag(&call, "-objtype=cut");
  /* The tolerance that ParMETIS recommends. */
  if (a.ubvec == NULL) add_flag(&call, "-ufactor=50");
  if (has_options) add_number(&call, "seed", a.options[SEED]);
  if (a.ncommon != NULL) add_number(&call, "ncommon", *a.ncommon < 1 ? 1 : *a.ncommon);
  idx_t *edgecut = a.edgecut;
  a.edgecut = &call.objective;
  /* ParMETIS takes no empty slice. */
  bool trusted = a.original != NULL && call.own.rows > 0;
  enum outcome outcome = answer_together(&call, fault_of(&a, &call), a.function == MESH, a.layout, *a.ranks,
                                         (struct fallback){trusted ? fall_back : NULL, &a});
  if (edgecut != NULL) *edgecut = call.objective;
  return outcome;
}

#define ARGUMENTS(...)                                                                                            \
  (struct arguments){.layout = layout, .start = start, .entries = entries, .vwgt = vwgt, .wgtflag = wgtflag,      \
                     .numflag = numflag, .ncon = ncon, .nparts = nparts, .tpwgts = tpwgts, .ubvec = ubvec,        \
                     .options = options, .edgecut = edgecut, .part = part, .ranks = ranks, __VA_ARGS__}

/* A function, and its Fortran names, under which the communicator is an integer. */
#define FUNCTION(name, upper, lower, parameters, ...)                                            \
  EXPORTED int name(parameters, MPI_Comm *ranks) { return answer(ARGUMENTS(__VA_ARGS__)); }      \
  static int fortran_##lower(parameters, MPI_Fint *handle) {                                     \
    MPI_Comm converted = handle == NULL ? MPI_COMM_NULL : MPI_Comm_f2c(*handle), *ranks = &converted; \
    return answer(ARGUMENTS(__VA_ARGS__));                                                       \
  }                                                                                              \
  FORTRAN_NAMES(fortran_##lower, upper, lower)

FUNCTION(ParMETIS_V3_PartKway, PARMETIS_V3_PARTKWAY, parmetis_v3_partkway, KWAY_PARAMETERS,
         .function = KWAY, .adjwgt = adjwgt)
FUNCTION(ParMETIS_V3_PartGeomKway, PARMETIS_V3_PARTGEOMKWAY, parmetis_v3_partgeomkway, GEOMETRIC_PARAMETERS,
         .function = GEOMETRIC, .adjwgt = adjwgt, .ndims = ndims, .xyz = xyz)
FUNCTION(ParMETIS_V3_PartMeshKway, PARMETIS_V3_PARTMESHKWAY, parmetis_v3_partmeshkway, MESH_PARAMETERS,
         .function = MESH, .ncommon = ncommon)
FUNCTION(ParMETIS_V3_RefineKway, PARMETIS_V3_REFINEKWAY, parmetis_v3_refinekway, KWAY_PARAMETERS,
         .function = REFINING, .adjwgt = adjwgt)
FUNCTION(ParMETIS_V3_AdaptiveRepart, PARMETIS_V3_ADAPTIVEREPART, parmetis_v3_adaptiverepart, ADAPTIVE_PARAMETERS,
         .function = ADAPTIVE, .adjwgt = adjwgt, .vsize = vsize, .itr = itr)
