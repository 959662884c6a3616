/* time_call GRAPH K: times one call of METIS_PartGraphKway, on a METIS graph without weights or comments. */
#define _POSIX_C_SOURCE 200809L
#include <metis.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void require(int holds, const char *otherwise) {
  if (!holds) {
    fprintf(stderr, "%s\n", otherwise);
    exit(2);
  }
}

int main(int count, char **words) {
  FILE *file = count == 3 ? fopen(words[1], "r") : NULL;
  char *line = NULL;
  size_t room = 0;
  long n = 0, m = 0, format = 0;
  require(file != NULL, "usage: time_call GRAPH K");
  require(getline(&line, &room, file) > 0 && sscanf(line, "%ld %ld %ld", &n, &m, &format) >= 2 && n > 0 && m > 0 &&
              format == 0,
          "the header is not that of a graph without weights");
  idx_t *xadj = calloc(n + 1, sizeof(idx_t)), *adjncy = calloc(2 * m, sizeof(idx_t)), *part = calloc(n, sizeof(idx_t));
  require(xadj != NULL && adjncy != NULL && part != NULL, "out of memory");
  for (long vertex = 0, ends = 0; vertex < n; xadj[++vertex] = (idx_t)ends) {
    require(getline(&line, &room, file) > 0, "the file ends early");
    char *at = line;
    for (long other; (other = strtol(at, &at, 10)) > 0; adjncy[ends++] = (idx_t)other - 1) {
      require(ends < 2 * m && other <= n, "the edges are not as the header says");
    }
  }
  idx_t vertices = (idx_t)n, ncon = 1, parts = atoi(words[2]), cut = 0;
  double start = now();
  int code = METIS_PartGraphKway(&vertices, &ncon, xadj, adjncy, NULL, NULL, NULL, &parts, NULL, NULL, NULL, &cut, part);
  printf("code %d, cut %lld, %.2f s\n", code, (long long)cut, now() - start);
  return code != METIS_OK;
}
