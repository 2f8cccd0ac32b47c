/* The portable loops. Those over whole groups of bytes are written for compilers to vectorise. */
#include "renderer/console/blocks.h"

#include <string.h>

enum { GROUP = 8 };

void vk_block_palette_init(vk_block_palette *palette, const uint8_t *bgra) {
    palette->bgra = bgra;
    memset(palette->opaque, 0, sizeof palette->opaque);
    memset(palette->clear, 0, sizeof palette->clear);
    for (int n = 0; n < 256; n++) {
        uint32_t word = vk_get_le32(bgra + 4 * n);
        bool opaque = word >> 24 == 255, clear = word == 0;
        palette->effect[n] = opaque | (uint64_t)clear << 32;
        palette->opaque[n / 128][n % 16] |= (uint8_t)(opaque << (n / 16 % 8));
        palette->clear[n / 128][n % 16] |= (uint8_t)(clear << (n / 16 % 8));
    }
}

static bool is_one_index(const uint8_t *group) {
    uint64_t indices;
    memcpy(&indices, group, GROUP);
    return indices == group[0] * UINT64_C(0x0101010101010101);
}

static uint64_t group_effect(const vk_block_palette *palette, const uint8_t *group) {
    if (is_one_index(group))
        return palette->effect[group[0]] * 0xFF;
    uint64_t effect = 0;
    for (int i = 0; i < GROUP; i++)
        effect |= palette->effect[group[i]] << i;
    return effect;
}

static void cover_span(vk_block_cover *cover, const vk_block_span *span) {
    for (int block = span->left / VK_BLOCK; span->blocks >> block; block++) {
        if (!(span->blocks >> block & 1))
            continue;
        const uint8_t *indices = span->indices + (block * VK_BLOCK - span->x);
        uint64_t effect = 0;
        for (int i = 0; i < VK_BLOCK; i += GROUP)
            effect |= group_effect(span->palette, indices + i) << i;
        vk_block_piece *piece =
            vk_block_record(cover, span, block, (uint32_t)effect, (uint32_t)(effect >> 32));
        if (piece)
            memcpy(piece->indices, indices, VK_BLOCK);
    }
}

static void blend_group(const uint8_t *restrict source, uint8_t *restrict bgra) {
    uint8_t through[4 * GROUP];
    for (int i = 0; i < GROUP; i++) {
        uint32_t four_times = (255U - source[4 * i + 3]) * 0x01010101U;
        memcpy(through + 4 * i, &four_times, 4);
    }
    for (int i = 0; i < 4 * GROUP; i++) {
        /* (n + 127) / 255, within 16 bits. */
        uint16_t product = (uint16_t)(bgra[i] * through[i] + 128);
        uint8_t below = (uint8_t)((uint16_t)(product + (product >> 8)) >> 8);
        uint8_t room = (uint8_t)(255 - source[i]);
        bgra[i] = (uint8_t)(source[i] + VK_MIN(below, room));
    }
}

static void paint_group(const vk_block_piece *piece, int first, uint8_t *bgra) {
    uint32_t shown = piece->shown >> first & 0xFF;
    if (!shown)
        return;
    uint32_t source[GROUP];
    for (int i = 0; i < GROUP; i++)
        memcpy(&source[i], piece->bgra + 4 * piece->indices[first + i], 4);
    if (shown == 0xFF && piece->opaque) {
        memcpy(bgra, source, sizeof source);
        return;
    }
    for (int i = 0; shown != 0xFF && i < GROUP; i++)
        source[i] &= 0U - (shown >> i & 1);
    blend_group((const uint8_t *)source, bgra);
}

static void paint_pieces(const vk_block_piece *pieces, size_t count, uint8_t *bgra) {
    while (count--)
        for (int i = 0; i < VK_BLOCK; i += GROUP)
            paint_group(&pieces[count], i, bgra + 4 * (pieces[count].x + i));
}

static void pack_row(const uint8_t *restrict bgra, uint8_t *restrict rgb) {
    for (int x = 0; x < VK_CONSOLE_WIDTH; x++) {
        rgb[3 * x] = bgra[4 * x + 2];
        rgb[3 * x + 1] = bgra[4 * x + 1];
        rgb[3 * x + 2] = bgra[4 * x];
    }
}

const vk_block_kernels vk_block_portable = {cover_span, paint_pieces, pack_row};
