#include "renderer/job.h"

#include "renderer/console/console.h"
#include "renderer/mc1/mc1.h"

typedef bool family_renderer(const vk_render_job *job, vk_frame *frame, vk_diag *diag);

static family_renderer *const renderers[VK_FAMILY_COUNT] = {
    [VK_FAMILY_CONSOLE] = vk_console_render,
    [VK_FAMILY_MC1] = vk_mc1_render,
};

bool vk_render_frame(const vk_render_job *job, vk_frame *frame, vk_diag *diag) {
    family_renderer *render = renderers[job->target->family];
    if (!render)
        return vk_error(diag, VK_NOWHERE, "%s has no renderer", job->target->name);
    return render(job, frame, diag);
}
