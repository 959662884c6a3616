/* Rank 0 talks to ghostfit. The other slices pass through it block by block, so it never holds them. */
#define _POSIX_C_SOURCE 200809L
#include "ranks.h"

#include <time.h>

#include "handover.h"

/* A block that is on its way comes within the first polls. After them, a waiting rank wakes once a millisecond. */
enum { EAGER_POLLS = 200, FIRST_NAP_NS = 20000, LONGEST_NAP_NS = 1000000 };
enum { SLICE_TAG, ROWS_TAG, PARTS_TAG };

#define WHOLE (sizeof(whole) == sizeof(int32_t) ? MPI_INT32_T : MPI_INT64_T)

/* MPI's own waits spin. */
static MPI_Status await(MPI_Request request) {
  MPI_Status status;
  long nap = FIRST_NAP_NS;
  for (int polls = 0, done = 0; MPI_Test(&request, &done, &status) == MPI_SUCCESS && !done;) {
    if (polls < EAGER_POLLS) {
      polls++;
      continue;
    }
    nanosleep(&(struct timespec){.tv_nsec = nap}, NULL);
    nap = 2 * nap < LONGEST_NAP_NS ? 2 * nap : LONGEST_NAP_NS;
  }
  return status;
}

static void reduce(void *values, int count, MPI_Datatype type, MPI_Op operation, MPI_Comm ranks) {
  MPI_Request request;
  MPI_Iallreduce(MPI_IN_PLACE, values, count, type, operation, ranks, &request);
  await(request);
}

static void broadcast(int64_t *values, int count, MPI_Comm ranks) {
  MPI_Request request;
  MPI_Ibcast(values, count, MPI_INT64_T, 0, ranks, &request);
  await(request);
}

/* It ends only once it is received, so that nothing piles up on the other side. */
static void send_to(int rank, int tag, const whole *values, int count, MPI_Comm ranks) {
  MPI_Request request;
  MPI_Issend(values, count, WHOLE, rank, tag, ranks, &request);
  await(request);
}

static int receive_from(int rank, int tag, whole *values, int most, MPI_Comm ranks) {
  MPI_Request request;
  int count;
  MPI_Irecv(values, most, WHOLE, rank, tag, ranks, &request);
  MPI_Status status = await(request);
  MPI_Get_count(&status, WHOLE, &count);
  return count;
}

bool on_all_ranks(bool claim, MPI_Comm ranks) {
  int all = claim;
  reduce(&all, 1, MPI_INT, MPI_MIN, ranks);
  return all;
}

static void to_rank_0(void *ranks, const whole *values, int count) {
  send_to(0, SLICE_TAG, values, count, *(MPI_Comm *)ranks);
}

static int block_at(whole from, whole rows) { return rows - from < BLOCK ? (int)(rows - from) : BLOCK; }

/* Whatever becomes of the process, rank 0 takes all slices and sends all parts, or the others would wait for ever. */
static void gather(struct process *process, const struct call *call, MPI_Comm ranks) {
  whole block[BLOCK];
  write_slice(call, into_process, process);
  for (int rank = 1; rank < call->ranks; rank++) {
    for (int count; (count = receive_from(rank, SLICE_TAG, block, BLOCK, ranks)) > 0;) {
      into_process(process, block, count);
    }
  }
}

static bool scatter(struct process *process, const struct call *call, MPI_Comm ranks) {
  whole block[BLOCK] = {0}, rows;
  bool complete = receive_parts(process, call, call->own.part, call->own.rows);
  for (int rank = 1; rank < call->ranks; rank++) {
    receive_from(rank, ROWS_TAG, &rows, 1, ranks);
    for (whole from = 0; from < rows; from += block_at(from, rows)) {
      complete = complete && receive_parts(process, call, block, block_at(from, rows));
      send_to(rank, PARTS_TAG, block, block_at(from, rows), ranks);
    }
  }
  return complete;
}

static void fetch_parts(const struct slice *own, MPI_Comm ranks) {
  send_to(0, ROWS_TAG, &own->rows, 1, ranks);
  for (whole from = 0; from < own->rows; from += block_at(from, own->rows)) {
    receive_from(0, PARTS_TAG, own->part + from, block_at(from, own->rows), ranks);
  }
}

static enum outcome hand_over_together(struct call *call, int64_t entries, MPI_Comm ranks) {
  struct process process;
  bool leads = call->rank == 0;
  int64_t outcome = leads ? start_process(&process, call, true) : DONE;
  broadcast(&outcome, 1, ranks);
  if (outcome != DONE) return (enum outcome)outcome;
  if (leads) {
    send_header(&process, call, entries);
    gather(&process, call, ranks);
    outcome = receive_answer(&process, call);
  } else {
    write_slice(call, to_rank_0, &ranks);
    send_to(0, SLICE_TAG, NULL, 0, ranks);
  }
  int64_t answer[] = {call->filled, call->objective};
  broadcast(answer, 2, ranks);
  call->filled = answer[0];
  call->objective = (whole)answer[1];
  if (call->filled && !leads) fetch_parts(&call->own, ranks);
  bool complete = !call->filled || !leads || scatter(&process, call, ranks);
  int64_t end[] = {leads ? end_process(&process, complete ? (enum outcome)outcome : FAILED) : DONE, complete};
  broadcast(end, 2, ranks);
  /* The parts that a restart began from are overwritten by now, so the original cannot take over. */
  if (!end[1]) fill_blocks(call);
  return (enum outcome)end[0];
}

static void count_rows(struct call *call, MPI_Comm ranks) {
  MPI_Request request;
  int64_t own = call->own.rows < 0 ? 0 : call->own.rows, upto = own;
  MPI_Iscan(MPI_IN_PLACE, &upto, 1, MPI_INT64_T, MPI_SUM, ranks, &request);
  await(request);
  call->own.first = upto - own;
  call->rows = own;
  reduce(&call->rows, 1, MPI_INT64_T, MPI_SUM, ranks);
}

static int64_t count_nodes(const struct call *call) {
  /* At least one, since a call without nodes is taken for a graph. */
  int64_t highest = call->base, entries = count_entries(call);
  for (int64_t e = 0; e < entries; e++) highest = call->own.entries[e] > highest ? call->own.entries[e] : highest;
  return highest < INT64_MAX ? highest + 1 - call->base : highest;
}

/* A rank without rows may give no weights where the others do. */
static enum outcome agree(struct call *call, const char *fault, bool mesh, MPI_Comm ranks) {
  enum { FAULTY, NODES, VWGT, ADJWGT, SAME, COUNT = SAME + 8 };
  int64_t most[COUNT] = {fault == NULL ? 0 : call->ranks - call->rank, mesh && fault == NULL ? count_nodes(call) : 0,
                         call->has_vwgt, call->has_adjwgt,
                         call->nparts, ~call->nparts, call->ncon, ~call->ncon, call->base, ~call->base,
                         call->restart, ~(int64_t)call->restart};
  reduce(most, COUNT, MPI_INT64_T, MPI_MAX, ranks);
  if (most[FAULTY] == call->ranks - call->rank) fprintf(stderr, "ghostfit: rank %d: %s\n", call->rank, fault);
  /* The least number of parts that any rank names is safe on all of them. */
  call->nparts = (whole)~most[SAME + 1];
  if (most[FAULTY] > 0) return BAD_INPUT;
  for (int i = SAME; i < COUNT; i += 2) {
    if (most[i] == ~most[i + 1]) continue;
    return call->rank > 0 ? BAD_INPUT : refuse("the ranks differ in the number of parts, in ncon or in the numbering");
  }
  call->nodes = most[NODES];
  call->has_vwgt = most[VWGT];
  call->has_adjwgt = most[ADJWGT];
  return DONE;
}

static bool original_answers(struct call *call, MPI_Comm ranks, struct fallback fallback) {
  uint64_t mirror_sum = 0;
  if (!on_all_ranks(fallback.run != NULL && is_sound(call, &mirror_sum), ranks)) return false;
  reduce(&mirror_sum, 1, MPI_UINT64_T, MPI_SUM, ranks);
  return mirror_sum == 0 && on_all_ranks(run_fallback(fallback, call->rank == 0), ranks);
}

enum outcome answer_together(struct call *call, const char *fault, bool mesh, const whole *layout, MPI_Comm given,
                             struct fallback fallback) {
  MPI_Comm_rank(given, &call->rank);
  MPI_Comm_size(given, &call->ranks);
  count_rows(call, given);
  if (fault == NULL) fault = first_fault(call);
  if (fault == NULL && layout != NULL &&
      (layout[call->rank] != call->own.first + call->base || layout[call->ranks] != call->rows + call->base)) {
    fault = "vtxdist or elmdist must begin as the numbering says, and be the same on all ranks";
  }
  enum outcome outcome = agree(call, fault, mesh, given);
  if (outcome == DONE && call->rows > 0) {
    /* The caller's own messages may be under way. */
    MPI_Comm ranks;
    MPI_Comm_dup(given, &ranks);
    int64_t entries = count_entries(call);
    reduce(&entries, 1, MPI_INT64_T, MPI_SUM, ranks);
    outcome = hand_over_together(call, entries, ranks);
    call->filled = call->filled || original_answers(call, ranks, fallback);
    MPI_Comm_free(&ranks);
  }
  if (!call->filled) fill_blocks(call);
  return outcome;
}
