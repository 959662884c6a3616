/* METIS's four partitioning functions, answered by ghostfit. All its other functions are left to METIS. */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "fortran.h"
#include "original.h"

enum function { KWAY, RECURSIVE, DUAL, NODAL };

/* Of any of the four. A graph's vertices are the rows. */
struct arguments {
  enum function function;
  idx_t *rows, *nodes, *ncon, *start, *entries, *vwgt, *vsize, *adjwgt, *ncommon, *nparts;
  real_t *tpwgts, *ubvec;
  idx_t *options, *objval, *part, *node_part;
  void *original;
};

static const char *const NAMES[] = {"METIS_PartGraphKway", "METIS_PartGraphRecursive", "METIS_PartMeshDual",
                                    "METIS_PartMeshNodal"};

static int call_original(const struct arguments *a) {
  switch (a->function) {
    case DUAL:
      return ((__typeof__(METIS_PartMeshDual) *)a->original)(a->rows, a->nodes, a->start, a->entries, a->vwgt, a->vsize,
          a->ncommon, a->nparts, a->tpwgts, a->options, a->objval, a->part, a->node_part);
    case NODAL:
      return ((__typeof__(METIS_PartMeshNodal) *)a->original)(a->rows, a->nodes, a->start, a->entries, a->vwgt, a->vsize,
          a->nparts, a->tpwgts, a->options, a->objval, a->part, a->node_part);
    default:
      return ((__typeof__(METIS_PartGraphKway) *)a->original)(a->rows, a->ncon, a->start, a->entries, a->vwgt, a->vsize,
          a->adjwgt, a->nparts, a->tpwgts, a->ubvec, a->options, a->objval, a->part);
  }
}

static bool fall_back(void *arguments) { return call_original(arguments) == METIS_OK; }

/*
 * Whether the program's METIS was built with another metis.h, so that its arguments would be misread. The width shows in
 * how much its defaults fill. After 5.1.0 the option slots moved, at the same time as a function was added.
 */
static bool header_differs(bool has_options) {
  enum { NUMBERING_IN_5_1 = 17, ROOM = 4 * METIS_NOPTIONS };
  int (*defaults)(void *) = (int (*)(void *))dlsym(RTLD_DEFAULT, "METIS_SetDefaultOptions");
  if (defaults == NULL) defaults = (int (*)(void *))find_original("METIS_SetDefaultOptions");
  /* Other libraries offer METIS's names too, but not this one, and with other defaults. */
  if (defaults == NULL || find_original("METIS_ComputeVertexSeparator") == NULL) return false;
  idx_t filled[ROOM] = {0};
  defaults(filled);
  if (filled[METIS_NOPTIONS - 1] == 0 || filled[METIS_NOPTIONS] != 0) return true;
  bool moved = find_original("METIS_CacheFriendlyReordering") != NULL;
  return has_options && moved != ((int)METIS_OPTION_NUMBERING != NUMBERING_IN_5_1);
}

static idx_t option(const struct arguments *a, int index, idx_t otherwise) {
  return a->options == NULL || a->options[index] == -1 ? otherwise : a->options[index];
}

static void add_option(struct call *call, const struct arguments *a, const char *name, int index) {
  if (option(a, index, -1) != -1) add_number(call, name, a->options[index]);
}

/* The options that state what the result must be become flags; the others choose among METIS's own methods. */
static void add_flags(struct call *call, const struct arguments *a, bool by_volume) {
  bool mesh = a->function >= DUAL;
  bool bisects = mesh ? option(a, METIS_OPTION_PTYPE, METIS_PTYPE_KWAY) != METIS_PTYPE_KWAY : a->function == RECURSIVE;
  add_flag(call, bisects ? "-ptype=rb" : "-ptype=kway");
  add_flag(call, by_volume ? "-objtype=vol" : "-objtype=cut");
  add_option(call, a, "ufactor", METIS_OPTION_UFACTOR);
  add_option(call, a, "ncuts", METIS_OPTION_NCUTS);
  add_option(call, a, "seed", METIS_OPTION_SEED);
  /* METIS's recursive bisection never looks at these two. */
  if (!bisects && option(a, METIS_OPTION_CONTIG, 0) != 0) add_flag(call, "-contig");
  if (!bisects && option(a, METIS_OPTION_MINCONN, 0) != 0) add_flag(call, "-minconn");
  if (mesh) add_flag(call, a->function == NODAL ? "-gtype=nodal" : "-gtype=dual");
  if (a->ncommon != NULL) add_number(call, "ncommon", *a->ncommon < 1 ? 1 : *a->ncommon);
}

static const char *fault_of(const struct arguments *a, idx_t objtype) {
  if (objtype != METIS_OBJTYPE_CUT && objtype != METIS_OBJTYPE_VOL) {
    return "METIS_OPTION_OBJTYPE must be METIS_OBJTYPE_CUT or METIS_OBJTYPE_VOL";
  }
  if (a->function < DUAL) return NULL;
  if (a->function == DUAL && a->ncommon == NULL) return "ncommon is null";
  bool has_rows = a->rows != NULL && *a->rows > 0;
  if (a->nodes == NULL || *a->nodes < 0 || (*a->nodes == 0 ? has_rows : a->node_part == NULL)) {
    return "the mesh has no nodes, or npart is null";
  }
  return NULL;
}

static int answer(struct arguments a) {
  a.original = find_original(NAMES[a.function]);
  if (a.original != NULL && in_original) return call_original(&a);
  if (a.original != NULL && header_differs(a.options != NULL)) {
    refuse("libghostfit-metis.so was built with another metis.h than the program's METIS; build it with CFLAGS=-I...");
    run_fallback((struct fallback){fall_back, &a}, true);
    return METIS_ERROR;
  }
  idx_t objtype = option(&a, METIS_OPTION_OBJTYPE, METIS_OBJTYPE_CUT), base = option(&a, METIS_OPTION_NUMBERING, 0);
  /* METIS reads the sizes only for the volume, and the edge weights only for the cut. Callers rely on that. */
  bool by_volume = objtype == METIS_OBJTYPE_VOL;
  struct slice own = {.rows = a.rows == NULL ? -1 : *a.rows, .start = a.start, .end = a.start == NULL ? NULL : a.start + 1,
                      .entries = a.entries, .vwgt = a.vwgt, .vsize = by_volume ? a.vsize : NULL,
                      .adjwgt = by_volume ? NULL : a.adjwgt, .part = a.part};
  struct call call = {.rows = own.rows, .nodes = a.nodes == NULL ? 0 : *a.nodes, .nodal = a.function == NODAL,
                      .ncon = a.function >= DUAL ? 1 : a.ncon == NULL ? 0 : *a.ncon,
                      .nparts = a.nparts == NULL ? 0 : *a.nparts, .base = base, .part_base = base,
                      .has_vwgt = own.vwgt != NULL, .has_vsize = own.vsize != NULL, .has_adjwgt = own.adjwgt != NULL,
                      .tpwgts = a.tpwgts, .ubvec = a.ubvec, .own = own, .node_part = a.node_part};
  add_flags(&call, &a, by_volume);
  idx_t *objval = a.objval;
  a.objval = &call.objective;
  /* METIS divides by zero for one part, and prints complaints for more parts than it has vertices. */
  bool trusted = a.original != NULL && call.nparts > 1 && call.nparts <= (call.nodal ? call.nodes : call.rows);
  enum outcome outcome = answer_alone(&call, fault_of(&a, objtype), (struct fallback){trusted ? fall_back : NULL, &a});
  /* As a process of a parallel program may have. METIS marks a node of no element so. */
  for (idx_t node = 0; outcome == DONE && call.rows == 0 && node < call.nodes; node++) a.node_part[node] = base - 2;
  if (objval != NULL) *objval = call.objective;
  return outcome;
}

#define GRAPH_PARAMETERS                                                                           \
  idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, \
      idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part
#define GRAPH(function) \
  (struct arguments){function, nvtxs, NULL, ncon, xadj, adjncy, vwgt, vsize, adjwgt, NULL, nparts, tpwgts, ubvec, \
                     options, objval, part, NULL, NULL}

#define MESH_INPUT idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize
#define MESH_REST idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart
#define MESH(function, ncommon) \
  (struct arguments){function, ne, nn, NULL, eptr, eind, vwgt, vsize, NULL, ncommon, nparts, tpwgts, NULL, \
                     options, objval, epart, npart, NULL}

EXPORTED int METIS_PartGraphKway(GRAPH_PARAMETERS) { return answer(GRAPH(KWAY)); }
EXPORTED int METIS_PartGraphRecursive(GRAPH_PARAMETERS) { return answer(GRAPH(RECURSIVE)); }
EXPORTED int METIS_PartMeshDual(MESH_INPUT, idx_t *ncommon, MESH_REST) { return answer(MESH(DUAL, ncommon)); }
EXPORTED int METIS_PartMeshNodal(MESH_INPUT, MESH_REST) { return answer(MESH(NODAL, NULL)); }

FORTRAN_NAMES(METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway)
FORTRAN_NAMES(METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive)
FORTRAN_NAMES(METIS_PartMeshDual, METIS_PARTMESHDUAL, metis_partmeshdual)
FORTRAN_NAMES(METIS_PartMeshNodal, METIS_PARTMESHNODAL, metis_partmeshnodal)
