/* The inner loops of compose.c, in portable C and in AVX2. A block is 32 pixels of a screen row,
 * and bit n of a mask stands for its pixel n. */
#ifndef VK_RENDERER_CONSOLE_BLOCKS_H
#define VK_RENDERER_CONSOLE_BLOCKS_H

#include <string.h>

#include "renderer/console/memory.h"

enum { VK_BLOCK = 32, VK_BLOCKS = VK_CONSOLE_WIDTH / VK_BLOCK };

typedef struct {
    const uint8_t *bgra;
    /* For each entry: bit 0 if it hides what is below, bit 1 if it changes nothing. */
    uint8_t effect[256];
    /* The same as sets for a byte shuffle: entry n is bit n/16 % 8 of byte [n/128][n % 16]. */
    uint8_t opaque[2][16], clear[2][16];
} vk_block_palette;

/* The columns that an object spans. */
typedef struct {
    const vk_block_palette *palette;
    ptrdiff_t x;
    uint32_t blocks;            /* a bit for each that it touches */
    uint32_t inside[VK_BLOCKS]; /* its pixels in each of those */
} vk_block_span;

/* What shows of one object in one block. */
typedef struct {
    const uint8_t *indices, *bgra;
    uint32_t x;
    uint32_t drawn;       /* some of these may be hidden, and would be painted over */
    uint32_t shown;       /* those that are not hidden: at least one */
    uint32_t translucent; /* those of the shown that are not opaque */
} vk_block_piece;

/* What the pass from the front has found in a row so far. */
typedef struct {
    uint32_t *exposed;    /* for each block, the pixels that nothing hides */
    uint32_t open_blocks; /* those that have any */
    vk_block_piece *next_piece;
} vk_block_cover;

typedef struct {
    /* Adds a row of an object behind those so far. A block on each side of it must be readable. */
    void (*cover)(vk_block_cover *cover, const vk_block_span *span, const uint8_t *indices);
    /* Blends the pieces into a row, the last one first. */
    void (*paint)(const vk_block_piece *pieces, size_t count, uint8_t *bgra);
    void (*pack)(const uint8_t *bgra, uint8_t *rgb);
} vk_block_kernels;

extern const vk_block_kernels vk_block_portable, vk_block_avx2;

void vk_block_palette_init(vk_block_palette *palette, const uint8_t *bgra);
void vk_block_span_init(vk_block_span *span, const vk_console_object *object,
                        const vk_block_palette *palette);

/* Records a piece, given the masks of the pixels that it draws and of its opaque ones, unless all
 * that it draws is hidden. */
static inline void vk_block_record(vk_block_cover *cover, size_t block, const uint8_t *indices,
                                   const uint8_t *bgra, uint32_t drawn, uint32_t opaque) {
    uint32_t exposed = cover->exposed[block], shown = drawn & exposed;
    if (!shown)
        return;
    opaque &= shown;
    cover->exposed[block] = exposed ^ opaque;
    cover->open_blocks ^= (uint32_t)(exposed == opaque) << block;
    *cover->next_piece++ =
        (vk_block_piece){indices, bgra, (uint32_t)block * VK_BLOCK, drawn, shown, shown ^ opaque};
}

#endif
