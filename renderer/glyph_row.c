#include "renderer/glyph_row.h"

#define CHANNEL(bits, n) (((bits) >> (n)) % 2 * 255)
#define PIXEL(bits, n) CHANNEL(bits, n), CHANNEL(bits, n), CHANNEL(bits, n)
#define FOUR_PIXELS(bits) PIXEL(bits, 3), PIXEL(bits, 2), PIXEL(bits, 1), PIXEL(bits, 0)
// clang-format off
#define MASK(bits) {{FOUR_PIXELS((bits) / 16), FOUR_PIXELS(bits)}}
// clang-format on
#define MASKS_4(n) MASK(n), MASK((n) + 1), MASK((n) + 2), MASK((n) + 3)
#define MASKS_16(n) MASKS_4(n), MASKS_4((n) + 4), MASKS_4((n) + 8), MASKS_4((n) + 12)
#define MASKS_64(n) MASKS_16(n), MASKS_16((n) + 16), MASKS_16((n) + 32), MASKS_16((n) + 48)

const vk_glyph_colour vk_glyph_masks[256] = {MASKS_64(0), MASKS_64(64), MASKS_64(128),
                                             MASKS_64(192)};

vk_glyph_colour vk_glyph_colour_of(uint32_t colour) {
    vk_glyph_colour wide;
    for (int i = 0; i < 3 * 8; i++)
        wide.bytes[i] = vk_channel(colour, i % 3);
    return wide;
}
