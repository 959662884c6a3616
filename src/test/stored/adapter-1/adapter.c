/* METIS's four partitioning functions, answered by ghostfit. All its other functions are left to METIS. */
#include <stdio.h>

#include "handover.h"

#define EXPORTED __attribute__((visibility("default")))

static int refuse(const char *cause) {
  fprintf(stderr, "ghostfit: %s\n", cause);
  return METIS_ERROR_INPUT;
}

static idx_t option(const idx_t *options, int index, idx_t otherwise) {
  return options == NULL || options[index] == -1 ? otherwise : options[index];
}

static void add_flag(struct call *call, const char *flag) {
  snprintf(call->flags[call->flag_count++], LONGEST_FLAG, "%s", flag);
}

static void add_number(struct call *call, const char *name, const idx_t *value) {
  if (value != NULL && *value != -1) {
    snprintf(call->flags[call->flag_count++], LONGEST_FLAG, "-%s=%lld", name, (long long)*value);
  }
}

/* The options that state what the result must be become flags; the others choose among METIS's own methods. */
static int partition(struct call *call, idx_t ptype, const idx_t *options) {
  idx_t objtype = option(options, METIS_OPTION_OBJTYPE, METIS_OBJTYPE_CUT);
  call->base = option(options, METIS_OPTION_NUMBERING, 0);
  if (call->base != 0 && call->base != 1) return refuse("METIS_OPTION_NUMBERING must be 0 or 1");
  if (objtype != METIS_OBJTYPE_CUT && objtype != METIS_OBJTYPE_VOL) {
    return refuse("METIS_OPTION_OBJTYPE must be METIS_OBJTYPE_CUT or METIS_OBJTYPE_VOL");
  }
  if (call->rows < 0 || call->ncon < 1 || call->nparts < 1) {
    return refuse("the size must not be negative, and ncon and nparts must be at least 1");
  }
  if (call->rows == 0) {
    /* As a process of a parallel program may have. METIS marks a node of no element so. */
    if (call->objval != NULL) *call->objval = 0;
    for (idx_t node = 0; node < call->nodes; node++) call->node_part[node] = call->base - 2;
    return METIS_OK;
  }
  if (call->start == NULL || call->row_part == NULL ||
      (call->entries == NULL && call->start[call->rows] != call->base)) {
    return refuse("an array that METIS needs is null");
  }
  if (call->start[0] != call->base || call->start[call->rows] < call->base) {
    return refuse("xadj or eptr must start as METIS_OPTION_NUMBERING says, and never fall");
  }
  add_flag(call, ptype == METIS_PTYPE_RB ? "-ptype=rb" : "-ptype=kway");
  add_flag(call, objtype == METIS_OBJTYPE_VOL ? "-objtype=vol" : "-objtype=cut");
  if (options != NULL) {
    add_number(call, "ufactor", &options[METIS_OPTION_UFACTOR]);
    add_number(call, "ncuts", &options[METIS_OPTION_NCUTS]);
    add_number(call, "seed", &options[METIS_OPTION_SEED]);
  }
  if (option(options, METIS_OPTION_CONTIG, 0) != 0) add_flag(call, "-contig");
  if (option(options, METIS_OPTION_MINCONN, 0) != 0) add_flag(call, "-minconn");
  return hand_over(call);
}

#define GRAPH_PARAMETERS                                                                                \
  idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, idx_t *adjwgt,      \
      idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part
#define GRAPH_ARGUMENTS nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, objval, part

static int partition_graph(idx_t ptype, GRAPH_PARAMETERS) {
  if (nvtxs == NULL || ncon == NULL || nparts == NULL) return refuse("nvtxs, ncon or nparts is null");
  struct call call = {.rows = *nvtxs, .split = *nvtxs, .ncon = *ncon, .nparts = *nparts,
                      .start = xadj, .entries = adjncy, .vwgt = vwgt, .vsize = vsize, .adjwgt = adjwgt,
                      .tpwgts = tpwgts, .ubvec = ubvec, .objval = objval, .row_part = part};
  return partition(&call, ptype, options);
}

#define MESH_INPUT idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize
#define MESH_REST idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart

/* Without ncommon, it is the nodal graph that is split. */
static int partition_mesh(MESH_INPUT, const idx_t *ncommon, MESH_REST) {
  if (ne == NULL || nn == NULL || nparts == NULL) return refuse("ne, nn or nparts is null");
  if (*nn < 0 || (*nn == 0 ? *ne > 0 : npart == NULL)) return refuse("the mesh has no nodes, or npart is null");
  struct call call = {.rows = *ne, .nodes = *nn, .split = ncommon == NULL ? *nn : *ne, .ncon = 1, .nparts = *nparts,
                      .start = eptr, .entries = eind, .vwgt = vwgt, .vsize = vsize, .tpwgts = tpwgts,
                      .objval = objval, .row_part = epart, .node_part = npart};
  add_flag(&call, ncommon == NULL ? "-gtype=nodal" : "-gtype=dual");
  add_number(&call, "ncommon", ncommon);
  return partition(&call, option(options, METIS_OPTION_PTYPE, METIS_PTYPE_KWAY), options);
}

EXPORTED int METIS_PartGraphKway(GRAPH_PARAMETERS) { return partition_graph(METIS_PTYPE_KWAY, GRAPH_ARGUMENTS); }

EXPORTED int METIS_PartGraphRecursive(GRAPH_PARAMETERS) { return partition_graph(METIS_PTYPE_RB, GRAPH_ARGUMENTS); }

EXPORTED int METIS_PartMeshDual(MESH_INPUT, idx_t *ncommon, MESH_REST) {
  if (ncommon == NULL) return refuse("ncommon is null");
  idx_t common = *ncommon < 1 ? 1 : *ncommon;
  return partition_mesh(ne, nn, eptr, eind, vwgt, vsize, &common, nparts, tpwgts, options, objval, epart, npart);
}

EXPORTED int METIS_PartMeshNodal(MESH_INPUT, MESH_REST) {
  return partition_mesh(ne, nn, eptr, eind, vwgt, vsize, NULL, nparts, tpwgts, options, objval, epart, npart);
}

/* The four names that Fortran compilers make of a function's. */
#define ALIAS(function, name) EXPORTED __typeof__(function) name __attribute__((alias(#function)));
#define FORTRAN_NAMES(function, upper, lower) \
  ALIAS(function, upper) ALIAS(function, lower) ALIAS(function, lower##_) ALIAS(function, lower##__)

FORTRAN_NAMES(METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway)
FORTRAN_NAMES(METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive)
FORTRAN_NAMES(METIS_PartMeshDual, METIS_PARTMESHDUAL, metis_partmeshdual)
FORTRAN_NAMES(METIS_PartMeshNodal, METIS_PARTMESHNODAL, metis_partmeshnodal)
