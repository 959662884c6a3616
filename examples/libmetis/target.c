#define _GNU_SOURCE
#include "target.h"

#include <stdlib.h>
#include <string.h>

#include "original.h"

bool scotch_matches(void) {
  __typeof__(SCOTCH_numSizeof) *width = ORIGINAL(SCOTCH_numSizeof);
  if (width != NULL && width() == sizeof(SCOTCH_Num)) return true;
  refuse(width == NULL ? "libghostfit-scotch.so needs the shared library of Scotch 6 or later beside it"
                       : "libghostfit-scotch.so was built with another scotch.h than the program's Scotch, which answers"
                         " instead; build it with CFLAGS=-I...");
  return false;
}

/* Scotch writes a weighted complete graph as its name, its size and its weights. Null if memory runs out. */
static double *shares_of(const SCOTCH_Arch *arch, SCOTCH_Num parts) {
  char *text = NULL;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  if (stream == NULL) return NULL;
  bool saved = ORIGINAL(SCOTCH_archSave)(arch, stream) == 0;
  double *shares = fclose(stream) == 0 && saved ? calloc((size_t)parts, sizeof *shares) : NULL, sum = 0;
  if (shares != NULL) {
    char *at = text + strlen("cmpltw");
    bool sized = strtoll(at, &at, 10) == parts;
    for (SCOTCH_Num part = 0; sized && part < parts; part++) sum += shares[part] = (double)strtoll(at, &at, 10);
    for (SCOTCH_Num part = 0; sum > 0 && part < parts; part++) shares[part] /= sum;
  }
  free(text);
  return shares;
}

bool read_target(const SCOTCH_Arch *arch, struct target *target) {
  const char *name = ORIGINAL(SCOTCH_archName)(arch);
  if (name == NULL || (strcmp(name, "cmplt") != 0 && strcmp(name, "cmpltw") != 0)) return false;
  *target = (struct target){.parts = ORIGINAL(SCOTCH_archSize)(arch)};
  return strcmp(name, "cmplt") == 0 || (target->shares = shares_of(arch, target->parts)) != NULL;
}

/* A strategy can only be read as text. Its loosest "bal" is the tolerance that it was built with. */
static double tolerance_of(const SCOTCH_Strat *strategy, double otherwise) {
  void *chosen = NULL;
  /* Until a strategy is chosen it is a null pointer, which Scotch cannot write. */
  if (strategy != NULL) memcpy(&chosen, strategy, sizeof chosen);
  char *text = NULL;
  size_t size;
  FILE *stream = chosen == NULL ? NULL : open_memstream(&text, &size);
  if (stream == NULL) return otherwise;
  bool saved = ORIGINAL(SCOTCH_stratSave)(strategy, stream) == 0;
  double most = -1;
  for (char *at = fclose(stream) == 0 && saved ? text : NULL; at != NULL && (at = strstr(at, "bal=")) != NULL;) {
    double each = strtod(at + strlen("bal="), &at);
    if (each > most) most = each;
  }
  free(text);
  return most < 0 ? otherwise : most;
}

struct call call_for(struct target target, const SCOTCH_Strat *strategy, double default_tolerance, double *factor) {
  *factor = 1 + tolerance_of(strategy, default_tolerance);
  /* Scotch counts parts from 0, whatever the graph's base is. */
  struct call call = {.ncon = 1, .nparts = target.parts, .part_base = 0, .tpwgts = target.shares, .ubvec = factor};
  add_flag(&call, "-objtype=cut");
  return call;
}
