/* Calls METIS as a simulation would, and judges the answers by its own count. Its argument names the scenario. */
#define _GNU_SOURCE
#include <metis.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(claim) \
  if (!(claim)) fprintf(stderr, "line %d: %s\n", __LINE__, #claim), exit(1)

enum { SIDE = 24, CELLS = SIDE * SIDE, NODES = (SIDE + 1) * (SIDE + 1), PARTS = 4, HEAVY = 1000 };

__typeof__(METIS_PartGraphKway) metis_partgraphkway_;

/* A square grid. The edges along its middle row are heavy, and its lowest quarter has the second weight. */
struct grid {
  idx_t base, cells, ncon, parts, objval, options[METIS_NOPTIONS];
  idx_t xadj[CELLS + 1], adjncy[4 * CELLS], adjwgt[4 * CELLS], vwgt[2 * CELLS], vsize[CELLS], part[CELLS];
};

static struct grid *grid(idx_t base) {
  struct grid *g = calloc(1, sizeof *g);
  g->base = g->xadj[0] = base, g->cells = CELLS, g->ncon = 1, g->parts = PARTS;
  METIS_SetDefaultOptions(g->options);
  g->options[METIS_OPTION_NUMBERING] = base;
  for (int cell = 0, ends = 0; cell < CELLS; cell++) {
    int x = cell % SIDE, y = cell / SIDE;
    int others[] = {x + 1 < SIDE ? cell + 1 : -1, x > 0 ? cell - 1 : -1, cell + SIDE, cell - SIDE};
    for (int i = 0; i < 4; i++) {
      if (others[i] < 0 || others[i] >= CELLS) continue;
      g->adjwgt[ends] = i < 2 && y == SIDE / 2 ? HEAVY : 1;
      g->adjncy[ends++] = others[i] + base;
    }
    g->xadj[cell + 1] = ends + base;
    g->vwgt[2 * cell] = 1, g->vwgt[2 * cell + 1] = y < SIDE / 4, g->vsize[cell] = 1 + cell % 3;
  }
  return g;
}

static int kway(struct grid *g) {
  return METIS_PartGraphKway(&g->cells, &g->ncon, g->xadj, g->adjncy, NULL, NULL, NULL, &g->parts, NULL, NULL,
                             g->options, &g->objval, g->part);
}

static long cut(const struct grid *g, int weighted) {
  long sum = 0;
  for (int cell = 0; cell < CELLS; cell++) {
    for (idx_t e = g->xadj[cell] - g->base; e < g->xadj[cell + 1] - g->base; e++) {
      if (g->part[g->adjncy[e] - g->base] < g->part[cell]) sum += weighted ? g->adjwgt[e] : 1;
    }
  }
  return sum;
}

static long volume(const struct grid *g) {
  long sum = 0;
  for (int cell = 0; cell < CELLS; cell++) {
    unsigned others = 0;
    for (idx_t e = g->xadj[cell] - g->base; e < g->xadj[cell + 1] - g->base; e++) {
      others |= 1u << g->part[g->adjncy[e] - g->base];
    }
    sum += g->vsize[cell] * __builtin_popcount(others & ~(1u << g->part[cell]));
  }
  return sum;
}

/* Of every second weight from the given one on, or of the count. */
static void check_balance(const idx_t *part, int count, idx_t base, const idx_t *weight, const double *most) {
  long load[PARTS] = {0}, total = 0;
  for (int i = 0; i < count; i++) {
    CHECK(part[i] >= base && part[i] < base + PARTS);
    load[part[i] - base] += weight == NULL ? 1 : weight[2 * i];
    total += weight == NULL ? 1 : weight[2 * i];
  }
  for (int p = 0; p < PARTS; p++) CHECK(load[p] > 0 && load[p] <= most[p] * total + 1e-6);
}

static const double EVEN[] = {1.03 / PARTS, 1.03 / PARTS, 1.03 / PARTS, 1.03 / PARTS};

static void *edge_weights(void *unused) {
  struct grid *g = grid(1), *before = grid(1);
  CHECK(metis_partgraphkway_(&g->cells, &g->ncon, g->xadj, g->adjncy, NULL, NULL, g->adjwgt, &g->parts, NULL, NULL,
                             g->options, &g->objval, g->part) == METIS_OK);
  check_balance(g->part, CELLS, 1, NULL, EVEN);
  CHECK(g->objval == cut(g, 1) && g->objval < HEAVY);
  CHECK(memcmp(g->adjncy, before->adjncy, sizeof g->adjncy) == 0);
  return unused;
}

static void *constraints(void *unused) {
  struct grid *g = grid(0);
  real_t tpwgts[] = {0.1, 0.25, 0.2, 0.25, 0.3, 0.25, 0.4, 0.25}, ubvec[] = {1.02, 1.1};
  g->ncon = 2;
  g->options[METIS_OPTION_OBJTYPE] = METIS_OBJTYPE_VOL;
  CHECK(METIS_PartGraphKway(&g->cells, &g->ncon, g->xadj, g->adjncy, g->vwgt, g->vsize, NULL, &g->parts, tpwgts, ubvec,
                            g->options, &g->objval, g->part) == METIS_OK);
  check_balance(g->part, CELLS, 0, g->vwgt, (double[]){0.102, 0.204, 0.306, 0.408});
  check_balance(g->part, CELLS, 0, g->vwgt + 1, (double[]){0.275, 0.275, 0.275, 0.275});
  CHECK(g->objval == volume(g));
  return unused;
}

static void *bisection(void *unused) {
  struct grid *g = grid(0);
  CHECK(METIS_PartGraphRecursive(&g->cells, &g->ncon, g->xadj, g->adjncy, NULL, NULL, NULL, &g->parts, NULL, NULL,
                                 NULL, &g->objval, g->part) == METIS_OK);
  check_balance(g->part, CELLS, 0, NULL, (double[]){0.25, 0.25, 0.25, 0.25});
  CHECK(g->objval == cut(g, 0));
  return unused;
}

static int mesh_code = METIS_OK;

/* The grid as quadrangles, counted from 1. */
static void *meshes(void *unused) {
  struct grid *g = grid(1);
  static idx_t eptr[CELLS + 1] = {1}, eind[4 * CELLS], npart[NODES];
  idx_t nodes = NODES, common = 2;
  for (int cell = 0; cell < CELLS; cell++) {
    idx_t node = 1 + cell + cell / SIDE, corners[] = {node, node + 1, node + SIDE + 2, node + SIDE + 1};
    memcpy(eind + 4 * cell, corners, sizeof corners);
    eptr[cell + 1] = eptr[cell] + 4;
  }
  for (int nodal = 0; nodal < 2; nodal++) {
    CHECK((nodal ? METIS_PartMeshNodal(&g->cells, &nodes, eptr, eind, NULL, NULL, &g->parts, NULL, g->options,
                                       &g->objval, g->part, npart)
                 : METIS_PartMeshDual(&g->cells, &nodes, eptr, eind, NULL, NULL, &common, &g->parts, NULL, g->options,
                                      &g->objval, g->part, npart)) == mesh_code);
    check_balance(nodal ? npart : g->part, nodal ? NODES : CELLS, 1, NULL, EVEN);
    check_balance(nodal ? g->part : npart, nodal ? CELLS : NODES, 1, NULL, (double[]){0.28, 0.28, 0.28, 0.28});
    CHECK(nodal ? g->objval > 0 : g->objval == cut(g, 0));
  }
  return unused;
}

/* All at once, in a program that leaves its children to the system. */
static void answers(void) {
  void *(*const calls[])(void *) = {edge_weights, constraints, bisection, meshes};
  pthread_t threads[4];
  signal(SIGCHLD, SIG_IGN);
  for (int i = 0; i < 4; i++) CHECK(pthread_create(&threads[i], NULL, calls[i], NULL) == 0);
  for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
}

/* Returns whether the parts that the failed call leaves are blocks. */
static int fails(struct grid *g, int code) {
  int in_blocks = 1;
  memset(g->part, -1, sizeof g->part);
  CHECK(kway(g) == code);
  check_balance(g->part, CELLS, g->base, NULL, (double[]){0.28, 0.28, 0.28, 0.28});
  for (int cell = 0; cell < CELLS; cell++) in_blocks &= g->part[cell] == cell * PARTS / CELLS + g->base;
  return in_blocks;
}

/* Each call writes a result, whose report tells what ghostfit took the options for. */
static void options(void) {
  struct grid *g = grid(1);
  g->options[METIS_OPTION_CONTIG] = 1, g->options[METIS_OPTION_SEED] = 77, g->options[METIS_OPTION_UFACTOR] = 250;
  setenv("GHOSTFIT_OPTIONS", "-o kway", 1);
  CHECK(kway(g) == METIS_OK);
  check_balance(g->part, CELLS, 1, NULL, (double[]){0.3125, 0.3125, 0.3125, 0.3125});
  setenv("GHOSTFIT_OPTIONS", "-o recursive", 1);
  /* Under the cut METIS never reads the sizes, so this pointer does no harm. */
  CHECK(METIS_PartGraphRecursive(&g->cells, &g->ncon, g->xadj, g->adjncy, NULL, (idx_t *)8, NULL, &g->parts, NULL, NULL,
                                 g->options, &g->objval, g->part) == METIS_OK);
}

static void faults(void) {
  struct grid *g = grid(0);
  g->parts = 0, g->part[5] = -1;
  CHECK(kway(g) == METIS_ERROR_INPUT && g->part[5] == 0);
  g = grid(1), g->xadj[9] = 0;
  CHECK(fails(g, METIS_ERROR_INPUT));
  /* METIS checks neither of these two, so they must not reach it. */
  g = grid(0), g->adjncy[7] = CELLS;
  CHECK(fails(g, METIS_ERROR_INPUT));
  setenv("GHOSTFIT_OPTIONS", "--no-such-option", 1);
  g = grid(0), g->adjncy[7] = CELLS - 1;
  CHECK(fails(g, METIS_ERROR_INPUT));
  g = grid(0);
  CHECK(!fails(g, METIS_ERROR_INPUT) && g->objval == cut(g, 0));
  setenv("GHOSTFIT_OPTIONS", "--memory 100", 1);
  CHECK(!fails(g, METIS_ERROR) && g->objval == cut(g, 0));
  /* Were a shell to read this, it would make a file. */
  setenv("GHOSTFIT_OPTIONS", "--memory 180 --minimize peak -o 'a b;>$(touch c)'", 1);
  CHECK(kway(g) == METIS_OK && g->objval == cut(g, 0));
  idx_t order[CELLS], inverse[CELLS];
  CHECK(METIS_NodeND(&g->cells, g->xadj, g->adjncy, NULL, NULL, order, inverse) == METIS_OK);
  CHECK(order[inverse[5]] == 5);
  /* METIS's own functions for meshes call those for graphs, which must not try ghostfit again. */
  setenv("JAVA_HOME", "/nonexistent", 1);
  mesh_code = METIS_ERROR;
  meshes(NULL);
}

int main(int count, char **words) {
  CHECK(count == 2);
  if (strcmp(words[1], "misread") == 0) return fails(grid(0), METIS_ERROR);
  strcmp(words[1], "answers") == 0 ? answers() : strcmp(words[1], "options") == 0 ? options() : faults();
  return 0;
}
