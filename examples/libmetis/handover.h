/* A call on its way to ghostfit and back. Nothing here keeps state, so any number of threads may call it. */
#ifndef GHOSTFIT_HANDOVER_H
#define GHOSTFIT_HANDOVER_H

#include "call.h"
#include "process.h"

/* How many numbers travel at once. It is all of the mesh that a process holds beside its own slice. */
enum { BLOCK = 4096 };

/* Of a call whose only slice is this process's. Unless that sets call->filled, the caller must fill the arrays. */
enum outcome hand_over(struct call *call);

/* The steps of that, for a call in several slices: the header, each slice in turn, the answer, and each slice's parts. */
void send_header(struct process *process, const struct call *call, int64_t entries);

typedef void sink(void *to, const whole *values, int count);
void write_slice(const struct call *call, sink *write, void *to);
void into_process(void *process, const whole *values, int count);

/* Sets call->objective, and call->filled if parts follow. */
enum outcome receive_answer(struct process *process, struct call *call);
bool receive_parts(struct process *process, const struct call *call, whole *part, int64_t count);

#endif
