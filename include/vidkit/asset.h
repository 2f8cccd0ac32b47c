/* Reduces a picture to a palette, as png2bg does. pkg-config: vidkit-asset. */
#ifndef VIDKIT_ASSET_H
#define VIDKIT_ASSET_H

#include <stdint.h>
#include <vidkit/diag.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Pixels and palette entries are red, green, blue and alpha bytes, not premultiplied. `palette` has
 * room for `colours` entries, from 1 to 256, and `indices` for a byte a pixel. Colours that fit are
 * kept exactly; alpha 0 and 255 always are. Entry 0 is the transparent one if a pixel needs it.
 * Returns the number of entries used, or 0 after telling `diag` why. */
int vk_reduce_pixels(const uint8_t *pixels, int width, int height, int colours, uint8_t *palette,
                     uint8_t *indices, vk_diag *diag);

#ifdef __cplusplus
}
#endif

#endif
