/* For madvise(). */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "cmd/cli/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { HUGE_PAGE = 2 << 20, LARGEST_REUSED_BLOCK = 8 << 20 };

void *cli_prepare_heap(void) {
    /* Freed blocks up to a 1080p frame are used again. */
    mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED_BLOCK);
    mallopt(M_TRIM_THRESHOLD, LARGEST_REUSED_BLOCK);

    /* Find a whole huge page in the heap, and keep what lies before it, untouched, so that the next
     * blocks come from that page. */
    char *block = malloc((size_t)2 * HUGE_PAGE);
    if (!block)
        return NULL;
    size_t lead = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
    if (madvise(block + lead, HUGE_PAGE, MADV_HUGEPAGE) != 0)
        return block;
    char *shortened = realloc(block, lead);
    return shortened ? shortened : block;
}
#else
void *cli_prepare_heap(void) {
    return NULL;
}
#endif
