/*
 * Starts ghostfit with one end of a socket pair as its standard input. No file is made, and unlike a pipe a socket can be
 * written to without the risk of SIGPIPE.
 */
#define _GNU_SOURCE
#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_BAD_INPUT = 2 };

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

/* mpirun binds a rank to one core, and a child inherits that. The job's cgroup still limits it. */
static int spawn_unbound(pid_t *child, int channel, char **words, char **environment) {
  cpu_set_t bound, all;
  memset(&all, 0xFF, sizeof all);
  bool freed = sched_getaffinity(0, sizeof bound, &bound) == 0 && sched_setaffinity(0, sizeof all, &all) == 0;
  int error = spawn(child, channel, words, environment);
  if (freed) sched_setaffinity(0, sizeof bound, &bound);
  return error;
}

/* The user's options come last, so that they overrule the call's. */
static enum outcome start(struct call *call, bool all_cores, int channel, pid_t *child) {
  const char *given = getenv("GHOSTFIT_OPTIONS");
  char *options = strdup(given == NULL ? "" : given);
  char **words = options == NULL ? NULL : calloc(strlen(options) + MOST_FLAGS + 5, sizeof *words);
  char **environment = environment_for_child();
  enum outcome outcome = NO_MEMORY;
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
      int error = (all_cores ? spawn_unbound : spawn)(child, channel, words, environment);
      if (error != 0) fprintf(stderr, "ghostfit: cannot start %s: %s\n", words[0], strerror(error));
      outcome = error == 0 ? DONE : error == ENOMEM ? NO_MEMORY : FAILED;
    } else {
      outcome = refuse("a quote in GHOSTFIT_OPTIONS does not end");
    }
  }
  free(environment);
  free(words);
  free(options);
  return outcome;
}

enum outcome start_process(struct process *process, struct call *call, bool all_cores) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    perror("ghostfit: cannot make a socket pair");
    return FAILED;
  }
  *process = (struct process){.channel = ends[0]};
  enum outcome outcome = start(call, all_cores, ends[1], &process->id);
  close(ends[1]);
  if (outcome != DONE) close(ends[0]);
  return outcome;
}

void send_bytes(struct process *process, const void *data, size_t bytes) {
  for (size_t done = 0; !process->deaf && done < bytes;) {
    ssize_t sent = send(process->channel, (const char *)data + done, bytes - done, MSG_NOSIGNAL);
    if (sent > 0) done += (size_t)sent;
    if (sent < 0 && errno != EINTR) {
      process->deaf = true;
      shutdown(process->channel, SHUT_WR);
    }
  }
}

bool receive_bytes(struct process *process, void *data, size_t bytes) {
  for (size_t done = 0; done < bytes;) {
    ssize_t got = recv(process->channel, (char *)data + done, bytes - done, 0);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) done += (size_t)got;
  }
  return true;
}

enum outcome end_process(struct process *process, enum outcome outcome) {
  int status = 0;
  shutdown(process->channel, SHUT_RDWR);
  close(process->channel);
  /* A caller that reaps all its children takes the exit code away. A result does not depend on it. */
  while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) continue;
  if (outcome != DONE && WIFSIGNALED(status)) fprintf(stderr, "ghostfit: was ended by signal %d\n", WTERMSIG(status));
  return outcome == FAILED && WIFEXITED(status) && WEXITSTATUS(status) == EXIT_BAD_INPUT ? BAD_INPUT : outcome;
}
