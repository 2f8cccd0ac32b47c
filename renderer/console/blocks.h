/* The inner loops of compose.c, in portable C and in AVX2. A block is 32 pixels of a screen row,
 * and bit n of a mask stands for its pixel n. */
#ifndef VK_RENDERER_CONSOLE_BLOCKS_H
#define VK_RENDERER_CONSOLE_BLOCKS_H

#include "renderer/console/memory.h"

enum { VK_BLOCK = 32 };

typedef struct {
    const uint8_t *bgra;
    /* For each entry: bit 0 if it hides what is below, bit 32 if it changes nothing. */
    uint64_t effect[256];
    /* The same as sets for a byte shuffle: entry n is bit n/16 % 8 of byte [n/128][n % 16]. */
    uint8_t opaque[2][16], clear[2][16];
} vk_block_palette;

/* One row of one object. */
typedef struct {
    const uint8_t *indices;
    const vk_block_palette *palette;
    int x, left, right;
    uint32_t blocks; /* a bit for each block to look at */
} vk_block_span;

/* What shows of one object in one block. */
typedef struct {
    uint8_t indices[VK_BLOCK];
    const uint8_t *bgra;
    uint32_t shown;
    uint16_t x;
    bool opaque; /* wherever it shows */
} vk_block_piece;

typedef struct {
    uint32_t hidden[VK_CONSOLE_WIDTH / VK_BLOCK];
    uint32_t open_blocks; /* those that are not all hidden */
    vk_block_piece *next_piece;
} vk_block_cover;

typedef struct {
    /* Adds a span behind those so far. */
    void (*cover)(vk_block_cover *cover, const vk_block_span *span);
    /* Blends the pieces into a row, the last one first. */
    void (*paint)(const vk_block_piece *pieces, size_t count, uint8_t *bgra);
    void (*pack)(const uint8_t *bgra, uint8_t *rgb);
} vk_block_kernels;

extern const vk_block_kernels vk_block_portable, vk_block_avx2;

void vk_block_palette_init(vk_block_palette *palette, const uint8_t *bgra);

/* A bit for each block that holds a column from `left` to before `right`. */
static inline uint32_t vk_blocks_between(int left, int right) {
    return (2U << (unsigned)(right - 1) / VK_BLOCK) - (1U << (unsigned)left / VK_BLOCK);
}

/* Records a span in one block, given the masks of its opaque and its clear pixels. Returns the
 * piece whose indices the caller must fill, or null if nothing shows. */
static inline vk_block_piece *vk_block_record(vk_block_cover *cover, const vk_block_span *span,
                                              int block, uint32_t opaque, uint32_t clear) {
    int x = block * VK_BLOCK;
    uint32_t inside = UINT32_MAX << VK_MAX(span->left - x, 0) &
                      UINT32_MAX >> VK_MAX(x + VK_BLOCK - span->right, 0);
    uint32_t shown = inside & ~clear & ~cover->hidden[block];
    if (!shown)
        return NULL;
    cover->hidden[block] |= shown & opaque;
    cover->open_blocks &= ~((uint32_t)(cover->hidden[block] == UINT32_MAX) << block);
    vk_block_piece *piece = cover->next_piece++;
    piece->bgra = span->palette->bgra;
    piece->shown = shown;
    piece->x = (uint16_t)x;
    piece->opaque = !(shown & ~opaque);
    return piece;
}

#endif
