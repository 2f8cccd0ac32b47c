/* Preloaded. FAIL_RENAME=N fails the Nth rename; INTERRUPT_AT_CLOSE=N signals at the Nth close. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>

static bool is_due(const char *variable, long *calls) {
    const char *nth = getenv(variable);
    return nth && ++*calls == strtol(nth, NULL, 10);
}

int rename(const char *from, const char *to) {
    static long calls;
    if (is_due("FAIL_RENAME", &calls)) {
        errno = EIO;
        return -1;
    }
    return ((int (*)(const char *, const char *))dlsym(RTLD_NEXT, "rename"))(from, to);
}

int close(int fd) {
    static long calls;
    if (is_due("INTERRUPT_AT_CLOSE", &calls))
        raise(SIGTERM);
    return ((int (*)(int))dlsym(RTLD_NEXT, "close"))(fd);
}
