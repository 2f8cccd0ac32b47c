/* Writing what an image holds as PNG files. Each name is a format, and ".png" is added to it.
 * Colours are as from vk_rgba(), and not premultiplied. */
#ifndef VK_VERIFY_INSPECT_DUMP_H
#define VK_VERIFY_INSPECT_DUMP_H

#include "verify/inspect/inspector.h"

bool vk_dump_image(const vk_inspection *inspection, const vk_image *image, const char *name, ...)
    VK_PRINTF(3, 4);

/* A pixel for each entry, 16 to a row: the form that --palette reads. `count` is a multiple of
 * 16. */
bool vk_dump_palette(const vk_inspection *inspection, const uint32_t *colours, int count,
                     const char *name, ...) VK_PRINTF(4, 5);

/* 256 glyphs, 16 to a row, white on clear: the form that font2bin reads. */
bool vk_dump_font(const vk_inspection *inspection, const uint8_t *glyphs, int glyph_height);

#endif
