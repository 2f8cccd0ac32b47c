/* One QNICE sprite as sprite RAM holds it. */
#ifndef VK_LIBASSET_QNICE_SPRITE_H
#define VK_LIBASSET_QNICE_SPRITE_H

#include "common/image.h"

enum {
    VK_QNICE_SPRITES = 128,
    VK_QNICE_SPRITE_WORDS = 256,
    VK_QNICE_SPRITE_COLOURS = 16,
    VK_QNICE_HIRES_SIDE = 32,
    VK_QNICE_LOWRES_SIDE = 16
};

typedef struct {
    bool low_res;
    uint16_t bitmap[VK_QNICE_SPRITE_WORDS];
    uint16_t palette[VK_QNICE_SPRITE_COLOURS]; /* hi-res only */
} vk_qnice_sprite;

/* What became of a picture's colours. Start with {0}: each picture adds to it. */
typedef struct {
    int colours;            /* the most palette entries that one picture asked for */
    uint64_t squared_error; /* over 8-bit channels, beyond the machine's depth; 0 is exact */
    uint64_t pixels;
} vk_qnice_loss;

/* Packs a picture of at most 16x16 (low-res) or 32x32 (hi-res) into the top left corner, reducing
 * its colours if it must. A pixel is see-through below alpha 128. */
bool vk_qnice_pack_sprite(const vk_image *image, bool low_res, vk_qnice_sprite *sprite,
                          vk_qnice_loss *loss, vk_diag *diag);

#endif
