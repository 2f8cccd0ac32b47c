/* Graphics are drawn a row at a time, in blocks of 32 pixels. A pass from the front notes the
 * pieces of objects that show, and stops looking at a block once opaque pixels fill it. A pass
 * from the back then blends those pieces alone. */
#include "renderer/console/compose.h"

#include <stdlib.h>
#include <string.h>

#include "common/cpu.h"
#include "renderer/console/blocks.h"
#include "renderer/frame.h"
#include "renderer/glyph_row.h"

enum {
    BLOCKS = VK_CONSOLE_WIDTH / VK_BLOCK,
    /* Each background may be in every block, and a sprite in three. */
    MAX_PIECES = 64 * BLOCKS + 3 * 256 * 3
};

typedef struct {
    const vk_console_memory *memory;
    const vk_block_kernels *kernels;
    int object_count;
    vk_console_object objects[VK_CONSOLE_MAX_OBJECTS];
    vk_block_palette palettes[VK_CONSOLE_MAX_KINDS][VK_CONSOLE_PALETTES];

    vk_block_cover cover;
    vk_block_piece pieces[MAX_PIECES];
    uint8_t tile_row[VK_BLOCK + VK_CONSOLE_WIDTH + VK_BLOCK];
    uint8_t bgra[4 * VK_CONSOLE_WIDTH];
} composer;

static vk_block_palette *palette_of(composer *c, const vk_console_object *object) {
    return &c->palettes[object->kind - c->memory->map->kinds][object->palette];
}

static void list_objects(composer *c) {
    int count = vk_console_drawing_order(c->memory, c->objects);
    bool ready[VK_CONSOLE_MAX_KINDS * VK_CONSOLE_PALETTES] = {false};
    c->object_count = 0;
    for (int i = 0; i < count; i++) {
        const vk_console_object *object = &c->objects[i];
        if (vk_console_is_dropped(c->memory, object))
            continue;
        vk_block_palette *palette = palette_of(c, object);
        bool *is_ready =
            &ready[(object->kind - c->memory->map->kinds) * VK_CONSOLE_PALETTES + object->palette];
        if (!*is_ready)
            vk_block_palette_init(palette, c->memory->bytes + object->palette_address);
        *is_ready = true;
        c->objects[c->object_count++] = *object;
    }
}

/* Row v of an object, with a block of readable bytes on each side. */
static const uint8_t *row_of(composer *c, const vk_console_object *object, int v) {
    const vk_console_memory *memory = c->memory;
    uint8_t *copy = c->tile_row + VK_BLOCK;
    if (object->tiled) {
        const int side = VK_CONSOLE_TILE_SIDE;
        const uint8_t *tiles = memory->bytes + vk_console_tile_address(object, 0, v);
        const uint8_t *rows = memory->bytes + object->picture_address + v % side * side;
        int last = (object->right - 1 - object->x) / side;
        for (int i = (object->left - object->x) / side; i <= last; i++)
            memcpy(copy + i * side, rows + tiles[i] * side * side, VK_CONSOLE_TILE_SIDE);
        return copy;
    }
    /* Palettes follow the last picture, so only the very first row lacks a margin. */
    uint32_t address = vk_console_index_address(memory, object, 0, v);
    if (address >= VK_BLOCK)
        return memory->bytes + address;
    return memcpy(copy, memory->bytes + address, VK_CONSOLE_WIDTH);
}

static void compose_row(composer *c, int y, uint8_t *rgb) {
    vk_block_cover *cover = &c->cover;
    *cover = (vk_block_cover){.open_blocks = (1U << BLOCKS) - 1, .next_piece = c->pieces};
    for (int i = c->object_count - 1; i >= 0 && cover->open_blocks; i--) {
        const vk_console_object *object = &c->objects[i];
        if ((unsigned)(y - object->top) >= (unsigned)(object->bottom - object->top))
            continue;
        uint32_t blocks = cover->open_blocks & vk_blocks_between(object->left, object->right);
        if (!blocks)
            continue;
        vk_block_span span = {.indices = row_of(c, object, y - object->y),
                              .palette = palette_of(c, object),
                              .x = object->x,
                              .left = object->left,
                              .right = object->right,
                              .blocks = blocks};
        c->kernels->cover(cover, &span);
    }
    if (cover->open_blocks)
        memset(c->bgra, 0, sizeof c->bgra);
    c->kernels->paint(c->pieces, (size_t)(cover->next_piece - c->pieces), c->bgra);
    c->kernels->pack(c->bgra, rgb);
}

static bool compose_graphics(const vk_console_memory *memory, vk_frame *frame, vk_diag *diag) {
    /* Not zeroed: a usual frame touches little of it. */
    composer *c = malloc(sizeof *c);
    if (!c)
        return vk_no_memory(diag);
    c->memory = memory;
    c->kernels = &vk_block_portable;
#ifdef VK_AVX2
    if (vk_cpu_has_avx2())
        c->kernels = &vk_block_avx2;
#endif
    memset(c->tile_row, 0, sizeof c->tile_row);
    memset(c->bgra, 0, sizeof c->bgra);
    list_objects(c);
    for (int y = 0; y < VK_CONSOLE_HEIGHT; y++)
        compose_row(c, y, frame->rgb + 3 * VK_CONSOLE_WIDTH * y);
    free(c);
    return true;
}

static void compose_text(const vk_console_memory *memory, vk_frame *frame) {
    const vk_console_map *map = memory->map;
    vk_glyph_colour foregrounds[16] = {vk_glyph_colour_of(vk_rgba(255, 255, 255, 0))};
    vk_glyph_colour backgrounds[16] = {vk_glyph_colour_of(0)};
    for (uint32_t i = 0; map->text_colours && i < 16; i++) {
        foregrounds[i] =
            vk_glyph_colour_of(vk_console_colour(memory, map->text_foregrounds + 4 * i));
        backgrounds[i] =
            vk_glyph_colour_of(vk_console_colour(memory, map->text_backgrounds + 4 * i));
    }
    uint8_t *rgb = frame->rgb;
    for (uint32_t y = 0; y < VK_CONSOLE_HEIGHT; y++) {
        for (uint32_t column = 0; column < VK_CONSOLE_COLUMNS; column++, rgb += 3 * 8) {
            uint32_t cell = y / 8 * VK_CONSOLE_COLUMNS + column;
            uint8_t code = memory->bytes[map->text_codes + cell];
            uint8_t colours = map->text_colours ? memory->bytes[map->text_colours + cell] : 0;
            vk_glyph_row_draw(rgb, memory->bytes[map->font + 8U * code + y % 8],
                              &foregrounds[colours & 15], &backgrounds[colours >> 4]);
        }
    }
}

bool vk_console_compose(const vk_console_memory *memory, vk_frame *frame, vk_diag *diag) {
    if (!vk_frame_prepare(frame, VK_CONSOLE_WIDTH, VK_CONSOLE_HEIGHT, diag))
        return false;
    if (vk_console_shows_graphics(memory))
        return compose_graphics(memory, frame, diag);
    compose_text(memory, frame);
    return true;
}
