/* The MC1's video logic: `mc1` and `mc1-classic`. */
#ifndef VK_RENDERER_MC1_MC1_H
#define VK_RENDERER_MC1_MC1_H

#include "renderer/job.h"

#define VK_MC1_SCREEN_NAMES "640x480|800x600|1280x720|1920x1080"

typedef struct {
    int width, height, blank_clocks, blank_lines;
} vk_mc1_screen;

/* The job's choice, or else its target's. The screen is null if the machine has no such one. */
const vk_mc1_screen *vk_mc1_screen_of(const vk_render_job *job);
size_t vk_mc1_vram_size(const vk_render_job *job);

/* Reports a screen, a size of RAM or a frame number that the machine does not have, or an image
 * that is larger than the RAM. */
bool vk_mc1_check_job(const vk_render_job *job, vk_diag *diag);

/* As vk_render_frame(). Its only warnings are of undefined behaviour, by word address. */
bool vk_mc1_render(const vk_render_job *job, vk_frame *frame, vk_diag *diag);

#endif
