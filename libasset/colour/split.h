/* A first palette: samples cut in two again and again, each time along the principal axis. */
#ifndef VK_LIBASSET_COLOUR_SPLIT_H
#define VK_LIBASSET_COLOUR_SPLIT_H

#include "libasset/colour/histogram.h"

/* Joining two masses adds this times their squared distance to the error, in sixteenths. */
static inline uint64_t vk_joint_weight(uint64_t one, uint64_t other) {
    return 16 * one * other / (one + other);
}

/* Some samples, and the best way to cut them. */
typedef struct {
    vk_sample *samples;
    size_t count, first_count; /* the first half is moved to the front */
    vk_point centre, halves[2];
    uint64_t gain; /* by how much the cut lowers the error; 0 if there is no cut */
} vk_group;

/* There must be a sample. A centre is opaque if any of its samples is. */
vk_group vk_group_of(vk_sample *samples, size_t count);

/* Reorders the samples. Returns the number of centres, which is `wanted` if there are enough. */
int vk_split(vk_sample *samples, size_t count, int wanted, vk_point *centres);

#endif
