/* The sprite unit: what a sprite's four words mean, and which pixels it has on a line. */
#ifndef VK_RENDERER_QNICE_SPRITE_H
#define VK_RENDERER_QNICE_SPRITE_H

#include "renderer/qnice/vga.h"

/* A sprite's words in the sprite RAM, and the CSR bits that both models agree on. */
enum { VK_QNICE_SPRITE_X, VK_QNICE_SPRITE_Y, VK_QNICE_SPRITE_POINTER, VK_QNICE_SPRITE_CSR };
enum { VK_QNICE_LOW_RES = 1 << 0, VK_QNICE_BEHIND = 1 << 1 };

typedef struct {
    int number;
    int x, y; /* negative where the sprite starts off the screen and wraps onto it */
    uint16_t pointer, csr;
    int size, width, height; /* of the image, and as magnified */
    bool visible, low_res, behind, mirror_x, mirror_y, magnify_x, magnify_y;
} vk_qnice_sprite;

/* Addresses are in the sprite RAM. */
typedef struct {
    uint16_t address;
    int index;               /* -1 in low-res */
    uint16_t colour_address; /* the same as `address` in low-res */
    uint16_t colour;
} vk_qnice_sprite_pixel;

static inline uint16_t vk_qnice_sprite_word(const vk_qnice_vga *vga, int number, int word) {
    return vga->sprite_ram[4 * number + word];
}

static inline bool vk_qnice_is_low_res(const vk_qnice_vga *vga, int number) {
    return vk_qnice_sprite_word(vga, number, VK_QNICE_SPRITE_CSR) & VK_QNICE_LOW_RES;
}

static inline int vk_qnice_neighbour(int number) {
    return (number + 1) % VK_QNICE_SPRITES;
}

/* The `y` of the sprites that are prepared during a line whose source line is `source_line`. */
static inline int vk_qnice_sprite_line(unsigned source_line) {
    return source_line == VK_QNICE_LINES - 1 ? 0 : (int)((source_line + 1) % VK_QNICE_POSITIONS);
}

vk_qnice_sprite vk_qnice_sprite_at(const vk_qnice_vga *vga, int number);

static inline const uint16_t *vk_qnice_sprite_colours(const vk_qnice_vga *vga, int number) {
    return vga->sprite_ram + VK_QNICE_SPRITE_COLOURS + 16 * number;
}

/* Where the row that the sprite shows on line `y` starts, or -1 if it shows none. `before` is the
 * sprite that the unit handled a clock earlier, which the hardware takes the row layout from. */
int vk_qnice_sprite_row(const vk_qnice_vga *vga, const vk_qnice_sprite *sprite, int y, int before);

/* The image's column that shows `i` pixels from the sprite's left edge. */
static inline int vk_qnice_sprite_column(const vk_qnice_sprite *sprite, int i) {
    int u = i >> sprite->magnify_x;
    return sprite->mirror_x ? sprite->size - 1 - u : u;
}

static inline vk_qnice_sprite_pixel
vk_qnice_sprite_pixel_at(const vk_qnice_vga *vga, const vk_qnice_sprite *sprite, int row, int u) {
    vk_qnice_sprite_pixel pixel = {.index = -1};
    pixel.address = (uint16_t)(VK_QNICE_SPRITE_BITMAPS | (row + (sprite->low_res ? u : u >> 2)));
    pixel.colour_address = pixel.address;
    if (!sprite->low_res) {
        pixel.index = vga->sprite_ram[pixel.address] >> (12 - 4 * (u & 3)) & 15;
        pixel.colour_address =
            (uint16_t)(VK_QNICE_SPRITE_COLOURS + 16 * sprite->number + pixel.index);
    }
    pixel.colour = vga->sprite_ram[pixel.colour_address];
    return pixel;
}

/* A pixel of the image as it is stored, with no mirror, magnification or quirk. */
static inline uint16_t vk_qnice_sprite_image_colour(const vk_qnice_vga *vga,
                                                    const vk_qnice_sprite *sprite, int u, int v) {
    return vk_qnice_sprite_pixel_at(vga, sprite, sprite->pointer + v * (sprite->low_res ? 16 : 8),
                                    u)
        .colour;
}

#endif
