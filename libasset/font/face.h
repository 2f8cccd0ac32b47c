/* A font that FreeType has opened. */
#ifndef VK_LIBASSET_FONT_FACE_H
#define VK_LIBASSET_FONT_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "libasset/font/reader.h"

typedef struct {
    vk_font_job *job;
    FT_Library library;
    FT_Face face;
    FT_UInt glyphs[VK_GLYPH_COUNT]; /* FreeType's number for each code; 0 if it has none */
    FT_Error error;                 /* the first, which vk_read_face() reports */
} vk_face;

/* The smallest box around a glyph's ink, with y counted down from the baseline. */
typedef struct {
    int left, top, width, height;
    uint8_t rows[VK_GLYPH_MAX_HEIGHT]; /* as much of the box as a cell can hold */
} vk_ink;

/* False, keeping the error, if a FreeType call failed. */
bool vk_face_check(vk_face *face, FT_Error error);
/* The ink of the glyph that was loaded last. */
bool vk_face_ink(vk_face *face, vk_ink *ink);
/* Draws ink with its origin at (x, y) of the code's cell, moved inside if it would stick out. */
void vk_face_draw(vk_face *face, int code, const vk_ink *ink, int x, int y);

bool vk_read_bitmap_face(vk_face *face);
bool vk_read_outline_face(vk_face *face);

#endif
