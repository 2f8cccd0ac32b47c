#include "libasset/font/face_memory.h"

#include <setjmp.h>
#include <stddef.h>
#include <stdlib.h>

/* It comes just before the bytes that FreeType gets. */
typedef struct block {
    _Alignas(max_align_t) struct block *next;
    struct block *previous;
} block;

typedef struct {
    block ring;
    jmp_buf out_of_memory;
} heap;

static void join_neighbours(block *b) {
    b->next->previous = b;
    b->previous->next = b;
}

static void *reallocate(FT_Memory memory, long old_size, long size, void *bytes) {
    (void)old_size;
    heap *h = memory->user;
    bool is_new = !bytes;
    block *b = realloc(is_new ? NULL : (block *)bytes - 1, sizeof *b + (size_t)size);
    if (!b)
        longjmp(h->out_of_memory, 1);
    if (is_new)
        *b = (block){.next = h->ring.next, .previous = &h->ring};
    join_neighbours(b);
    return b + 1;
}

static void *allocate(FT_Memory memory, long size) {
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *bytes) {
    (void)memory;
    if (!bytes)
        return;
    block *b = (block *)bytes - 1;
    b->next->previous = b->previous;
    b->previous->next = b->next;
    free(b);
}

/* Apart from its caller, because a jump leaves this function's own variables in doubt. */
static bool attempt(heap *h, void (*work)(FT_Memory memory, void *user), void *user) {
    struct FT_MemoryRec_ memory = {h, allocate, release, reallocate};
    if (setjmp(h->out_of_memory))
        return false;
    work(&memory, user);
    return true;
}

bool vk_with_face_memory(void (*work)(FT_Memory memory, void *user), void *user) {
    heap h = {.ring = {&h.ring, &h.ring}};
    bool finished = attempt(&h, work, user);
    for (block *b = h.ring.next, *next; b != &h.ring; b = next) {
        next = b->next;
        free(b);
    }
    return finished;
}
