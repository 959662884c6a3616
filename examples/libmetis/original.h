/* The library that an adapter stands in for, and the promise that a failed call still fills the caller's arrays. */
#ifndef GHOSTFIT_ORIGINAL_H
#define GHOSTFIT_ORIGINAL_H

#include "call.h"

/* The function of this name in whichever loaded library is not the adapter; null if there is none. */
void *find_original(const char *name);
#define ORIGINAL(function) ((__typeof__(function) *)find_original(#function))

/* Set while this thread is in the original. Its functions call each other by name, and those calls must pass through. */
extern _Thread_local bool in_original;

/* Calls the original, which fills the caller's arrays, and tells whether that went well. */
struct fallback {
  bool (*run)(void *arguments); /* null if there is no original */
  void *arguments;
};

bool run_fallback(struct fallback fallback, bool speak);

/* Answers a call of one process. Its fault is null unless the adapter has found one. */
enum outcome answer_alone(struct call *call, const char *fault, struct fallback fallback);

#endif
