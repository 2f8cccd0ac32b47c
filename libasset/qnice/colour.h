/* QNICE's colour word: five bits each of red, green and blue, and a bit for see-through. */
#ifndef VK_LIBASSET_QNICE_COLOUR_H
#define VK_LIBASSET_QNICE_COLOUR_H

#include "common/image.h"

enum { VK_QNICE_TRANSPARENT = 0x8000 };

/* Truncates each channel, as the manual does. Alpha is ignored. */
static inline uint16_t vk_qnice_colour(uint32_t rgba) {
    return (uint16_t)(vk_channel(rgba, VK_RED) >> 3 << 10 | vk_channel(rgba, VK_GREEN) >> 3 << 5 |
                      vk_channel(rgba, VK_BLUE) >> 3);
}

/* The colour as a frame shows it. */
static inline uint32_t vk_qnice_rgba(uint16_t word) {
    if (word & VK_QNICE_TRANSPARENT)
        return 0;
    return vk_rgba(word >> 7 & 0xF8U, word >> 2 & 0xF8U, (uint32_t)word << 3 & 0xF8U, 255);
}

#endif
