/* One call to a partitioning library, in terms that all three share. Each adapter compiles this with its own types. */
#ifndef GHOSTFIT_CALL_H
#define GHOSTFIT_CALL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef FOR_SCOTCH
#include <scotch.h>
typedef SCOTCH_Num whole;
typedef double real;
#else
#include <metis.h>
typedef idx_t whole;
typedef real_t real;
#endif

#define EXPORTED __attribute__((visibility("default")))

enum { MOST_FLAGS = 12, LONGEST_FLAG = 40 };

/* How a call ended. The numbers are those of METIS, and ghostfit answers in them. */
enum outcome { DONE = 1, BAD_INPUT = -2, NO_MEMORY = -3, FAILED = -4 };

/* What becomes of the parts that the rows are in now. */
enum restart { FROM_SCRATCH, REFINE, FEW_MOVES };

/* The rows that one process holds: vertices, or elements. The arrays are the caller's. */
struct slice {
  whole rows;        /* below 0 if the arguments do not say */
  int64_t first;     /* how many rows the processes before it hold */
  const whole *start, *end, *entries;
  const whole *vwgt, *vsize, *adjwgt; /* null for weights of 1 */
  const whole *home; /* on a restart; null if all rows are in the part of this process */
  whole *part;
};

struct call {
  int64_t rows;  /* of all slices */
  int64_t nodes; /* 0 for a graph */
  bool nodal;    /* whether it is the nodes that are split, and have the weights */
  whole ncon, nparts;
  whole base, part_base; /* the first number of a vertex or node, and of a part */
  bool has_vwgt, has_vsize, has_adjwgt;
  enum restart restart;
  const real *tpwgts, *ubvec;
  /* As gpmetis and mpmetis take them. */
  char flags[MOST_FLAGS][LONGEST_FLAG];
  int flag_count;

  struct slice own;
  int rank;
  whole *node_part; /* null if it is not asked for */
  /* For vertex numbers with gaps: by process, the first number that it may use, and the rows before its own. */
  const int64_t *first_number, *first_row;
  int ranks;

  /* The answer. */
  bool filled;
  whole objective;
};

void add_flag(struct call *call, const char *flag);
void add_number(struct call *call, const char *name, long long value);

/* Says why on standard error. */
enum outcome refuse(const char *cause);

/* Of the counts, the pointers and the row starts, which must be right before anything is read. Null if they are. */
const char *first_fault(const struct call *call);

/* These need a call without such a fault. */
int64_t count_entries(const struct call *call);
/* The number that an entry would have if there were no gaps; one below the base if it lies in a gap. */
whole closed_up(const struct call *call, whole entry);
/*
 * Whether the slice is one that the real library can be trusted with: they do not check, and would crash. The mirror
 * sums of all slices add up to 0 if each edge is listed alike from both ends.
 */
bool is_sound(const struct call *call, uint64_t *mirror_sum);

/* The last resort: runs of consecutive rows, as even as they can be. */
void fill_blocks(struct call *call);

#endif
