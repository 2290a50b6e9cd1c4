/* dash has neither hooks nor history, and ash's history leaves out repeats. Preloaded into
 * either, this library logs each line that the shell's parser takes. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

__attribute__((constructor)) static void spare_the_children(void) { unsetenv("LD_PRELOAD"); }

static int is_ash(void) { return strcmp(program_invocation_short_name, "ash") == 0; }

static void log_line(const char *line, ssize_t size) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s.%d", getenv("WITNESS"), is_ash() ? "ash" : "dash", getpid());
  int log = open(path, O_WRONLY | O_APPEND | O_CREAT, 0600);
  if (write(log, line, size) != size) abort();
  close(log);
}

/* dash reads a line from the terminal at once. Its `read` built-in takes one byte at a time. */
ssize_t read(int fd, void *buffer, size_t size) {
  ssize_t count = syscall(SYS_read, fd, buffer, size);
  if (fd == 0 && size > 1 && count > 0 && !is_ash() && isatty(0)) log_line(buffer, count);
  return count;
}

/* After `set -v`, ash copies each line to stderr. The copy goes to the log instead. */
#undef fputs_unlocked
int fputs_unlocked(const char *text, FILE *stream) {
  if (stream != stderr || !is_ash()) return fputs(text, stream);
  log_line(text, strlen(text));
  return 1;
}
