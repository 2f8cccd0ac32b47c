/* The plain model: one pixel clock at a time. It alone tells the player's listener of pixels. */
#ifndef VK_RENDERER_QNICE_CLOCKS_H
#define VK_RENDERER_QNICE_CLOCKS_H

#include "renderer/qnice/player.h"

void vk_qnice_draw_by_clocks(vk_qnice_player *player, vk_frame *frame);

#endif
