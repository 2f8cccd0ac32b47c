/* Pixel fonts that are kept as outlines, which any hinting or scaling would spoil. */
#include "libasset/divisor.h"
#include "libasset/font/face.h"

enum { MOST_PIXELS_AN_EM = 32 };

/* The pitch, in font units, of the grid that every corner of the letters lies on. */
static bool find_grid(vk_face *f, FT_Pos *pitch) {
    *pitch = 0;
    for (int code = 0; code < VK_GLYPH_COUNT; code++) {
        if (!f->glyphs[code] || !vk_is_alphanumeric(code))
            continue;
        if (!vk_face_load_unscaled(f, code))
            return false;
        const FT_Outline *outline = &f->face->glyph->outline;
        for (int i = 0; i < outline->n_points; i++)
            *pitch = vk_common_divisor(vk_common_divisor(*pitch, outline->points[i].x),
                                       outline->points[i].y);
    }
    return true;
}

static bool grid_ink(vk_face *f, int code, FT_Pos pitch, vk_ink *ink) {
    if (!vk_face_load_unscaled(f, code))
        return false;
    FT_Outline *outline = &f->face->glyph->outline;
    for (int i = 0; i < outline->n_points; i++) {
        outline->points[i].x = FT_MulDiv(outline->points[i].x, VK_PIXEL, pitch);
        outline->points[i].y = FT_MulDiv(outline->points[i].y, VK_PIXEL, pitch);
    }
    return vk_face_ink(f, ink);
}

bool vk_copy_pixel_font(vk_face *f, bool *copied) {
    FT_Pos pitch;
    if (!find_grid(f, &pitch))
        return false;
    if (pitch * MOST_PIXELS_AN_EM < f->face->units_per_EM || !pitch)
        return true;
    vk_ink inks[VK_GLYPH_COUNT] = {0};
    vk_extent letters = {0};
    for (int code = 0; code < VK_GLYPH_COUNT; code++) {
        if (f->glyphs[code] && !grid_ink(f, code, pitch, &inks[code]))
            return false;
        if (vk_is_alphanumeric(code))
            vk_extend(&letters, &inks[code]);
    }
    int height = f->job->font->height;
    *copied = letters.width <= VK_GLYPH_WIDTH && letters.bottom - letters.top <= height;
    int ascent = (int)(f->face->ascender / pitch);
    int baseline = VK_CLAMP(ascent, -letters.top, height - letters.bottom);
    for (int code = 0; *copied && code < VK_GLYPH_COUNT; code++)
        vk_face_draw(f, code, &inks[code], 0, baseline);
    return true;
}
