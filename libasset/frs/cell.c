#include "libasset/frs/cell.h"

#include <stdlib.h>
#include <string.h>

enum { COLOURS = 8, BLACK = 0, PIXELS = VK_FRS_SIDE * VK_FRS_SIDE };

static uint32_t rgba_of(unsigned colour) {
    return vk_rgba(colour & 1 ? 255 : 0, colour & 2 ? 255 : 0, colour & 4 ? 255 : 0, 255);
}

static unsigned colour_of(uint32_t rgba) {
    return (rgba >> 7 & 1) | (rgba >> 14 & 2) | (rgba >> 21 & 4);
}

static uint32_t clear_pixel(vk_frs_use use) {
    return use == VK_FRS_IN_CELL ? rgba_of(BLACK) : 0;
}

uint32_t vk_frs_pixel(const vk_frs_sprite *sprite, int x, int y, vk_frs_use use) {
    return sprite->rows[y] >> x & 1 ? rgba_of(sprite->colour) : clear_pixel(use);
}

/* Each pixel is made opaque or clear. */
static void gather(const vk_cell *cell, int left, int top, vk_frs_use use, uint32_t *pixels) {
    for (int i = 0; i < PIXELS; i++) {
        int x = left + i % VK_FRS_SIDE, y = top + i / VK_FRS_SIDE;
        uint32_t pixel = x < cell->width && y < cell->height ? vk_cell_row(cell, y)[x] : 0;
        pixels[i] = vk_channel(pixel, VK_ALPHA) < 128 ? clear_pixel(use) : pixel | rgba_of(BLACK);
    }
}

static uint32_t in_machine_depth(uint32_t pixel) {
    return pixel ? rgba_of(colour_of(pixel)) : 0;
}

static void set_bit(vk_frs_sprite *sprite, int pixel, unsigned colour) {
    sprite->rows[pixel / VK_FRS_SIDE] |= (uint8_t)(1 << pixel % VK_FRS_SIDE);
    sprite->colour = (uint8_t)colour;
}

/* Sets the bits that bring the sprite nearer to the pixels, and returns how far off it is. A tie in
 * a slot keeps the shape whole, except that black lines stay open. */
static uint32_t draw_in(const uint32_t *pixels, unsigned colour, vk_frs_use use,
                        vk_frs_sprite *sprite) {
    *sprite = (vk_frs_sprite){0};
    uint32_t error = 0;
    for (int i = 0; i < PIXELS; i++) {
        uint32_t set = vk_shade_distance(pixels[i], rgba_of(colour));
        uint32_t clear = vk_shade_distance(pixels[i], clear_pixel(use));
        if (set < clear || (set == clear && use == VK_FRS_IN_SLOT && colour_of(pixels[i])))
            set_bit(sprite, i, colour);
        error += VK_MIN(set, clear);
    }
    return error;
}

int vk_frs_pack(const vk_cell *cell, int x, int y, vk_frs_use use, vk_frs_sprite *sprite,
                vk_loss *loss) {
    uint32_t pixels[PIXELS], plain[PIXELS];
    bool seen[COLOURS] = {0};
    int colours = 0;
    gather(cell, x, y, use, pixels);
    for (int i = 0; i < PIXELS; i++) {
        plain[i] = in_machine_depth(pixels[i]);
        if (plain[i] != clear_pixel(use) && !seen[colour_of(plain[i])]) {
            seen[colour_of(plain[i])] = true;
            colours++;
        }
    }
    uint32_t least = UINT32_MAX;
    for (unsigned colour = 0; colour < COLOURS; colour++) {
        vk_frs_sprite tried;
        uint32_t error = draw_in(colours > 1 ? pixels : plain, colour, use, &tried);
        if (error < least) {
            least = error;
            *sprite = tried;
        }
    }
    for (int i = 0; i < PIXELS; i++)
        loss->distance += vk_shade_distance(
            plain[i], vk_frs_pixel(sprite, i % VK_FRS_SIDE, i / VK_FRS_SIDE, use));
    loss->pixels += PIXELS;
    return colours;
}

/* The mean of the channels that the colour lights. */
static uint32_t tone_in(uint32_t pixel, unsigned colour) {
    uint32_t sum = 0, channels = 0;
    for (int channel = VK_RED; channel <= VK_BLUE; channel++) {
        sum += (colour >> channel & 1) * vk_channel(pixel, channel);
        channels += colour >> channel & 1;
    }
    return sum / VK_MAX(channels, 1);
}

/* The colour whose mixes with black come nearest to the pixels. */
static unsigned colour_to_mix(const uint32_t *pixels) {
    unsigned best = BLACK;
    uint32_t least = UINT32_MAX;
    for (unsigned colour = BLACK + 1; colour < COLOURS; colour++) {
        uint32_t error = 0;
        for (int i = 0; i < PIXELS; i++) {
            uint32_t tone = tone_in(pixels[i], colour);
            error += vk_shade_distance(pixels[i], vk_rgba(tone, tone, tone, 255) & rgba_of(colour));
        }
        if (error < least) {
            least = error;
            best = colour;
        }
    }
    return best;
}

bool vk_frs_dither(const vk_cell *cell, int x, int y, vk_dither dither, vk_frs_sprite *sprite,
                   vk_loss *loss, vk_diag *diag) {
    static const vk_palette black_and_white = {.end = 2, .words = {0xFF000000, 0xFFFFFFFF}};
    uint32_t pixels[PIXELS], greys[PIXELS];
    gather(cell, x, y, VK_FRS_IN_CELL, pixels);
    unsigned colour = colour_to_mix(pixels);
    for (int i = 0; i < PIXELS; i++) {
        uint32_t tone = tone_in(pixels[i], colour);
        greys[i] = vk_rgba(tone, tone, tone, 255);
    }
    vk_image image = {.width = VK_FRS_SIDE, .height = VK_FRS_SIDE, .pixels = greys};
    vk_cell whole = vk_whole_picture(&image, NULL);
    vk_palette_rules rules = {&vk_space_rgba8888, 2, VK_CLEAR_IF_USED, "a sprite"};
    vk_colour_options options = {.dither = dither, .fixed = &black_and_white};
    vk_reduced bits;
    if (!vk_reduce(&whole, 1, &rules, &options, &bits, diag))
        return false;
    *sprite = (vk_frs_sprite){0};
    for (int i = 0; i < PIXELS; i++) {
        if (bits.indices[i])
            set_bit(sprite, i, colour);
        loss->distance += vk_shade_distance(pixels[i], rgba_of(bits.indices[i] ? colour : BLACK));
    }
    loss->pixels += PIXELS;
    free(bits.indices);
    return true;
}

int vk_frs_set_add(vk_frs_set *set, const vk_frs_sprite *sprite) {
    for (int number = 0; number < set->count; number++)
        if (memcmp(&set->sprites[number], sprite, sizeof *sprite) == 0)
            return number;
    if (set->count == VK_FRS_SPRITES)
        return -1;
    set->sprites[set->count] = *sprite;
    return set->count++;
}
