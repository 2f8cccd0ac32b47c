/* measure COMMAND...: runs it, and prints its CPU seconds, wall seconds and peak KiB on a last
 * line. A child of Python would count Python's memory as its own. */
#include <spawn.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    double start = wall_seconds();
    pid_t child;
    if (posix_spawnp(&child, argv[1], NULL, NULL, argv + 1, environ) != 0) {
        fprintf(stderr, "cannot run %s\n", argv[1]);
        return 1;
    }
    int status;
    struct rusage usage;
    if (waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage) != 0)
        return 1;
    printf("\n%f %f %ld\n", seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
           wall_seconds() - start, usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
