/* A ghostfit process that answers one call, and the socket to it. */
#ifndef GHOSTFIT_PROCESS_H
#define GHOSTFIT_PROCESS_H

#include <stddef.h>
#include <sys/types.h>

#include "call.h"

struct process {
  pid_t id;
  int channel;
  bool deaf; /* it has stopped reading */
};

/* With all_cores, it may also use the cores of the caller's other ranks. Only after DONE is there a process. */
enum outcome start_process(struct process *process, struct call *call, bool all_cores);

/* If ghostfit stops reading, the rest is dropped, and it may still have said why. */
void send_bytes(struct process *process, const void *data, size_t bytes);

bool receive_bytes(struct process *process, void *data, size_t bytes);

/* Waits for its end, and returns the outcome as its exit code refines it. */
enum outcome end_process(struct process *process, enum outcome outcome);

#endif
