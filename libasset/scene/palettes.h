/* Many pictures in a few palettes of 256 premultiplied colours, as the console has them. */
#ifndef VK_LIBASSET_SCENE_PALETTES_H
#define VK_LIBASSET_SCENE_PALETTES_H

#include "libasset/colour/reduce.h"
#include "libasset/scene/binpack.h"

enum { VK_SHARED_PALETTES = VK_PACK_MAX_BINS };

typedef struct {
    const vk_image *image;
    bool padded; /* it needs a transparent entry, even if it has no such pixel */
    bool exact;  /* if some pictures must lose colours, this should not be one */
    vk_dither dither;
    int group; /* pictures of one group share a palette, unless that costs colours */
    /* The answer: */
    int palette, clear;
    uint8_t *indices;
    vk_loss loss;
} vk_painted;

typedef struct {
    vk_painted **pictures;
    int count;
    vk_clear_rule clear; /* for a palette none of whose pictures is padded */
    vk_palette palettes[VK_SHARED_PALETTES];
    int palettes_used;
} vk_palette_job;

/* Keeps every colour if it finds a way, and otherwise loses as little as it can. The indices are
 * in `pool`. */
bool vk_share_palettes(vk_palette_job *job, vk_pool *pool);

#endif
