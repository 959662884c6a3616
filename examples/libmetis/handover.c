/* The format is private to this file, LibraryCall.java, which describes it, and LibraryCommand.java. */
#include "handover.h"

#define VERSION INT64_C(0x67686F7374660002)

static void send_reals(struct process *process, const real *values, int64_t count) {
  double block[BLOCK / 4];
  for (int64_t from = 0; values != NULL && from < count;) {
    size_t size = 0;
    while (size < sizeof block / sizeof *block && from < count) block[size++] = values[from++];
    send_bytes(process, block, size * sizeof *block);
  }
}

void send_header(struct process *process, const struct call *call, int64_t entries) {
  int64_t split = call->nodal ? call->nodes : call->rows;
  int64_t header[] = {VERSION, sizeof(whole), call->base, call->rows, call->nodes, call->ncon,
                      call->has_vwgt ? split : 0, call->has_vsize ? split : 0, call->has_adjwgt,
                      call->tpwgts != NULL, call->ubvec != NULL, entries, call->restart, call->node_part != NULL};
  send_bytes(process, header, sizeof header);
  send_reals(process, call->tpwgts, (int64_t)call->nparts * call->ncon);
  send_reals(process, call->ubvec, call->ncon);
}

struct stream {
  sink *write;
  void *to;
  int count;
  whole block[BLOCK];
};

static void flush(struct stream *out) {
  if (out->count > 0) out->write(out->to, out->block, out->count);
  out->count = 0;
}

static void put(struct stream *out, whole value) {
  out->block[out->count++] = value;
  if (out->count == BLOCK) flush(out);
}

static void put_weights(struct stream *out, const whole *values, int64_t count) {
  for (int64_t i = 0; i < count; i++) put(out, values == NULL ? 1 : values[i]);
}

void write_slice(const struct call *call, sink *write, void *to) {
  const struct slice *own = &call->own;
  struct stream out = {.write = write, .to = to};
  whole base = call->base, next = base;
  int64_t weighted = call->nodal ? call->nodes : own->rows;
  if (own->rows == 0) return;
  /* On its own, so that the first message of a rank that waits for its turn is small. */
  put(&out, own->rows);
  flush(&out);
  put(&out, next);
  for (whole row = 0; row < own->rows; row++) put(&out, next += own->end[row] - own->start[row]);
  for (whole row = 0; row < own->rows; row++) {
    for (whole e = own->start[row] - base; e < own->end[row] - base; e++) put(&out, closed_up(call, own->entries[e]));
  }
  put_weights(&out, own->vwgt, call->has_vwgt ? weighted * call->ncon : 0);
  put_weights(&out, own->vsize, call->has_vsize ? weighted : 0);
  for (whole row = 0; call->has_adjwgt && row < own->rows; row++) {
    put_weights(&out, own->adjwgt == NULL ? NULL : own->adjwgt + own->start[row] - base, own->end[row] - own->start[row]);
  }
  for (whole row = 0; call->restart != FROM_SCRATCH && row < own->rows; row++) {
    put(&out, own->home == NULL ? call->rank + base : own->home[row]);
  }
  flush(&out);
}

void into_process(void *process, const whole *values, int count) {
  send_bytes(process, values, (size_t)count * sizeof *values);
}

enum outcome receive_answer(struct process *process, struct call *call) {
  int64_t header[3], most = sizeof(whole) == sizeof(int32_t) ? INT32_MAX : INT64_MAX;
  if (!receive_bytes(process, header, sizeof header)) return FAILED;
  call->objective = (whole)(header[1] < most ? header[1] : most);
  call->filled = header[2] != 0;
  return (enum outcome)header[0];
}

bool receive_parts(struct process *process, const struct call *call, whole *part, int64_t count) {
  int32_t block[BLOCK];
  for (int64_t from = 0; part != NULL && from < count; from += BLOCK) {
    size_t size = count - from < BLOCK ? (size_t)(count - from) : BLOCK;
    if (!receive_bytes(process, block, size * sizeof *block)) return false;
    for (size_t i = 0; i < size; i++) part[from + i] = block[i] + call->part_base;
  }
  return true;
}

enum outcome hand_over(struct call *call) {
  struct process process;
  enum outcome outcome = start_process(&process, call, false);
  if (outcome != DONE) return outcome;
  send_header(&process, call, count_entries(call));
  write_slice(call, into_process, &process);
  outcome = receive_answer(&process, call);
  if (call->filled && !(receive_parts(&process, call, call->own.part, call->rows) &&
                        receive_parts(&process, call, call->node_part, call->nodes))) {
    call->filled = false;
    outcome = FAILED;
  }
  return end_process(&process, outcome);
}
