/* Finding the nearest of up to 256 shades. An opaque shade only ever finds an opaque one. */
#ifndef VK_LIBASSET_COLOUR_SEARCH_H
#define VK_LIBASSET_COLOUR_SEARCH_H

#include "libasset/colour/palette.h"

/* A shade in quarter steps, so that means keep some of their fraction. */
enum { VK_POINT_UNIT = 4, VK_POINT_MAX = 255 * VK_POINT_UNIT };
typedef struct {
    int16_t at[4];
} vk_point;

static inline vk_point vk_point_of(uint32_t shade) {
    vk_point point;
    for (int channel = 0; channel < 4; channel++)
        point.at[channel] = (int16_t)(vk_channel(shade, channel) * VK_POINT_UNIT);
    return point;
}

static inline bool vk_point_is_opaque(vk_point point) {
    return point.at[VK_ALPHA] == VK_POINT_MAX;
}

static inline uint32_t vk_point_distance(vk_point one, vk_point other) {
    int sum = 0;
    for (int channel = 0; channel < 4; channel++) {
        int difference = one.at[channel] - other.at[channel];
        sum += difference * difference;
    }
    return (uint32_t)sum;
}

/* Eight candidates, laid out so that a multiply and add scores them all. */
enum { VK_SEARCH_LANES = 8 };
typedef struct {
    int16_t red_green[2 * VK_SEARCH_LANES], blue_alpha[2 * VK_SEARCH_LANES];
    int32_t bias[VK_SEARCH_LANES];
} vk_search_block;

/* The number of the nearest of `count` candidates; of several as near, the lowest. */
typedef uint8_t vk_search_kernel(const vk_search_block *blocks, int count, vk_point point);
vk_search_kernel *vk_search_kernel_for(bool avx2);

/* Makes `point`, under this number, the candidate after the first `count`. */
void vk_search_block_add(vk_search_block *blocks, int count, vk_point point, int number);

typedef struct {
    vk_search_kernel *kernel;
    /* The second of each holds only the opaque candidates. */
    int counts[2];
    vk_search_block blocks[2][VK_PALETTE_MAX / VK_SEARCH_LANES];
} vk_search;

void vk_search_init(vk_search *search);
void vk_search_clear(vk_search *search);
void vk_search_add(vk_search *search, vk_point point, int number);
/* Starts a search of the entries in use. */
void vk_search_palette(vk_search *search, const vk_palette *palette, const vk_space *space);

/* There must be a candidate that the point may take. */
static inline uint8_t vk_search_find(const vk_search *search, vk_point point) {
    int table = vk_point_is_opaque(point);
    return search->kernel(search->blocks[table], search->counts[table], point);
}

#endif
