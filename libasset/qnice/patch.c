/* The two colours of a cell, by k-means from the two pixels that lie furthest apart. */
#include <limits.h>

#include "libasset/qnice/fit.h"

enum { ROUNDS = 4 };

static int count_colours(const uint16_t *pixels) {
    int count = 0;
    for (int i = 0; i < VK_QNICE_CELL_PIXELS; i++) {
        int first = 0;
        while (pixels[first] != pixels[i])
            first++;
        count += first == i;
    }
    return count;
}

/* The pixel nearest to a colour for a `sign` of 1, and furthest from it for -1. */
static uint16_t extreme(const uint16_t *pixels, uint16_t from, int sign) {
    uint16_t best = pixels[0];
    int least = INT_MAX;
    for (int i = 0; i < VK_QNICE_CELL_PIXELS; i++) {
        int distance = sign * vk_qnice_distance(pixels[i], from);
        if (distance < least) {
            least = distance;
            best = pixels[i];
        }
    }
    return best;
}

static bool is_nearer_second(uint16_t pixel, const uint16_t pair[2]) {
    return vk_qnice_distance(pixel, pair[1]) < vk_qnice_distance(pixel, pair[0]);
}

static void move_to_means(const uint16_t *pixels, uint16_t pair[2]) {
    int sums[2][3] = {0}, counts[2] = {0};
    for (int i = 0; i < VK_QNICE_CELL_PIXELS; i++) {
        int side = is_nearer_second(pixels[i], pair);
        counts[side]++;
        for (int channel = 0; channel < 3; channel++)
            sums[side][channel] += vk_qnice_level(pixels[i], channel);
    }
    for (int side = 0; side < 2; side++) {
        if (!counts[side])
            continue;
        for (int channel = 0; channel < 3; channel++)
            sums[side][channel] = (sums[side][channel] + counts[side] / 2) / counts[side];
        pair[side] = vk_qnice_mix(sums[side]);
    }
}

void vk_patch_split(vk_patch *patch) {
    const uint16_t *pixels = patch->pixels;
    patch->colours = count_colours(pixels);
    uint16_t pair[2] = {extreme(pixels, pixels[0], -1), 0};
    pair[1] = extreme(pixels, pair[0], -1);
    if (patch->colours > 2) {
        for (int round = 0; round < ROUNDS; round++)
            move_to_means(pixels, pair);
        /* Colours that the picture has, so that a few stray pixels bring in no new ones. */
        for (int side = 0; side < 2; side++)
            pair[side] = extreme(pixels, pair[side], 1);
    }
    bool paper_side = is_nearer_second(pixels[0], pair);
    patch->paper = pair[paper_side];
    patch->ink = pair[!paper_side];
    patch->shape = (vk_glyph){0};
    for (int i = 0; i < VK_QNICE_CELL_PIXELS; i++)
        if (is_nearer_second(pixels[i], pair) != paper_side)
            vk_glyph_set(patch->shape.rows, i);
}
