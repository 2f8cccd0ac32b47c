#include "renderer/qnice/clocks.h"

#include "renderer/frame.h"

enum {
    CLOCKS = 800,
    WRITE_CLOCK = 650,   /* where the writes of "@line N" land, on line N - 1 */
    SCALE_X_CLOCK = 652, /* whose step is the first to use a new SCALE_X */
    DELAY = 3,           /* from a clock to the sprite unit's step, and to a pixel */
    /* The sprite unit's steps after those that show the line buffer. */
    FIRST_EMPTYING = VK_QNICE_WIDTH,
    EMPTIED_AT_ONCE = 32,
    LAST_EMPTYING = FIRST_EMPTYING + VK_QNICE_WIDTH / EMPTIED_AT_ONCE - 1,
    FIRST_PAINTING = 668,
    LAST_PAINTING = FIRST_PAINTING + VK_QNICE_SPRITES - 1,
    NO_ENTRY = -1,
    UNSEEN = -1
};

typedef struct {
    uint16_t colour;
    bool filled, behind;
} entry;

typedef struct {
    vk_qnice_player *player;
    const vk_qnice_vga *vga;
    const vk_qnice_listener *listener;
    vk_frame *frame;
    entry buffer[VK_QNICE_POSITIONS];
    int sprite_before;
    int line;      /* on the screen, or UNSEEN */
    int next_line; /* likewise */
    uint32_t down; /* the vertical accumulator */
    unsigned source_x[CLOCKS];
} beam;

static void empty_entries(beam *b, int first) {
    for (int i = 0; i < EMPTIED_AT_ONCE; i++)
        b->buffer[first + i] = (entry){0};
    if (b->listener)
        b->listener->on_empty(b->listener->user, first, EMPTIED_AT_ONCE);
}

/* Returns the entry that the unit puts out meanwhile. */
static int paint_sprite(beam *b, int number, unsigned source_line) {
    const vk_qnice_vga *vga = b->vga;
    vk_qnice_sprite sprite = vk_qnice_sprite_at(vga, number);
    int row =
        vk_qnice_sprite_row(vga, &sprite, vk_qnice_sprite_line(source_line), b->sprite_before);
    if (row < 0 || !vk_qnice_state_has(vga, VK_QNICE_SPRITES_ON))
        return 0;
    if (b->next_line != UNSEEN)
        vk_qnice_note_sprite(b->player, &sprite, b->next_line);
    for (int i = 0; i < sprite.width; i++) {
        vk_qnice_painted painted = {
            .sprite = &sprite,
            .position = (sprite.x + i) & vga->model->position_mask,
            .pixel =
                vk_qnice_sprite_pixel_at(vga, &sprite, row, vk_qnice_sprite_column(&sprite, i)),
        };
        if (painted.position >= VK_QNICE_POSITIONS)
            continue;
        if (!(painted.pixel.colour & VK_QNICE_TRANSPARENT))
            b->buffer[painted.position] = (entry){painted.pixel.colour, true, sprite.behind};
        if (b->listener)
            b->listener->on_paint(b->listener->user, &painted);
    }
    return sprite.x & (VK_QNICE_POSITIONS - 1);
}

/* Returns the entry that the unit puts out, or NO_ENTRY. */
static int step_sprite_unit(beam *b, unsigned source_x, unsigned source_line) {
    int step = (int)((source_x - DELAY) % VK_QNICE_POSITIONS);
    int number = (LAST_PAINTING - step) & (VK_QNICE_SPRITES - 1);
    int output = 0;
    if (step < FIRST_EMPTYING) {
        output = step;
    } else if (step <= LAST_EMPTYING) {
        empty_entries(b, EMPTIED_AT_ONCE * (step - FIRST_EMPTYING));
        output = NO_ENTRY;
    } else if (step >= FIRST_PAINTING && step <= LAST_PAINTING) {
        output = paint_sprite(b, number, source_line);
    }
    b->sprite_before = number;
    return output;
}

static void show_pixel(beam *b, int x, int position) {
    const vk_qnice_vga *vga = b->vga;
    const uint16_t *r = vga->registers;
    /* The glyph's column is picked two clocks after its cell, which shows once there is a scale. */
    unsigned px = (b->source_x[x] + r[VK_QNICE_ADJUST_X]) % VK_QNICE_POSITIONS;
    unsigned qx = (b->source_x[x + 2] + r[VK_QNICE_ADJUST_X] - 2) % VK_QNICE_POSITIONS;
    unsigned py = (b->down / 256 + r[VK_QNICE_ADJUST_Y]) % VK_QNICE_POSITIONS;
    vk_qnice_shown shown = {
        .x = x,
        .y = b->line,
        .column = px / 8,
        .py = py,
        .cell = vk_qnice_cell_at(vga, px / 8, py),
        .has_glyph = vk_qnice_has_glyph(qx / 8, py),
        .under_cursor = vk_qnice_cursor_column(vga, py, b->player->job->frame) == (int)(qx / 8),
        .position = position,
        .output_on = vk_qnice_state_has(vga, VK_QNICE_OUTPUT_ON),
    };
    shown.ink = (shown.has_glyph && shown.cell.bits >> (7 - qx % 8) & 1) != shown.under_cursor;
    entry sprite = position == NO_ENTRY ? (entry){0} : b->buffer[position];
    shown.sprite_wins = sprite.filled && !(sprite.behind && shown.ink);
    if (shown.output_on) {
        uint16_t text = vga->palette[shown.ink ? shown.cell.foreground : shown.cell.background];
        shown.colour = shown.sprite_wins ? sprite.colour : text;
        b->player->output_was_on = true;
        b->player->showed_rom_font |= shown.has_glyph && vk_qnice_cell_needs_rom(vga, &shown.cell);
    }
    vk_frame_put(b->frame, x, b->line, vk_qnice_colour(shown.colour));
    if (b->listener)
        b->listener->on_show(b->listener->user, &shown);
}

static void run_line(beam *b, bool is_last) {
    const uint16_t *r = b->vga->registers;
    uint32_t across = 0;
    uint16_t scale_x = r[VK_QNICE_SCALE_X];
    for (int clock = 0; clock < CLOCKS; clock++) {
        if (clock == WRITE_CLOCK && b->next_line != UNSEEN)
            vk_qnice_play_to(b->player, b->next_line);
        if (clock == SCALE_X_CLOCK)
            scale_x = r[VK_QNICE_SCALE_X];
        if (clock == CLOCKS - 1)
            b->down = is_last ? 0 : vk_qnice_scale_step(b->down, r[VK_QNICE_SCALE_Y]);
        b->source_x[clock] = across / 256;
        int position = step_sprite_unit(b, across / 256, b->down / 256);
        if (b->line != UNSEEN && clock >= DELAY && clock < VK_QNICE_WIDTH + DELAY)
            show_pixel(b, clock - DELAY, position);
        across = vk_qnice_scale_step(across, scale_x);
    }
}

void vk_qnice_draw_by_clocks(vk_qnice_player *player, vk_frame *frame) {
    beam b = {.player = player, .vga = &player->vga, .frame = frame};
    if (vk_qnice_is_watched(player))
        b.listener = player->listener;
    for (int i = VK_QNICE_WIDTH; i < VK_QNICE_POSITIONS; i++)
        b.buffer[i].filled = true;
    /* The line buffer outlives a frame, so a whole one runs unseen first. */
    for (int line = -VK_QNICE_LINES; line < VK_QNICE_HEIGHT; line++) {
        b.line = VK_MAX(line, UNSEEN);
        b.next_line = line + 1 < VK_QNICE_HEIGHT ? VK_MAX(line + 1, UNSEEN) : UNSEEN;
        run_line(&b, line == -1);
    }
}
