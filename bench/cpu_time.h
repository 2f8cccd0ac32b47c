/* The clock of the programs that time frames in memory. */
#ifndef VK_BENCH_CPU_TIME_H
#define VK_BENCH_CPU_TIME_H

#include <time.h>

static inline double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
