/* Fonts made of pixels: BDF, PCF, and OpenType with nothing but bitmaps. */
#include "libasset/font/face.h"

#include <limits.h>

/* The tallest size that fits, or else the shortest. */
static int choose_strike(FT_Face face, int cell_height) {
    int best = 0;
    for (int i = 1; i < face->num_fixed_sizes; i++) {
        int height = face->available_sizes[i].height, held = face->available_sizes[best].height;
        if (held > cell_height ? height < held : height > held && height <= cell_height)
            best = i;
    }
    return best;
}

bool vk_read_bitmap_face(vk_face *f) {
    int cell_height = f->job->font->height;
    if (!vk_face_check(f, FT_Select_Size(f->face, choose_strike(f->face, cell_height))))
        return false;
    vk_ink inks[VK_GLYPH_COUNT] = {0};
    int width = 0, advance = 0, top = INT_MAX, bottom = INT_MIN;
    for (int code = 0; code < VK_GLYPH_COUNT; code++) {
        vk_ink *ink = &inks[code];
        if (!f->glyphs[code])
            continue;
        if (!vk_face_check(f, FT_Load_Glyph(f->face, f->glyphs[code], FT_LOAD_DEFAULT)) ||
            !vk_face_ink(f, ink))
            return false;
        advance = VK_MAX(advance, (int)(f->face->glyph->advance.x / 64));
        if (ink->height) {
            width = VK_MAX(width, ink->width);
            top = VK_MIN(top, ink->top);
            bottom = VK_MAX(bottom, ink->top + ink->height);
        }
    }
    if (!width)
        return true;
    int ascent = (int)(f->face->size->metrics.ascender / 64);
    int line = ascent - (int)(f->face->size->metrics.descender / 64);
    /* Only the ink must fit, but the user knows the font by the size that it declares. */
    if (width > VK_GLYPH_WIDTH || bottom - top > cell_height)
        return vk_font_check_size(f->job, VK_MAX(width, advance), VK_MAX(bottom - top, line));
    int baseline = VK_CLAMP(ascent, -top, cell_height - bottom);
    for (int code = 0; code < VK_GLYPH_COUNT; code++)
        vk_face_draw(f, code, &inks[code], 0, baseline);
    return true;
}
