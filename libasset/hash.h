/* For hash tables whose keys are words. */
#ifndef VK_LIBASSET_HASH_H
#define VK_LIBASSET_HASH_H

#include <stdint.h>

/* A slot among 2^bits, for `bits` from 1 to 32. The top bits of the product mix best. */
static inline uint32_t vk_hash_slot(uint32_t key, int bits) {
    return key * 0x9E3779B1U >> (32 - bits);
}

#endif
