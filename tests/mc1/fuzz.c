/* Any memory: the lint must survive it, and the fast path must equal the clock model. */
#include <stdlib.h>

#include "tests/fuzz/target.h"
#include "tests/mc1/both_paths.h"
#include "verify/lint/lint.h"

/* The header chooses the machine, the check and the probe. A small RAM makes jumps and rows land in
 * the input. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { HEADER = 4, VRAM = 1024 };
    if (size < HEADER)
        return 0;
    vk_render_job job = {.target = vk_target_of(VK_FAMILY_MC1, data[0] & 1),
                         .image = {data + HEADER, VK_MIN(size - HEADER, (size_t)VRAM), "fuzz"},
                         .frame = data[0] >> 4 == 15,
                         .screen_width = 640,
                         .screen_height = 480,
                         .vram_size = VRAM};
    if (data[0] & 2) {
        vk_diag diag = {0};
        if (!vk_lint_mc1(&job, NULL, NULL, &diag))
            abort();
        return 0;
    }
    path_comparison result = compare_paths(job, (vk_mc1_spot){data[1], data[2]});
    if (!result.ran || !result.same_pixels || !result.same_events)
        abort();
    return 0;
}
