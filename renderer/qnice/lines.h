/* The fast path: a line at a time, which holds while SCALE_X leaves the sprite unit's schedule
 * alone. It draws the same frames as the plain model in clocks.c. */
#ifndef VK_RENDERER_QNICE_LINES_H
#define VK_RENDERER_QNICE_LINES_H

#include "renderer/qnice/player.h"

/* Whether SCALE_X stays 0x0100 for the rest of the trace. */
bool vk_qnice_suits_lines(const vk_qnice_player *player);
void vk_qnice_draw_by_lines(vk_qnice_player *player, vk_frame *frame);

#endif
