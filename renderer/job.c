#include "renderer/job.h"

#include "renderer/console/console.h"
#include "renderer/frs/frs.h"
#include "renderer/mc1/mc1.h"
#include "renderer/qnice/qnice.h"

typedef bool family_renderer(const vk_render_job *job, vk_frame *frame, vk_diag *diag);

static family_renderer *const renderers[VK_FAMILY_COUNT] = {
    [VK_FAMILY_CONSOLE] = vk_console_render,
    [VK_FAMILY_MC1] = vk_mc1_render,
    [VK_FAMILY_QNICE] = vk_qnice_render,
    [VK_FAMILY_FRS] = vk_frs_render,
};

bool vk_render_frame(const vk_render_job *job, vk_frame *frame, vk_diag *diag) {
    return renderers[job->target->family](job, frame, diag);
}
