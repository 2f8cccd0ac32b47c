#include "renderer/qnice/lines.h"

#include "renderer/frame.h"
#include "renderer/glyph_row.h"

/* A line that is scrolled by part of a cell touches one more. */
enum { CELLS = VK_QNICE_COLUMNS + 1, LINE_BYTES = 3 * VK_QNICE_WIDTH };

typedef struct {
    vk_qnice_player *player;
    const vk_qnice_vga *vga;
    vk_frame *frame;

    /* Worked out again after a write. */
    uint16_t palette[VK_QNICE_PALETTE_WORDS];
    vk_glyph_colour colours[VK_QNICE_PALETTE_WORDS];
    vk_qnice_sprite sprites[VK_QNICE_SPRITES]; /* those that can show, from the front */
    int sprite_count;

    /* The current line. */
    uint8_t ink[CELLS];
    unsigned skipped;             /* pixels of the first cell that are left of the screen */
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
    s->sprite_count = 0;
    for (int n = 0; n < VK_QNICE_SPRITES && vk_qnice_state_has(vga, VK_QNICE_SPRITES_ON); n++)
        if (vk_qnice_sprite_word(vga, n, VK_QNICE_SPRITE_CSR) & vga->model->visible)
            s->sprites[s->sprite_count++] = vk_qnice_sprite_at(vga, n);
}

static void draw_text(scanner *s, unsigned source_line, uint8_t *rgb) {
    const vk_qnice_vga *vga = s->vga;
    unsigned px = vga->registers[VK_QNICE_ADJUST_X];
    unsigned py = (source_line + vga->registers[VK_QNICE_ADJUST_Y]) % VK_QNICE_POSITIONS;
    int cursor = vk_qnice_cursor_column(vga, py, s->player->job->frame);
    unsigned count = px % 8 ? CELLS : VK_QNICE_COLUMNS;
    /* Locals, which the compiler knows that no pixel overwrites. */
    uint8_t line[3 * 8 * CELLS], ink[CELLS] = {0};
    bool needs_rom = false;
    for (unsigned i = 0; i < count; i++) {
        unsigned column = (px / 8 + i) % (VK_QNICE_POSITIONS / 8);
        vk_qnice_cell cell = vk_qnice_cell_at(vga, column, py);
        if (vk_qnice_has_glyph(column, py)) {
            ink[i] = cell.bits;
            needs_rom |= vk_qnice_cell_needs_rom(vga, &cell);
        }
        if ((int)column == cursor)
            ink[i] ^= 0xFF;
        vk_glyph_row_draw(line + 3 * 8 * i, ink[i], &s->colours[cell.foreground],
                          &s->colours[cell.background]);
    }
    s->player->showed_rom_font |= needs_rom;
    s->skipped = px % 8;
    memcpy(s->ink, ink, sizeof ink);
    memcpy(rgb, line + 3 * s->skipped, LINE_BYTES);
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
