/* The text unit: which cell, glyph row and palette entries lie at a source position. */
#ifndef VK_RENDERER_QNICE_TEXT_H
#define VK_RENDERER_QNICE_TEXT_H

#include "renderer/qnice/vga.h"

typedef struct {
    uint16_t address, word; /* in the display RAM */
    uint16_t font_address;
    uint8_t bits;
    uint8_t foreground, background; /* addresses in the palette RAM */
} vk_qnice_cell;

/* Where the font in use has its nth byte. */
static inline uint16_t vk_qnice_font_address(const vk_qnice_vga *vga, unsigned n) {
    return (n + vga->registers[VK_QNICE_FONT_OFFS]) % VK_QNICE_FONT_BYTES;
}

/* Where the palette in use has its nth colour: 16 foregrounds, then 16 backgrounds. */
static inline uint8_t vk_qnice_palette_address(const vk_qnice_vga *vga, unsigned n) {
    return (n + vga->registers[VK_QNICE_PALETTE_OFFS]) % VK_QNICE_PALETTE_WORDS;
}

/* `py` counts pixels, after scale and scroll. */
static inline vk_qnice_cell vk_qnice_cell_at(const vk_qnice_vga *vga, unsigned column,
                                             unsigned py) {
    const uint16_t *r = vga->registers;
    unsigned offset =
        vk_qnice_state_has(vga, VK_QNICE_USE_OFFS_DISPLAY) ? r[VK_QNICE_OFFS_DISPLAY] : 0;
    vk_qnice_cell cell;
    cell.address = (uint16_t)(VK_QNICE_COLUMNS * (py / VK_QNICE_GLYPH_HEIGHT) + column + offset);
    cell.word = vga->display[cell.address];
    cell.font_address = vk_qnice_font_address(vga, VK_QNICE_GLYPH_HEIGHT * (cell.word & 0xFFU) +
                                                       py % VK_QNICE_GLYPH_HEIGHT);
    cell.bits = vga->font[cell.font_address];
    cell.foreground = vk_qnice_palette_address(vga, cell.word >> 8 & 15U);
    cell.background = vk_qnice_palette_address(vga, 16U + (cell.word >> 12));
    return cell;
}

/* Glyphs are blank outside the 80x40 area. */
static inline bool vk_qnice_has_glyph(unsigned column, unsigned py) {
    return column < VK_QNICE_COLUMNS && py < VK_QNICE_HEIGHT;
}

/* Whether the look of this cell depends on which font is in the ROM. Any font's space is blank. */
static inline bool vk_qnice_cell_needs_rom(const vk_qnice_vga *vga, const vk_qnice_cell *cell) {
    return cell->font_address < VK_QNICE_ROM_FONT_BYTES &&
           cell->font_address / VK_QNICE_GLYPH_HEIGHT != ' ' &&
           vga->palette[cell->foreground] != vga->palette[cell->background];
}

/* The column that the cursor inverts on source line `py` of this frame, or -1. */
static inline int vk_qnice_cursor_column(const vk_qnice_vga *vga, unsigned py, int frame) {
    bool blinked_off = vk_qnice_state_has(vga, VK_QNICE_CURSOR_BLINKS) && frame % 60 < 30;
    bool above_underline =
        vk_qnice_state_has(vga, VK_QNICE_CURSOR_UNDERLINE) && py % VK_QNICE_GLYPH_HEIGHT < 9;
    if (!vk_qnice_state_has(vga, VK_QNICE_CURSOR_ON) || blinked_off || above_underline ||
        py / VK_QNICE_GLYPH_HEIGHT != vga->registers[VK_QNICE_CR_Y])
        return -1;
    return vga->registers[VK_QNICE_CR_X];
}

#endif
