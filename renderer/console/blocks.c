/* The portable loops. Those over whole groups of bytes are written for compilers to vectorise. */
#include "renderer/console/blocks.h"

enum { GROUP = 8 };

void vk_block_palette_init(vk_block_palette *palette, const uint8_t *bgra) {
    palette->bgra = bgra;
    for (int n = 0; n < 256; n++) {
        uint32_t word = vk_get_le32(bgra + 4 * n);
        palette->effect[n] = (uint8_t)((word >> 24 == 255) | (word == 0) << 1);
    }
    for (int half = 0; half < 2; half++) {
        uint8_t opaque[16] = {0}, clear[16] = {0};
        for (int bit = 7; bit >= 0; bit--) {
            const uint8_t *effect = palette->effect + 128 * half + 16 * bit;
            for (int i = 0; i < 16; i++) {
                opaque[i] = (uint8_t)(2 * opaque[i] + effect[i] % 2);
                clear[i] = (uint8_t)(2 * clear[i] + effect[i] / 2);
            }
        }
        memcpy(palette->opaque[half], opaque, sizeof opaque);
        memcpy(palette->clear[half], clear, sizeof clear);
    }
}

void vk_block_span_init(vk_block_span *span, const vk_console_object *object,
                        const vk_block_palette *palette) {
    *span = (vk_block_span){.palette = palette, .x = object->x};
    for (int block = object->left / VK_BLOCK; block * VK_BLOCK < object->right; block++) {
        int x = block * VK_BLOCK;
        span->blocks |= 1U << block;
        span->inside[block] = UINT32_MAX << VK_MAX(object->left - x, 0) &
                              UINT32_MAX >> VK_MAX(x + VK_BLOCK - object->right, 0);
    }
}

static bool is_one_index(const uint8_t *group) {
    uint64_t indices;
    memcpy(&indices, group, GROUP);
    return indices == group[0] * UINT64_C(0x0101010101010101);
}

/* The mask of a group's opaque pixels, and 32 bits higher that of its clear ones. */
static uint64_t group_effect(const vk_block_palette *palette, const uint8_t *group) {
    static const uint64_t spread[] = {0, 1, UINT64_C(1) << 32};
    if (is_one_index(group))
        return spread[palette->effect[group[0]]] * 0xFF;
    uint64_t effect = 0;
    for (int i = 0; i < GROUP; i++)
        effect |= spread[palette->effect[group[i]]] << i;
    return effect;
}

static void cover_span(vk_block_cover *cover, const vk_block_span *span, const uint8_t *indices) {
    uint32_t blocks = span->blocks & cover->open_blocks;
    for (size_t block = (size_t)VK_MAX(span->x, 0) / VK_BLOCK; blocks >> block; block++) {
        if (!(blocks >> block & 1))
            continue;
        const uint8_t *at = indices + ((ptrdiff_t)block * VK_BLOCK - span->x);
        uint64_t effect = 0;
        for (int i = 0; i < VK_BLOCK; i += GROUP)
            effect |= group_effect(span->palette, at + i) << i;
        uint32_t drawn = span->inside[block] & ~(uint32_t)(effect >> 32);
        vk_block_record(cover, block, at, span->palette->bgra, drawn, (uint32_t)effect);
    }
}

static void look_up(const vk_block_piece *piece, uint32_t *restrict colours) {
    for (int first = 0; first < VK_BLOCK; first += GROUP) {
        const uint8_t *group = piece->indices + first;
        uint32_t colour;
        if (is_one_index(group)) {
            memcpy(&colour, piece->bgra + 4 * group[0], 4);
            for (int i = 0; i < GROUP; i++)
                colours[first + i] = colour;
            continue;
        }
        for (int i = 0; i < GROUP; i++)
            memcpy(&colours[first + i], piece->bgra + 4 * group[i], 4);
    }
}

static void blend(const uint8_t *restrict source, uint8_t *restrict bgra) {
    uint32_t through[VK_BLOCK];
    for (int i = 0; i < VK_BLOCK; i++)
        through[i] = (255U - (vk_get_le32(source + 4 * i) >> 24)) * 0x01010101U;
    for (int i = 0; i < 4 * VK_BLOCK; i++) {
        /* (n + 127) / 255, within 16 bits. */
        uint16_t product = (uint16_t)(bgra[i] * ((const uint8_t *)through)[i] + 128);
        uint8_t below = (uint8_t)((uint16_t)(product + (product >> 8)) >> 8);
        uint8_t room = (uint8_t)(255 - source[i]);
        bgra[i] = (uint8_t)(source[i] + VK_MIN(below, room));
    }
}

static void paint_piece(const vk_block_piece *piece, uint8_t *bgra) {
    static const uint32_t bits[GROUP] = {1, 2, 4, 8, 16, 32, 64, 128};
    uint32_t colours[VK_BLOCK];
    look_up(piece, colours);
    if (piece->drawn == UINT32_MAX && !piece->translucent) {
        memcpy(bgra, colours, sizeof colours);
        return;
    }
    for (int first = 0; piece->drawn != UINT32_MAX && first < VK_BLOCK; first += GROUP)
        for (int i = 0; i < GROUP; i++)
            colours[first + i] &= piece->drawn >> first & bits[i] ? UINT32_MAX : 0;
    blend((const uint8_t *)colours, bgra);
}

static void paint_pieces(const vk_block_piece *pieces, size_t count, uint8_t *bgra) {
    while (count--)
        paint_piece(&pieces[count], bgra + 4 * pieces[count].x);
}

static void pack_row(const uint8_t *restrict bgra, uint8_t *restrict rgb) {
    for (int x = 0; x < VK_CONSOLE_WIDTH; x++) {
        rgb[3 * x] = bgra[4 * x + 2];
        rgb[3 * x + 1] = bgra[4 * x + 1];
        rgb[3 * x + 2] = bgra[4 * x];
    }
}

const vk_block_kernels vk_block_portable = {cover_span, paint_pieces, pack_row};
