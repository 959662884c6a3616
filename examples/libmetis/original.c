#define _GNU_SOURCE
#include "original.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>

#include "handover.h"

_Thread_local bool in_original;

struct library {
  int skip;
  char path[4096];
};

/* Only copies the name: to open a library from here could deadlock with a thread that loads one. */
static int copy_path(struct dl_phdr_info *info, size_t size, void *data) {
  struct library *library = data;
  (void)size;
  if (library->skip-- > 0) return 0;
  snprintf(library->path, sizeof library->path, "%s", info->dlpi_name);
  return 1;
}

/* Two copies of an adapter that took each other for the original would never return. */
static void *unless_adapter(void *function) {
  Dl_info own, other;
  if (function == NULL || dladdr((void *)find_original, &own) == 0 || dladdr(function, &other) == 0) return NULL;
  const char *name = strrchr(other.dli_fname, '/');
  return own.dli_fbase == other.dli_fbase || strstr(name == NULL ? other.dli_fname : name, "libghostfit-") ? NULL : function;
}

/* Python loads its modules' libraries privately, where RTLD_NEXT does not look. */
void *find_original(const char *name) {
  void *function = unless_adapter(dlsym(RTLD_NEXT, name));
  for (int index = 1; function == NULL; index++) {
    struct library library = {.skip = index};
    if (dl_iterate_phdr(copy_path, &library) == 0) break;
    void *handle = dlopen(library.path, RTLD_LAZY | RTLD_NOLOAD);
    if (handle == NULL) continue;
    function = unless_adapter(dlsym(handle, name));
    dlclose(handle);
  }
  return function;
}

bool run_fallback(struct fallback fallback, bool speak) {
  in_original = true;
  bool done = fallback.run(fallback.arguments);
  in_original = false;
  if (done && speak) fputs("ghostfit: the parts are those of the original library instead\n", stderr);
  return done;
}

enum outcome answer_alone(struct call *call, const char *fault, struct fallback fallback) {
  if (fault == NULL) fault = first_fault(call);
  enum outcome outcome = fault != NULL ? refuse(fault) : call->rows == 0 ? DONE : hand_over(call);
  uint64_t mirror_sum;
  if (outcome == DONE || call->filled) return outcome;
  bool trusted = fault == NULL && fallback.run != NULL && is_sound(call, &mirror_sum) && mirror_sum == 0;
  if (!trusted || !run_fallback(fallback, true)) fill_blocks(call);
  return outcome;
}
