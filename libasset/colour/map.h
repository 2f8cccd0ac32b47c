/* Giving each pixel its entry of a palette, with or without dither. */
#ifndef VK_LIBASSET_COLOUR_MAP_H
#define VK_LIBASSET_COLOUR_MAP_H

#include "libasset/colour/reduce.h"

/* Fills in `result->indices` and `result->loss`. The palette must have a transparent entry if a
 * pixel is transparent, and an opaque one if a pixel is opaque. */
bool vk_map_cells(const vk_cell *cells, size_t count, const vk_space *space, vk_dither dither,
                  vk_reduced *result, vk_diag *diag);

#endif
