/* From FreeType's bitmaps to the cells of a font. */
#include "libasset/font/face.h"

#include <limits.h>
#include FT_BITMAP_H

bool vk_face_check(vk_face *face, FT_Error error) {
    if (!face->error)
        face->error = error;
    return !error;
}

static bool is_ink(const FT_Bitmap *grey, int x, int y) {
    return grey->buffer[y * grey->pitch + x] * 2 >= grey->num_grays;
}

static vk_ink trim(const FT_Bitmap *grey, int origin_left, int origin_top) {
    int left = INT_MAX, top = INT_MAX, right = 0, bottom = 0;
    for (int y = 0; y < (int)grey->rows; y++)
        for (int x = 0; x < (int)grey->width; x++)
            if (is_ink(grey, x, y)) {
                left = VK_MIN(left, x);
                top = VK_MIN(top, y);
                right = VK_MAX(right, x + 1);
                bottom = y + 1;
            }
    if (!right)
        return (vk_ink){0};
    vk_ink ink = {origin_left + left, origin_top + top, right - left, bottom - top, {0}};
    for (int y = 0; y < VK_MIN(ink.height, VK_GLYPH_MAX_HEIGHT); y++)
        for (int x = 0; x < VK_MIN(ink.width, VK_GLYPH_WIDTH); x++)
            if (is_ink(grey, left + x, top + y))
                ink.rows[y] |= (uint8_t)(0x80 >> x);
    return ink;
}

bool vk_face_ink(vk_face *face, vk_ink *ink) {
    FT_GlyphSlot slot = face->face->glyph;
    *ink = (vk_ink){0};
    if (!vk_face_check(face, FT_Render_Glyph(slot, FT_RENDER_MODE_MONO)))
        return false;
    if (!slot->bitmap.rows || !slot->bitmap.width)
        return true;
    FT_Bitmap grey;
    FT_Bitmap_Init(&grey);
    bool converted = vk_face_check(face, FT_Bitmap_Convert(face->library, &slot->bitmap, &grey, 1));
    if (converted)
        *ink = trim(&grey, slot->bitmap_left, -slot->bitmap_top);
    FT_Bitmap_Done(face->library, &grey);
    return converted;
}

void vk_face_draw(vk_face *face, int code, const vk_ink *ink, int x, int y) {
    vk_font *font = face->job->font;
    int height = VK_MIN(ink->height, font->height), width = VK_MIN(ink->width, VK_GLYPH_WIDTH);
    int left = VK_CLAMP(x + ink->left, 0, VK_GLYPH_WIDTH - width);
    int top = VK_CLAMP(y + ink->top, 0, font->height - height);
    for (int row = 0; row < height; row++)
        font->rows[code * font->height + top + row] = (uint8_t)(ink->rows[row] >> left);
}
