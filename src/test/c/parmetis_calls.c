/* Calls ParMETIS on four ranks as a simulation would. Its argument names the scenario. */
#define _GNU_SOURCE
#include <metis.h>
#include <mpi.h>
#include <string.h>

typedef idx_t whole;
#include "grid.h"

/* ParMETIS is not free to install, so these stand for its header. */
#define GRAPH idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *
#define TARGETS idx_t *, idx_t *, real_t *, real_t *
#define RESULT idx_t *, idx_t *, idx_t *
int ParMETIS_V3_PartKway(GRAPH, TARGETS, RESULT, MPI_Comm *);
int parmetis_v3_partgeomkway_(GRAPH, idx_t *, real_t *, TARGETS, RESULT, MPI_Fint *);
int ParMETIS_V3_PartMeshKway(GRAPH, TARGETS, RESULT, MPI_Comm *);
int ParMETIS_V3_RefineKway(GRAPH, TARGETS, RESULT, MPI_Comm *);
int ParMETIS_V3_AdaptiveRepart(GRAPH, idx_t *, TARGETS, real_t *, RESULT, MPI_Comm *);

static MPI_Comm world;
static int rank;
static idx_t layout[RANKS + 1], base, one = 1, parts, wgtflag, options[4], said;
static real_t factor = 1.03, even[] = {0.25, 0.25, 0.25, 0.25};

static struct slice *deal(const int *first, idx_t numbering, idx_t weights) {
  base = numbering, wgtflag = weights, parts = 4, said = -1;
  for (int i = 0; i <= RANKS; i++) layout[i] = first[i] + base;
  return slice_of(first[rank], first[rank + 1], base);
}

/* A rank without rows passes no arrays. */
#define OR_NULL(array) (s->rows == 0 ? NULL : s->array)
#define ARRAYS layout, OR_NULL(start), OR_NULL(entries), OR_NULL(vwgt)

static int kway(struct slice *s) {
  return ParMETIS_V3_PartKway(ARRAYS, OR_NULL(adjwgt), &wgtflag, &base, &one, &parts, even, &factor, options, &said,
                              OR_NULL(part), &world);
}

static void from_scratch(void) {
  struct slice *s = deal(FIRST, 0, 3);
  /* A message of the caller's that is still to come must not be taken for one of the adapter's. */
  int token = -1;
  MPI_Request waiting;
  MPI_Irecv(&token, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, world, &waiting);
  CHECK(kway(s) == METIS_OK);
  MPI_Send(&rank, 1, MPI_INT, rank, 0, world);
  MPI_Wait(&waiting, MPI_STATUS_IGNORE);
  int *part = all_parts(s, base);
  check_balance(part, 4, 1, NULL, 1.03);
  CHECK(token == rank && said == cut_of(part, 1) && said < HEAVY);

  s = deal(FIRST, 1, 0), parts = 3;
  MPI_Fint handle = MPI_Comm_c2f(world);
  idx_t dimensions = 2;
  CHECK(parmetis_v3_partgeomkway_(ARRAYS, NULL, &wgtflag, &base, &dimensions, calloc(2 * CELLS, sizeof(real_t)), &one,
                                  &parts, (real_t[]){0.2, 0.3, 0.5}, &factor, options, &said, s->part, &handle) == METIS_OK);
  check_balance(part = all_parts(s, base), 3, 0, (double[]){0.2, 0.3, 0.5}, 1.03);
  CHECK(said == cut_of(part, 0));

  s = deal(FIRST, 1, 2);
  for (whole row = 0; row < s->rows; row++) {
    idx_t cell = s->first + row, node = 1 + cell + cell / SIDE;
    memcpy(s->entries + 4 * row, (idx_t[]){node, node + 1, node + SIDE + 2, node + SIDE + 1}, 4 * sizeof node);
    s->start[row + 1] = s->start[row] + 4;
  }
  idx_t common = 2;
  CHECK(ParMETIS_V3_PartMeshKway(ARRAYS, &wgtflag, &base, &one, &common, &parts, even, &factor, options, &said, s->part,
                                 &world) == METIS_OK);
  check_balance(part = all_parts(s, base), 4, 1, NULL, 1.03);
  CHECK(said == cut_of(part, 0));
}

static void restarts(void) {
  /* Each rank's slice is its part, and the first has 100 cells too many. */
  const int first[] = {0, 2600, 5000, 7500, CELLS};
  struct slice *s = deal(first, 0, 0);
  real_t itr = 1000;
  CHECK(ParMETIS_V3_AdaptiveRepart(ARRAYS, NULL, NULL, &wgtflag, &base, &one, &parts, even, &factor, &itr, options, &said,
                                   s->part, &world) == METIS_OK);
  int *part = all_parts(s, base), moved = 0;
  check_balance(part, 4, 0, NULL, 1.03);
  for (int cell = 0; cell < CELLS; cell++) moved += cell < first[part[cell]] || cell >= first[part[cell] + 1];
  CHECK(moved >= 25 && moved <= 100 && said == cut_of(part, 0));

  /* Two halves with one cell astray, numbered so that the slices would give the reverse. */
  s = deal(FIRST, 1, 0), parts = 2;
  for (whole row = 0; row < s->rows; row++) s->part[row] = s->first + row < CELLS / 2 && s->first + row != 555 ? 2 : 1;
  CHECK(ParMETIS_V3_RefineKway(ARRAYS, NULL, &wgtflag, &base, &one, &parts, (real_t[]){0.5, 0.5}, &factor,
                               (idx_t[]){1, 0, 5, 2}, &said, s->part, &world) == METIS_OK);
  check_balance(part = all_parts(s, base), 2, 0, NULL, 1.03);
  CHECK(said == cut_of(part, 0) && said <= SIDE + 4);
}

static void fails(struct slice *s, int code, int in_blocks) {
  CHECK(kway(s) == code);
  int *part = all_parts(s, base);
  check_balance(part, 4, 0, NULL, 1.1);
  CHECK(!in_blocks || is_in_blocks(part, 4));
}

static void faults(void) {
  struct slice *s = deal(FIRST, 1, 0);
  if (rank == 3) s->start[9] = 0;
  fails(s, METIS_ERROR_INPUT, 1);
  /* ghostfit ends while the later slices are still to come. */
  s = deal(FIRST, 0, 1), s->entries[3] = CELLS;
  fails(s, METIS_ERROR_INPUT, 1);
  s = deal(FIRST, 0, 0), parts += rank == 1;
  fails(s, METIS_ERROR_INPUT, 1);
  s = deal(FIRST, 0, 0), layout[RANKS] += rank == 0;
  fails(s, METIS_ERROR_INPUT, 1);
  setenv("GHOSTFIT_OPTIONS", "'unended", 1);
  fails(deal(FIRST, 0, 0), METIS_ERROR_INPUT, 1);
  setenv("GHOSTFIT_OPTIONS", "--memory 100", 1);
  fails(deal(FIRST, 0, 0), METIS_ERROR, 0);
  setenv("JAVA_HOME", "/nonexistent", 1);
  fails(deal(FIRST, 0, 0), METIS_ERROR, 1);
  CHECK(kway(deal((int[]){0, 0, 0, 0, 0}, 0, 0)) == METIS_OK && said == 0);
}

int main(int count, char **words) {
  MPI_Init(&count, &words);
  MPI_Comm_rank(world = MPI_COMM_WORLD, &rank);
  CHECK(count == 2);
  strcmp(words[1], "faults") == 0 ? faults() : strcmp(words[1], "restarts") == 0 ? restarts() : from_scratch();
  return MPI_Finalize();
}
