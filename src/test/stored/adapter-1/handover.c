/*
 * Starts ghostfit with one end of a socket pair as its standard input, sends the arrays, and reads the parts back.
 * No file is made, and unlike a pipe a socket can be written to without the risk of SIGPIPE. The format is private to
 * this file, LibraryCall.java and LibraryCommand.java.
 */
#define _GNU_SOURCE
#include "handover.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define VERSION INT64_C(0x67686F7374660001)

enum { BLOCK = 2048, EXIT_BAD_INPUT = 2 };

extern char **environ;

/* Splits the text in place at blanks, but not within quotes. Nothing is expanded. Tells whether all quotes end. */
static bool split_words(char *text, char **words) {
  char *to = text, quote = 0;
  bool within = false;
  for (const char *from = text; *from != 0; from++) {
    if (quote == 0 && strchr(" \t\r\n", *from) != NULL) {
      if (within) *to++ = 0;
      within = false;
      continue;
    }
    if (!within) *words++ = to;
    within = true;
    if (*from == quote) {
      quote = 0;
    } else if (quote == 0 && (*from == '\'' || *from == '"')) {
      quote = *from;
    } else {
      *to++ = *from;
    }
  }
  *to = 0;
  return quote == 0;
}

/* What is preloaded into the caller, this library among it, is not meant for Java. */
static char **environment_for_child(void) {
  size_t count = 0, kept = 0;
  while (environ != NULL && environ[count] != NULL) count++;
  char **copy = calloc(count + 1, sizeof *copy);
  for (size_t i = 0; copy != NULL && i < count; i++) {
    if (strncmp(environ[i], "LD_PRELOAD=", strlen("LD_PRELOAD=")) != 0) copy[kept++] = environ[i];
  }
  return copy;
}

/* Returns an errno. The child gets the caller's standard error, and none of its other files or its signal settings. */
static int spawn(pid_t *child, int channel, char **words, char **environment) {
  posix_spawn_file_actions_t files;
  posix_spawnattr_t settings;
  sigset_t none, all;
  sigemptyset(&none);
  sigfillset(&all);
  /* A job under nohup must outlast its terminal. */
  sigdelset(&all, SIGHUP);
  int error = posix_spawn_file_actions_init(&files);
  if (error != 0) return error;
  if ((error = posix_spawnattr_init(&settings)) == 0) {
    posix_spawnattr_setsigmask(&settings, &none);
    posix_spawnattr_setsigdefault(&settings, &all);
    posix_spawnattr_setflags(&settings, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    error = posix_spawn_file_actions_adddup2(&files, channel, STDIN_FILENO);
    if (error == 0) error = posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
#if defined __GLIBC__ && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
    if (error == 0) error = posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#endif
    if (error == 0) error = posix_spawn(child, words[0], &files, &settings, words, environment);
    posix_spawnattr_destroy(&settings);
  }
  posix_spawn_file_actions_destroy(&files);
  return error;
}

/* The user's options come last, so that they overrule the call's. */
static int start(struct call *call, int channel, pid_t *child) {
  const char *given = getenv("GHOSTFIT_OPTIONS");
  char *options = strdup(given == NULL ? "" : given);
  char **words = options == NULL ? NULL : calloc(strlen(options) + MOST_FLAGS + 5, sizeof *words);
  char **environment = environment_for_child();
  int code = METIS_ERROR_MEMORY;
  if (words != NULL && environment != NULL) {
    char parts[LONGEST_FLAG];
    snprintf(parts, sizeof parts, "%lld", (long long)call->nparts);
    char **next = words;
    *next++ = LAUNCHER;
    *next++ = "libmetis";
    *next++ = "/dev/stdin";
    *next++ = parts;
    for (int i = 0; i < call->flag_count; i++) *next++ = call->flags[i];
    if (split_words(options, next)) {
      int error = spawn(child, channel, words, environment);
      if (error != 0) fprintf(stderr, "ghostfit: cannot start %s: %s\n", words[0], strerror(error));
      code = error == 0 ? METIS_OK : error == ENOMEM ? METIS_ERROR_MEMORY : METIS_ERROR;
    } else {
      fputs("ghostfit: a quote in GHOSTFIT_OPTIONS does not end\n", stderr);
      code = METIS_ERROR_INPUT;
    }
  }
  free(environment);
  free(words);
  free(options);
  return code;
}

static bool send_all(int channel, const void *data, size_t bytes) {
  for (size_t done = 0; data != NULL && done < bytes;) {
    ssize_t sent = send(channel, (const char *)data + done, bytes - done, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) done += (size_t)sent;
  }
  return true;
}

static bool send_reals(int channel, const real_t *values, size_t count) {
  double block[BLOCK];
  for (size_t from = 0; values != NULL && from < count; from += BLOCK) {
    size_t size = count - from < BLOCK ? count - from : BLOCK;
    for (size_t i = 0; i < size; i++) block[i] = values[from + i];
    if (!send_all(channel, block, size * sizeof *block)) return false;
  }
  return true;
}

static bool send_call(int channel, const struct call *call) {
  size_t width = sizeof(idx_t), ncon = (size_t)call->ncon, split = (size_t)call->split;
  size_t entries = (size_t)(call->start[call->rows] - call->base);
  int64_t header[] = {VERSION, sizeof(idx_t), call->base, call->rows, call->nodes, call->ncon,
                      call->vwgt == NULL ? 0 : call->split, call->vsize == NULL ? 0 : call->split,
                      call->adjwgt != NULL, call->tpwgts != NULL, call->ubvec != NULL};
  return send_all(channel, header, sizeof header) &&
         send_all(channel, call->start, ((size_t)call->rows + 1) * width) &&
         send_all(channel, call->entries, entries * width) &&
         send_all(channel, call->vwgt, split * ncon * width) &&
         send_all(channel, call->vsize, split * width) &&
         send_all(channel, call->adjwgt, entries * width) &&
         send_reals(channel, call->tpwgts, (size_t)call->nparts * ncon) &&
         send_reals(channel, call->ubvec, ncon);
}

static bool receive_all(int channel, void *data, size_t bytes) {
  for (size_t done = 0; done < bytes;) {
    ssize_t got = recv(channel, (char *)data + done, bytes - done, 0);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) done += (size_t)got;
  }
  return true;
}

static bool receive_parts(int channel, idx_t *part, size_t count, idx_t base) {
  int32_t block[BLOCK];
  for (size_t from = 0; from < count; from += BLOCK) {
    size_t size = count - from < BLOCK ? count - from : BLOCK;
    if (!receive_all(channel, block, size * sizeof *block)) return false;
    for (size_t i = 0; i < size; i++) part[from + i] = block[i] + base;
  }
  return true;
}

static int receive_answer(int channel, const struct call *call) {
  int64_t header[2], most = sizeof(idx_t) == sizeof(int32_t) ? INT32_MAX : INT64_MAX;
  if (!receive_all(channel, header, sizeof header)) return METIS_ERROR;
  if (header[0] != METIS_OK) return (int)header[0];
  if (call->objval != NULL) *call->objval = (idx_t)(header[1] < most ? header[1] : most);
  bool whole = receive_parts(channel, call->row_part, (size_t)call->rows, call->base) &&
               receive_parts(channel, call->node_part, (size_t)call->nodes, call->base);
  return whole ? METIS_OK : METIS_ERROR;
}

int hand_over(struct call *call) {
  int ends[2], status = 0;
  pid_t child;
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    perror("ghostfit: cannot make a socket pair");
    return METIS_ERROR;
  }
  int code = start(call, ends[1], &child);
  close(ends[1]);
  if (code != METIS_OK) {
    close(ends[0]);
    return code;
  }
  /* If ghostfit stops reading, it may still have said why. */
  if (!send_call(ends[0], call)) shutdown(ends[0], SHUT_WR);
  code = receive_answer(ends[0], call);
  shutdown(ends[0], SHUT_RDWR);
  close(ends[0]);
  /* A caller that reaps all its children takes the exit code away. A result does not depend on it. */
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return code == METIS_ERROR && WIFEXITED(status) && WEXITSTATUS(status) == EXIT_BAD_INPUT ? METIS_ERROR_INPUT : code;
}
