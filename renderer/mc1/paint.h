/* Drawing part of a line at once, while no register or palette entry changes. */
#ifndef VK_RENDERER_MC1_PAINT_H
#define VK_RENDERER_MC1_PAINT_H

#include "renderer/mc1/machine.h"

/* A layer's active columns within that part. */
typedef struct {
    int first, end;          /* equal if there are none */
    uint32_t position, step; /* at `first`, and from each column to the next */
    uint32_t row;
    unsigned mode;
} vk_mc1_stretch;

static inline uint32_t vk_mc1_position_at(const vk_mc1_stretch *stretch, int x) {
    return stretch->position + (uint32_t)(x - stretch->first) * stretch->step;
}

/* Draws columns `first` to `end` - 1 of the beam's line, all of them visible, with each active one
 * showing the word at its own address. There is a stretch for each layer. */
void vk_mc1_paint(const vk_mc1_machine *machine, const vk_mc1_stretch *stretches, int first,
                  int end);

#endif
