#include "renderer/rom_font.h"

#include "common/fonts/fonts.h"
#include "common/sniff.h"

const uint8_t *vk_rom_font(const vk_render_job *job, vk_diag *diag) {
    const vk_bytes *font = &job->rom_font;
    int height = job->target->glyph_height;
    size_t size = VK_GLYPH_COUNT * (size_t)height;
    if (!font->data)
        return size == sizeof vk_font_8x8 ? vk_font_8x8 : vk_font_8x12;
    if (font->size == size)
        return font->data;
    if (!vk_report_other_kind(font->data, font->size, font->name, "the bytes of a ROM font", diag))
        vk_report_error(diag, VK_IN_FILE(font->name),
                        "this font has %zu byte%s, and the ROM of %s holds %zu: %d glyphs of %d "
                        "bytes, top row first",
                        font->size, VK_PLURAL(font->size), job->target->name, size, VK_GLYPH_COUNT,
                        height);
    return NULL;
}
