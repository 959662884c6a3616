/* What the C tests share: a square grid, a slice of it, and their own count of a partition's figures. */
#ifndef GRID_H
#define GRID_H

#include <stdio.h>
#include <stdlib.h>

#define CHECK(claim) \
  if (!(claim)) fprintf(stderr, "line %d: %s\n", __LINE__, #claim), exit(1)

/* Its slices are longer than one block of the adapters. */
enum { SIDE = 100, CELLS = SIDE * SIDE, HEAVY = 1000, UNWRITTEN = -7 };

/* The including file defines `whole`. The edges along the middle row are heavy, and the lowest rows weigh 3. */
struct slice {
  whole first, rows, start[CELLS + 1], entries[4 * CELLS], adjwgt[4 * CELLS], vwgt[CELLS], part[CELLS];
};

static whole weight_of(int cell) { return cell < CELLS / 10 ? 3 : 1; }

static struct slice *slice_of(int first, int end, whole base) {
  struct slice *s = calloc(1, sizeof *s);
  s->first = first, s->rows = end - first, s->start[0] = base;
  for (int cell = first, ends = 0; cell < end; cell++) {
    int x = cell % SIDE, others[] = {x + 1 < SIDE ? cell + 1 : -1, x > 0 ? cell - 1 : -1, cell + SIDE, cell - SIDE};
    for (int i = 0; i < 4; i++) {
      if (others[i] < 0 || others[i] >= CELLS) continue;
      s->adjwgt[ends] = i < 2 && cell / SIDE == SIDE / 2 ? HEAVY : 1;
      s->entries[ends++] = others[i] + base;
    }
    s->start[cell - first + 1] = ends + base;
    s->vwgt[cell - first] = weight_of(cell), s->part[cell - first] = UNWRITTEN;
  }
  return s;
}

/* The rest take the parts of all cells, counted from 0. */
static long cut_of(const int *part, int weighted) {
  long sum = 0;
  for (int cell = 0; cell < CELLS; cell++) {
    if (cell % SIDE > 0 && part[cell] != part[cell - 1]) sum += weighted && cell / SIDE == SIDE / 2 ? HEAVY : 1;
    if (cell >= SIDE && part[cell] != part[cell - SIDE]) sum++;
  }
  return sum;
}

/* Without shares, they are equal. */
static void check_balance(const int *part, int parts, int weighted, const double *shares, double factor) {
  long *load = calloc(parts, sizeof *load), total = 0;
  for (int cell = 0; cell < CELLS; cell++) {
    CHECK(part[cell] >= 0 && part[cell] < parts);
    load[part[cell]] += weighted ? weight_of(cell) : 1;
    total += weighted ? weight_of(cell) : 1;
  }
  for (int p = 0; p < parts; p++) CHECK(load[p] > 0 && load[p] <= factor * total * (shares ? shares[p] : 1.0 / parts) + 1e-6);
  free(load);
}

static int is_in_blocks(const int *part, int parts) {
  for (int cell = 0; cell < CELLS; cell++) {
    if (part[cell] != cell * parts / CELLS) return 0;
  }
  return 1;
}

#ifdef MPI_VERSION
/* The first rank and the third hold nothing. */
enum { RANKS = 4 };
static const int FIRST[RANKS + 1] = {0, 0, 6000, 6000, CELLS};

static int *all_parts(const struct slice *s, whole base) {
  int *part = calloc(CELLS, sizeof *part);
  for (whole row = 0; row < s->rows; row++) part[s->first + row] = (int)(s->part[row] - base);
  MPI_Allreduce(MPI_IN_PLACE, part, CELLS, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  return part;
}
#endif

#endif
