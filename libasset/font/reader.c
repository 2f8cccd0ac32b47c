#include "libasset/font/reader.h"

#include <inttypes.h>

uint32_t vk_font_wanted(const vk_font_job *job, int code) {
    uint32_t character = vk_charset_character(job->options->charset, code);
    return character ? character : (uint32_t)code;
}

bool vk_font_check_size(const vk_font_job *job, int64_t width, int64_t height) {
    if (width <= VK_GLYPH_WIDTH && height <= job->font->height)
        return true;
    return vk_error(job->diag, VK_IN_FILE(job->name),
                    "the font's glyphs are %" PRId64 "x%" PRId64 ", and the machine's cell is "
                    "%dx%d; use a smaller font, or an outline font, which is fitted to the cell",
                    width, height, VK_GLYPH_WIDTH, job->font->height);
}
