/* The lint must survive any memory. The first byte chooses the machine. */
#include <stdlib.h>

#include "tests/fuzz/target.h"
#include "verify/lint/lint.h"

enum { HEADER = 4, VRAM = 1024 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < HEADER)
        return 0;
    vk_render_job job = {.target = vk_target_of(VK_FAMILY_MC1, data[0] & 1),
                         .image = {data + HEADER, VK_MIN(size - HEADER, (size_t)VRAM), "fuzz"},
                         .screen_width = 640,
                         .screen_height = 480,
                         .vram_size = VRAM};
    vk_diag diag = {0};
    if (!vk_lint_mc1(&job, NULL, NULL, &diag))
        abort();
    return 0;
}
