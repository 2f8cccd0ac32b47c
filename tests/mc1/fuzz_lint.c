/* The lint must survive any memory. The first byte chooses the machine and the frame. A
 * small screen makes a run hundreds of times as quick. */
#include <stdlib.h>

#include "tests/fuzz/target.h"
#include "verify/lint/lint.h"

enum { HEADER = 4, VRAM = 1024 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const vk_mc1_screen screen = {
        .width = 80, .height = 12, .blank_clocks = 40, .blank_lines = 2};
    if (size < HEADER)
        return 0;
    vk_render_job job = {.target = vk_target_of(VK_FAMILY_MC1, data[0] & 1),
                         .image = {data + HEADER, VK_MIN(size - HEADER, (size_t)VRAM), "fuzz"},
                         .frame = data[0] >> 1 & 1,
                         .vram_size = VRAM};
    vk_diag diag = {0};
    if (!vk_lint_mc1_on(&screen, &job, NULL, NULL, &diag))
        abort();
    return 0;
}
