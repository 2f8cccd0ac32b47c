/* TrueType and OpenType outlines, fitted to the cell. */
#include "libasset/font/face.h"

#include <stdlib.h>
#include <string.h>
#include FT_OUTLINE_H

#include "common/words.h"

/* Sizes are in pixels to the em. */
enum { SMALLEST_SIZE = 4, LARGEST_SIZE = 32, INK_WIDTH = VK_GLYPH_WIDTH - 1, PIXEL = 64 };

typedef struct {
    int x, y;
} em_size;

/* The ink of several glyphs together. */
typedef struct {
    int width, top, bottom;
} extent;

typedef bool code_test(int code);

static bool is_alphanumeric(int code) {
    return code < 0x80 && (vk_is_letter((char)code) || vk_is_digit((char)code));
}

/* In a proportional font these few would make all the others too thin. */
static bool is_of_usual_width(int code) {
    return is_alphanumeric(code) && !strchr("MWmw", code);
}

static bool is_any(int code) {
    return code > ' ';
}

static bool is_box_drawing(uint32_t character) {
    return character >= 0x2500 && character <= 0x259F;
}

static bool set_size(vk_face *f, em_size size) {
    return vk_face_check(f, FT_Set_Pixel_Sizes(f->face, (FT_UInt)size.x, (FT_UInt)size.y));
}

/* Renders the glyph just loaded. One far larger than any cell is only measured. */
static bool take_ink(vk_face *f, vk_ink *ink) {
    FT_BBox box;
    FT_Outline_Get_CBox(&f->face->glyph->outline, &box);
    if (VK_MAX(box.xMax - box.xMin, box.yMax - box.yMin) <= 4 * LARGEST_SIZE * PIXEL)
        return vk_face_ink(f, ink);
    *ink = (vk_ink){.width = 4 * LARGEST_SIZE, .height = 4 * LARGEST_SIZE};
    return true;
}

/* FreeType's own hinter keeps small letters open at sizes that a font's hints never planned for. */
static bool hinted_ink(vk_face *f, int code, vk_ink *ink) {
    FT_Int32 flags = FT_LOAD_NO_BITMAP | FT_LOAD_FORCE_AUTOHINT | FT_LOAD_TARGET_MONO;
    return vk_face_check(f, FT_Load_Glyph(f->face, f->glyphs[code], flags)) && take_ink(f, ink);
}

static bool load_unscaled(vk_face *f, int code) {
    return vk_face_check(f, FT_Load_Glyph(f->face, f->glyphs[code], FT_LOAD_NO_SCALE));
}

static void extend(extent *all, const vk_ink *ink) {
    all->width = VK_MAX(all->width, ink->width);
    all->top = VK_MIN(all->top, ink->top);
    all->bottom = VK_MAX(all->bottom, ink->top + ink->height);
}

static bool measure(vk_face *f, em_size size, code_test *counts, extent *all) {
    *all = (extent){0};
    bool measured = set_size(f, size);
    for (int code = 0; measured && code < VK_GLYPH_COUNT; code++) {
        vk_ink ink;
        if (!f->glyphs[code] || !counts(code))
            continue;
        measured = hinted_ink(f, code, &ink);
        if (measured)
            extend(all, &ink);
    }
    return measured;
}

/* The tallest size at which letters and digits fit, widened as far as the cell and taste allow. */
static bool choose_size(vk_face *f, em_size *size, int *baseline) {
    int height = f->job->font->height;
    bool has_letters = f->glyphs['H'] || f->glyphs['n'] || f->glyphs['0'];
    extent all;
    for (size->y = 2 * height;; size->y--) {
        size->x = size->y;
        if (!measure(f, *size, has_letters ? is_alphanumeric : is_any, &all))
            return false;
        if (all.bottom - all.top <= height || size->y == SMALLEST_SIZE)
            break;
    }
    *baseline = -all.top + (height - (all.bottom - all.top)) / 2;
    for (size->x = size->y * 3 / 2; size->x > SMALLEST_SIZE; size->x--) {
        if (!measure(f, *size, has_letters ? is_of_usual_width : is_any, &all))
            return false;
        if (all.width <= INK_WIDTH)
            break;
    }
    return true;
}

/* A glyph that is too large, such as a capital with an accent, is squeezed by itself. */
static bool draw_hinted(vk_face *f, int code, em_size size, int baseline) {
    int height = f->job->font->height;
    vk_ink ink;
    for (;;) {
        if (!set_size(f, size) || !hinted_ink(f, code, &ink))
            return false;
        if (ink.width > INK_WIDTH && size.x > SMALLEST_SIZE)
            size.x--;
        else if ((ink.height > height || baseline + ink.top < -1) && size.y > height * 3 / 4)
            size.y--;
        else
            break;
    }
    ink.left = VK_MIN(ink.left, INK_WIDTH - ink.width);
    vk_face_draw(f, code, &ink, 0, baseline);
    return true;
}

/* Lines and blocks must meet their neighbours, so the glyph's whole line is stretched to the cell.
 */
static bool draw_stretched(vk_face *f, int code) {
    vk_font *font = f->job->font;
    if (!load_unscaled(f, code))
        return false;
    FT_Outline *outline = &f->face->glyph->outline;
    FT_Pos advance = VK_MAX(f->face->glyph->metrics.horiAdvance, 1);
    FT_Pos line = VK_MAX(f->face->ascender - f->face->descender, 1);
    /* Half a pixel aside, a line through the middle covers one row of pixels and not half of two.
     */
    bool is_line = vk_font_wanted(f->job, code) < 0x2580;
    for (int i = 0; i < outline->n_points; i++) {
        FT_Vector *point = &outline->points[i];
        FT_Pos x = FT_MulDiv(point->x, VK_GLYPH_WIDTH * PIXEL, advance);
        FT_Pos y = FT_MulDiv(point->y - f->face->descender, font->height * PIXEL, line);
        point->x = x - (is_line && x < (VK_GLYPH_WIDTH - 1) * PIXEL ? PIXEL / 2 : 0);
        point->y = y + (is_line && y > PIXEL ? PIXEL / 2 : 0);
    }
    FT_Bitmap cell = {.rows = (unsigned)font->height,
                      .width = VK_GLYPH_WIDTH,
                      .pitch = 1,
                      .buffer = font->rows + code * font->height,
                      .pixel_mode = FT_PIXEL_MODE_MONO};
    return vk_face_check(f, FT_Outline_Get_Bitmap(f->library, outline, &cell));
}

static FT_Pos common_divisor(FT_Pos a, FT_Pos b) {
    while (b) {
        FT_Pos rest = a % b;
        a = b;
        b = rest;
    }
    return labs(a);
}

/* A pixel font kept as outlines has every corner on one grid. Finds its pitch in font units. */
static bool find_grid(vk_face *f, FT_Pos *pitch) {
    *pitch = 0;
    for (int code = 0; code < VK_GLYPH_COUNT; code++) {
        if (!f->glyphs[code] || !is_alphanumeric(code))
            continue;
        if (!load_unscaled(f, code))
            return false;
        const FT_Outline *outline = &f->face->glyph->outline;
        for (int i = 0; i < outline->n_points; i++)
            *pitch =
                common_divisor(common_divisor(*pitch, outline->points[i].x), outline->points[i].y);
    }
    return true;
}

static bool grid_ink(vk_face *f, int code, FT_Pos pitch, vk_ink *ink) {
    if (!load_unscaled(f, code))
        return false;
    FT_Outline *outline = &f->face->glyph->outline;
    for (int i = 0; i < outline->n_points; i++) {
        outline->points[i].x = FT_MulDiv(outline->points[i].x, PIXEL, pitch);
        outline->points[i].y = FT_MulDiv(outline->points[i].y, PIXEL, pitch);
    }
    return take_ink(f, ink);
}

/* Copies a pixel font dot for dot if its letters fit, and then sets `copied`. */
static bool copy_pixel_font(vk_face *f, bool *copied) {
    FT_Pos pitch;
    if (!find_grid(f, &pitch))
        return false;
    if (pitch * LARGEST_SIZE < f->face->units_per_EM || !pitch)
        return true;
    vk_ink inks[VK_GLYPH_COUNT] = {0};
    extent letters = {0};
    for (int code = 0; code < VK_GLYPH_COUNT; code++) {
        if (f->glyphs[code] && !grid_ink(f, code, pitch, &inks[code]))
            return false;
        if (is_alphanumeric(code))
            extend(&letters, &inks[code]);
    }
    int height = f->job->font->height;
    *copied = letters.width <= VK_GLYPH_WIDTH && letters.bottom - letters.top <= height;
    int ascent = (int)(f->face->ascender / pitch);
    int baseline = VK_CLAMP(ascent, -letters.top, height - letters.bottom);
    for (int code = 0; *copied && code < VK_GLYPH_COUNT; code++)
        vk_face_draw(f, code, &inks[code], 0, baseline);
    return true;
}

bool vk_read_outline_face(vk_face *f) {
    bool copied = false;
    if (!copy_pixel_font(f, &copied))
        return false;
    if (copied)
        return true;
    em_size size;
    int baseline;
    bool drawn = choose_size(f, &size, &baseline);
    for (int code = 0; drawn && code < VK_GLYPH_COUNT; code++)
        if (f->glyphs[code])
            drawn = is_box_drawing(vk_font_wanted(f->job, code))
                        ? draw_stretched(f, code)
                        : draw_hinted(f, code, size, baseline);
    return drawn;
}
