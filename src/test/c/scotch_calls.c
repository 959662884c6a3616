/* Calls Scotch, or on four ranks PT-Scotch, as a simulation would. Its argument names the scenario. */
#define _GNU_SOURCE
#include <mpi.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
/* It needs those before it. */
#include <ptscotch.h>

typedef SCOTCH_Num whole;
#include "grid.h"

static const double SHARES[] = {0.5, 0.125, 0.375};
static SCOTCH_Num WEIGHTS[] = {4, 1, 3};
static SCOTCH_Strat strategy;
static SCOTCH_Arch arch;

/* Scotch cannot meet this capacity, nor can ghostfit: whichever call fails under it has reached ghostfit. */
static void hopeless(void) { setenv("GHOSTFIT_OPTIONS", "--memory 100", 1); }

static int *as_ints(const struct slice *s) {
  int *part = calloc(CELLS, sizeof *part);
  for (int cell = 0; cell < CELLS; cell++) part[cell] = (int)s->part[cell];
  return part;
}

static void serial(void) {
  /* The rows lie apart, in reverse order, and the numbers count from 1. */
  struct slice *s = slice_of(0, CELLS, 1);
  static whole start[CELLS], end[CELLS], entries[5 * CELLS], adjwgt[5 * CELLS];
  for (int cell = 0; cell < CELLS; cell++) {
    end[cell] = start[cell] = 5 * (CELLS - 1 - cell) + 1;
    for (whole e = s->start[cell] - 1; e < s->start[cell + 1] - 1; e++, end[cell]++) {
      entries[end[cell] - 1] = s->entries[e], adjwgt[end[cell] - 1] = s->adjwgt[e];
    }
  }
  SCOTCH_Graph graph;
  SCOTCH_graphInit(&graph);
  CHECK(SCOTCH_graphBuild(&graph, 1, CELLS, start, end, s->vwgt, NULL, s->start[CELLS] - 1, entries, adjwgt) == 0);
  setenv("GHOSTFIT_OPTIONS", "-o default", 1);
  CHECK(SCOTCH_graphPart(&graph, 4, &strategy, s->part) == 0);
  check_balance(as_ints(s), 4, 1, NULL, 1.01);
  CHECK(cut_of(as_ints(s), 1) < HEAVY);

  setenv("GHOSTFIT_OPTIONS", "-o built", 1);
  CHECK(SCOTCH_stratGraphMapBuild(&strategy, SCOTCH_STRATBALANCE, 3, 0.07) == 0 && SCOTCH_archCmpltw(&arch, 3, WEIGHTS) == 0);
  CHECK(SCOTCH_graphMap(&graph, &arch, &strategy, s->part) == 0);
  check_balance(as_ints(s), 3, 1, SHARES, 1.07);

  hopeless();
  CHECK(SCOTCH_graphMap(&graph, &arch, &strategy, s->part) != 0);
  SCOTCH_archExit(&arch);
  CHECK(SCOTCH_archHcub(&arch, 2) == 0 && SCOTCH_graphMap(&graph, &arch, &strategy, s->part) == 0);
  check_balance(as_ints(s), 4, 1, NULL, 1.1);

  setenv("JAVA_HOME", "/nonexistent", 1);
  CHECK(SCOTCH_graphPart(&graph, 5, &strategy, s->part) != 0);
  check_balance(as_ints(s), 5, 1, NULL, 1.1);
}

/* Each rank reserves so many numbers more than it has vertices. */
static struct slice *distributed(SCOTCH_Dgraph *graph, int gap) {
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  struct slice *s = slice_of(FIRST[rank], FIRST[rank + 1], 0);
  whole ends = s->start[s->rows];
  for (whole e = 0; e < ends; e++) s->entries[e] += gap * (s->entries[e] < FIRST[2] ? 1 : 3);
  CHECK(SCOTCH_dgraphInit(graph, MPI_COMM_WORLD) == 0);
  CHECK(SCOTCH_dgraphBuild(graph, 0, s->rows, s->rows + gap, s->start, NULL, s->vwgt, NULL, ends, ends, s->entries, NULL,
                           s->adjwgt) == 0);
  return s;
}

static int in_three_steps(SCOTCH_Dgraph *graph, whole *part) {
  SCOTCH_Dmapping mapping;
  CHECK(SCOTCH_dgraphMapInit(graph, &mapping, &arch, part) == 0);
  int code = SCOTCH_dgraphMapCompute(graph, &mapping, &strategy);
  SCOTCH_dgraphMapExit(graph, &mapping);
  return code;
}

static void parallel(void) {
  SCOTCH_Dgraph graph;
  struct slice *s = distributed(&graph, 17);
  setenv("GHOSTFIT_OPTIONS", "-o gaps", 1);
  CHECK(SCOTCH_dgraphPart(&graph, 4, &strategy, s->part) == 0);
  check_balance(all_parts(s, 0), 4, 1, NULL, 1.05);
  CHECK(cut_of(all_parts(s, 0), 1) < HEAVY);

  s = distributed(&graph, 0);
  setenv("GHOSTFIT_OPTIONS", "-o steps", 1);
  CHECK(SCOTCH_archCmpltw(&arch, 3, WEIGHTS) == 0 && in_three_steps(&graph, s->part) == 0);
  check_balance(all_parts(s, 0), 3, 1, SHARES, 1.05);

  hopeless();
  CHECK(SCOTCH_dgraphMap(&graph, &arch, &strategy, s->part) != 0);
  CHECK(in_three_steps(&graph, NULL) == 0);

  setenv("JAVA_HOME", "/nonexistent", 1);
  CHECK(SCOTCH_dgraphPart(&graph, 5, &strategy, s->rows == 0 ? NULL : s->part) != 0);
  check_balance(all_parts(s, 0), 5, 1, NULL, 1.1);
  CHECK(!is_in_blocks(all_parts(s, 0), 5));
}

int main(int count, char **words) {
  CHECK(count == 2 && SCOTCH_stratInit(&strategy) == 0 && SCOTCH_archInit(&arch) == 0);
  if (strcmp(words[1], "serial") == 0) return serial(), 0;
  int provided;
  MPI_Init_thread(&count, &words, MPI_THREAD_MULTIPLE, &provided);
  parallel();
  return MPI_Finalize();
}
