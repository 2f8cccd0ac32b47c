/* What a fuzz target defines. */
#ifndef VK_TESTS_FUZZ_TARGET_H
#define VK_TESTS_FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
