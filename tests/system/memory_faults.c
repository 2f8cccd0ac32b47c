/* Preloaded, with glibc. FAIL_ALLOCATION=N fails the Nth allocation. At exit, a last line on
 * standard error gives the number of allocations, and of blocks never freed. */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *memory);
void __libc_freeres(void);

static atomic_long calls, live;
static long failing_call;

__attribute__((constructor)) static void start(void) {
    const char *nth = getenv("FAIL_ALLOCATION");
    failing_call = nth ? strtol(nth, NULL, 10) : 0;
    calls = 0;
}

__attribute__((destructor)) static void finish(void) {
    __libc_freeres();
    fprintf(stderr, "%ld %ld\n", (long)calls, (long)live);
}

static bool fails(void) {
    bool due = ++calls == failing_call;
    if (due)
        errno = ENOMEM;
    return due;
}

static void *counted(void *memory) {
    live += memory != NULL;
    return memory;
}

void *malloc(size_t size) {
    return fails() ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size) {
    return fails() ? NULL : counted(__libc_calloc(count, size));
}

void *aligned_alloc(size_t alignment, size_t size) {
    return fails() ? NULL : counted(__libc_memalign(alignment, size));
}

void *realloc(void *memory, size_t size) {
    if (!memory)
        return malloc(size);
    return fails() ? NULL : __libc_realloc(memory, size);
}

void free(void *memory) {
    live -= memory != NULL;
    __libc_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */
