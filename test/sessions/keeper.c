/* keeper PROGRAM [ARGUMENT...] runs a program and lets nothing that it starts outlive it.
 * Daemons such as the tmux server become the keeper's children, so that the whole session
 * is one tree of processes. If the keeper's own parent dies, the tree is ended too. */
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static void end_descendants(void) {
  char path[64];
  snprintf(path, sizeof path, "/proc/self/task/%d/children", getpid());
  do {
    FILE *children = fopen(path, "r");
    if (!children) return;
    for (int pid; fscanf(children, "%d", &pid) == 1;) kill(pid, SIGKILL);
    fclose(children);
  } while (wait(NULL) > 0);
}

int main(int argc, char **argv) {
  sigset_t all, before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  pid_t child = argc > 1 ? fork() : -1;
  if (child < 0) return 125;
  if (child == 0) {
    sigprocmask(SIG_SETMASK, &before, NULL);
    execvp(argv[1], argv + 1);
    perror(argv[1]);
    _exit(127);
  }
  for (int number, running = 1; running && sigwait(&all, &number) == 0;) {
    if (number == SIGTERM || number == SIGHUP) {
      kill(child, SIGTERM);
      alarm(10);
    }
    if (number == SIGALRM) running = 0;
    for (pid_t pid; (pid = waitpid(-1, NULL, WNOHANG)) > 0;) running &= pid != child;
  }
  end_descendants();
  return 0;
}
