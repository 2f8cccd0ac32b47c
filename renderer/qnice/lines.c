#include "renderer/qnice/lines.h"

#include "renderer/frame.h"
#include "renderer/glyph_row.h"

/* A line that is scrolled by part of a cell touches one more. */
enum { CELLS = VK_QNICE_COLUMNS + 1, LINE_BYTES = 3 * VK_QNICE_WIDTH, NO_ROW = -1 };

typedef struct {
    vk_qnice_player *player;
    const vk_qnice_vga *vga;
    vk_frame *frame;

    /* Worked out again after a write. */
    uint16_t palette[VK_QNICE_PALETTE_WORDS];
    vk_glyph_colour colours[VK_QNICE_PALETTE_WORDS];
    vk_qnice_sprite sprites[VK_QNICE_SPRITES]; /* those that can show, from the front */
    int sprite_count;

    /* The current row of text. */
    int row;                    /* or NO_ROW */
    vk_qnice_cell cells[CELLS]; /* on the row's top line */
    uint8_t ink_masks[CELLS];
    unsigned cell_count;
    unsigned skipped; /* pixels of the first cell that are left of the screen */
    bool row_touches_rom;

    /* The current line. */
    uint8_t ink[CELLS], text[3 * 8 * CELLS];
    int taken_on[VK_QNICE_WIDTH]; /* one more than the last line on which a sprite took a column */
} scanner;

bool vk_qnice_suits_lines(const vk_qnice_player *player) {
    if (!player->vga.model->has_scale)
        return true;
    for (size_t i = player->played; i < player->trace.count; i++) {
        const vk_qnice_write *write = &player->trace.writes[i];
        if (write->number == VK_QNICE_SCALE_X && write->value != VK_QNICE_UNIT_SCALE)
            return false;
    }
    return player->vga.registers[VK_QNICE_SCALE_X] == VK_QNICE_UNIT_SCALE;
}

static void refresh(scanner *s) {
    const vk_qnice_vga *vga = s->vga;
    for (int i = 0; i < VK_QNICE_PALETTE_WORDS; i++) {
        if (s->palette[i] != vga->palette[i])
            s->colours[i] = vk_glyph_colour_of(vk_qnice_colour(vga->palette[i]));
        s->palette[i] = vga->palette[i];
    }
    s->row = NO_ROW;
    s->sprite_count = 0;
    for (int n = 0; n < VK_QNICE_SPRITES && vk_qnice_state_has(vga, VK_QNICE_SPRITES_ON); n++)
        if (vk_qnice_sprite_word(vga, n, VK_QNICE_SPRITE_CSR) & vga->model->visible)
            s->sprites[s->sprite_count++] = vk_qnice_sprite_at(vga, n);
}

static unsigned column_at(const scanner *s, unsigned i) {
    return (s->vga->registers[VK_QNICE_ADJUST_X] / 8U + i) % (VK_QNICE_POSITIONS / 8);
}

/* Finds the cells of line `py`, and draws them with no ink. */
static void start_row(scanner *s, unsigned py) {
    const vk_qnice_vga *vga = s->vga;
    s->row = (int)(py / VK_QNICE_GLYPH_HEIGHT);
    s->skipped = vga->registers[VK_QNICE_ADJUST_X] % 8U;
    s->cell_count = s->skipped ? CELLS : VK_QNICE_COLUMNS;
    s->row_touches_rom = false;
    for (unsigned i = 0; i < s->cell_count; i++) {
        vk_qnice_cell cell =
            vk_qnice_cell_at(vga, column_at(s, i), py - py % VK_QNICE_GLYPH_HEIGHT);
        s->cells[i] = cell;
        s->ink_masks[i] = vk_qnice_has_glyph(column_at(s, i), py) ? 0xFF : 0;
        s->row_touches_rom |= cell.font_address < VK_QNICE_ROM_FONT_BYTES ||
                              cell.font_address > VK_QNICE_FONT_BYTES - VK_QNICE_GLYPH_HEIGHT;
        s->ink[i] = 0;
        memcpy(s->text + 3 * 8 * i, &s->colours[cell.background], 3 * 8);
    }
}

static bool shows_rom_font(const scanner *s, unsigned py) {
    bool needs_rom = false;
    for (unsigned i = 0; i < s->cell_count; i++) {
        vk_qnice_cell cell = vk_qnice_cell_at(s->vga, column_at(s, i), py);
        needs_rom |= s->ink_masks[i] && vk_qnice_cell_needs_rom(s->vga, &cell);
    }
    return needs_rom;
}

/* Only the cells whose ink differs from the line above are drawn again. */
static void draw_text(scanner *s, unsigned source_line, uint8_t *rgb) {
    const vk_qnice_vga *vga = s->vga;
    unsigned py = (source_line + vga->registers[VK_QNICE_ADJUST_Y]) % VK_QNICE_POSITIONS;
    if ((int)(py / VK_QNICE_GLYPH_HEIGHT) != s->row)
        start_row(s, py);
    int cursor = vk_qnice_cursor_column(vga, py, s->player->job->frame);
    unsigned cursor_cell =
        cursor < 0 ? CELLS : ((unsigned)cursor - column_at(s, 0)) % (VK_QNICE_POSITIONS / 8);
    unsigned glyph_line = py % VK_QNICE_GLYPH_HEIGHT;
    for (unsigned i = 0, count = s->cell_count; i < count; i++) {
        const vk_qnice_cell *cell = &s->cells[i];
        uint8_t ink = vga->font[(cell->font_address + glyph_line) % VK_QNICE_FONT_BYTES];
        ink = (ink & s->ink_masks[i]) ^ (i == cursor_cell ? 0xFF : 0);
        if (ink == s->ink[i])
            continue;
        s->ink[i] = ink;
        vk_glyph_row_draw(s->text + 3 * 8 * i, ink, &s->colours[cell->foreground],
                          &s->colours[cell->background]);
    }
    if (s->row_touches_rom && !s->player->showed_rom_font)
        s->player->showed_rom_font = shows_rom_font(s, py);
    memcpy(rgb, s->text + 3 * s->skipped, LINE_BYTES);
}

/* Sprites come from the front, and the first that is opaque in a column takes it, even where it is
 * behind a glyph. */
static void draw_sprite(scanner *s, const vk_qnice_sprite *sprite, int row, int y) {
    int end = VK_MIN(sprite->x + sprite->width, VK_QNICE_WIDTH);
    for (int x = VK_MAX(sprite->x, 0); x < end; x++) {
        int u = vk_qnice_sprite_column(sprite, x - sprite->x);
        uint16_t colour = vk_qnice_sprite_pixel_at(s->vga, sprite, row, u).colour;
        if (colour & VK_QNICE_TRANSPARENT || s->taken_on[x] == y + 1)
            continue;
        s->taken_on[x] = y + 1;
        unsigned bit = (unsigned)x + s->skipped;
        if (!sprite->behind || !(s->ink[bit / 8] >> (7 - bit % 8) & 1))
            vk_frame_put(s->frame, x, y, vk_qnice_colour(colour));
    }
}

static void draw_line(scanner *s, int y, unsigned source_line, int sprite_line) {
    uint8_t *rgb = s->frame->rgb + LINE_BYTES * y;
    if (!vk_qnice_state_has(s->vga, VK_QNICE_OUTPUT_ON)) {
        memset(rgb, 0, LINE_BYTES);
        return;
    }
    s->player->output_was_on = true;
    draw_text(s, source_line, rgb);
    for (int i = 0; i < s->sprite_count; i++) {
        const vk_qnice_sprite *sprite = &s->sprites[i];
        int row =
            vk_qnice_sprite_row(s->vga, sprite, sprite_line, vk_qnice_neighbour(sprite->number));
        if (row >= 0) {
            vk_qnice_note_sprite(s->player, sprite, y);
            draw_sprite(s, sprite, row, y);
        }
    }
}

void vk_qnice_draw_by_lines(vk_qnice_player *player, vk_frame *frame) {
    scanner s = {.player = player, .vga = &player->vga, .frame = frame};
    const uint16_t *scale_y = &player->vga.registers[VK_QNICE_SCALE_Y];
    /* A line's sprites were prepared on the line before; for line 0, in the frame before. */
    uint32_t above = 0;
    for (int line = 1; line < VK_QNICE_LINES; line++)
        above = vk_qnice_scale_step(above, *scale_y);
    for (int y = 0; y < VK_QNICE_HEIGHT; y++) {
        if (vk_qnice_play_to(player, y) || y == 0)
            refresh(&s);
        uint32_t down = y ? vk_qnice_scale_step(above, *scale_y) : 0;
        draw_line(&s, y, down / 256, vk_qnice_sprite_line(above / 256));
        above = down;
    }
}
