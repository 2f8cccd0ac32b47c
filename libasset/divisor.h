/* For finding the grid that pixel art was drawn on. */
#ifndef VK_LIBASSET_DIVISOR_H
#define VK_LIBASSET_DIVISOR_H

#include <stdlib.h>

static inline long vk_common_divisor(long a, long b) {
    while (b != 0) {
        long rest = a % b;
        a = b;
        b = rest;
    }
    return labs(a);
}

#endif
