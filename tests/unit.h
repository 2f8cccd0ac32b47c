/* cmocka with the headers that it needs first, and seeded random numbers. */
#ifndef VK_TESTS_UNIT_H
#define VK_TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* SplitMix64: any seed will do. */
static inline uint32_t random_word(uint64_t *state) {
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)((z ^ z >> 31) >> 32);
}

/* Both ends included. */
static inline int random_between(uint64_t *state, int low, int high) {
    return low + (int)(random_word(state) % (uint32_t)(high - low + 1));
}

#endif
