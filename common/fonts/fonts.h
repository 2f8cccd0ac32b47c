/* The project's own fonts, which the build makes from the .txt files beside this one. Each has 256
 * glyphs of one byte a row, top row first and top bit leftmost. Only printable ASCII has ink. */
#ifndef VK_COMMON_FONTS_FONTS_H
#define VK_COMMON_FONTS_FONTS_H

#include <stdint.h>

enum { VK_GLYPH_COUNT = 256, VK_GLYPH_WIDTH = 8 };

extern const uint8_t vk_font_8x8[VK_GLYPH_COUNT * 8];
extern const uint8_t vk_font_8x12[VK_GLYPH_COUNT * 12];

#endif
