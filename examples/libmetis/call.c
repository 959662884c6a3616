#include "call.h"

#include <stddef.h>

void add_flag(struct call *call, const char *flag) {
  snprintf(call->flags[call->flag_count++], LONGEST_FLAG, "%s", flag);
}

void add_number(struct call *call, const char *name, long long value) {
  snprintf(call->flags[call->flag_count++], LONGEST_FLAG, "-%s=%lld", name, value);
}

enum outcome refuse(const char *cause) {
  fprintf(stderr, "ghostfit: %s\n", cause);
  return BAD_INPUT;
}

const char *first_fault(const struct call *call) {
  const struct slice *own = &call->own;
  if (own->rows < 0) return "the number of vertices or elements is missing or negative";
  if (call->base != 0 && call->base != 1) return "the numbering must start at 0 or 1";
  if (call->ncon < 1 || call->nparts < 1) return "ncon and the number of parts must be at least 1";
  if (own->rows == 0) return NULL;
  if (own->start == NULL || own->part == NULL) return "the row starts or the array for the parts is null";
  bool compact = own->end == own->start + 1;
  for (whole row = 0; row < own->rows; row++) {
    if (own->start[row] < call->base || own->end[row] < own->start[row] || (compact && own->start[0] != call->base)) {
      return "the row starts must begin as the numbering says, and never fall";
    }
    if (own->entries == NULL && own->end[row] > own->start[row]) return "the array of neighbours or nodes is null";
  }
  return NULL;
}

int64_t count_entries(const struct call *call) {
  int64_t count = 0;
  for (whole row = 0; row < call->own.rows; row++) count += call->own.end[row] - call->own.start[row];
  return count;
}

whole closed_up(const struct call *call, whole entry) {
  if (call->first_number == NULL || entry < call->base) return entry;
  int64_t number = entry - call->base;
  int low = 0, high = call->ranks - 1;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    if (call->first_number[middle] <= number) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  int64_t row = call->first_row[low] + number - call->first_number[low];
  return row < call->first_row[low + 1] ? (whole)(row + call->base) : call->base - 1;
}

/* Any odd multipliers with well-mixed bits serve. */
static uint64_t hash(uint64_t from, uint64_t to, uint64_t weight) {
  uint64_t sum = 0, words[] = {from, to, weight};
  for (int i = 0; i < 3; i++) {
    sum = (sum + words[i] + 1) * UINT64_C(0x9E3779B97F4A7C15);
    sum = (sum ^ sum >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    sum ^= sum >> 29;
  }
  return sum;
}

static bool any_negative(const whole *values, int64_t count) {
  for (int64_t i = 0; values != NULL && i < count; i++) {
    if (values[i] < 0) return true;
  }
  return false;
}

bool is_sound(const struct call *call, uint64_t *mirror_sum) {
  const struct slice *own = &call->own;
  int64_t weighted = call->nodal ? call->nodes : own->rows, bound = call->nodes > 0 ? call->nodes : call->rows;
  *mirror_sum = 0;
  if (any_negative(own->vwgt, weighted * call->ncon) || any_negative(own->vsize, weighted)) return false;
  for (whole row = 0; row < own->rows; row++) {
    for (whole e = own->start[row] - call->base; e < own->end[row] - call->base; e++) {
      int64_t from = own->first + row, to = closed_up(call, own->entries[e]);
      if (to < call->base || (to -= call->base) >= bound) return false;
      if (call->nodes > 0) continue;
      whole weight = own->adjwgt == NULL ? 1 : own->adjwgt[e];
      if (to == from || weight < 0) return false;
      *mirror_sum += hash(from, to, weight) - hash(to, from, weight);
    }
  }
  return true;
}

static whole block_of(const struct call *call, int64_t index, int64_t count) {
  whole block = call->nparts < 1 || index >= count ? 0 : (whole)((long double)index * call->nparts / count);
  return block + (call->part_base == 1);
}

void fill_blocks(struct call *call) {
  const struct slice *own = &call->own;
  for (whole row = 0; own->part != NULL && row < own->rows; row++) {
    own->part[row] = block_of(call, own->first + row, call->rows);
  }
  for (int64_t node = 0; call->node_part != NULL && node < call->nodes; node++) {
    call->node_part[node] = block_of(call, node, call->nodes);
  }
  if (own->part != NULL && own->rows > 0 && own->first == 0) {
    fputs("ghostfit: the parts are blocks of consecutive numbers instead\n", stderr);
  }
  call->objective = 0;
  call->filled = true;
}
