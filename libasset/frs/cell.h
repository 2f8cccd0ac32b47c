/* Pictures as FRS sprites: 8x8 pixels in one of eight colours. */
#ifndef VK_LIBASSET_FRS_CELL_H
#define VK_LIBASSET_FRS_CELL_H

#include "common/image.h"

enum {
    VK_FRS_SIDE = 8,
    VK_FRS_SPRITES = 256,
    VK_FRS_SLOTS = 256,
    VK_FRS_COLUMNS = 16,
    VK_FRS_ROWS = 12,
    VK_FRS_CELLS = VK_FRS_COLUMNS * VK_FRS_ROWS
};

typedef struct {
    uint8_t colour;            /* bit 0 red, bit 1 green, bit 2 blue; 0 if no bit is set */
    uint8_t rows[VK_FRS_SIDE]; /* bit 0 leftmost */
} vk_frs_sprite;

/* Where a sprite will be shown decides what its clear bits are. */
typedef enum { VK_FRS_IN_CELL /* black */, VK_FRS_IN_SLOT /* see-through */ } vk_frs_use;

typedef struct {
    int colours; /* how many of the machine's the pixels needed; more than 1 loses some */
    uint64_t squared_error; /* over 8-bit channels, beyond the machine's depth */
} vk_frs_loss;

/* The best sprite for the 8x8 pixels from (x, y). Whatever lies outside the image is clear. */
vk_frs_sprite vk_frs_pack(const vk_image *image, int x, int y, vk_frs_use use, vk_frs_loss *loss);

/* Distinct sprites, numbered in the order they came. Start with {0}. */
typedef struct {
    vk_frs_sprite sprites[VK_FRS_SPRITES];
    int count;
} vk_frs_set;

/* The sprite's number, adding it if it is new. -1 if it is new and the set is full. */
int vk_frs_set_add(vk_frs_set *set, const vk_frs_sprite *sprite);

#endif
