/* The font that QNICE and FRS hold in ROM. */
#ifndef VK_RENDERER_ROM_FONT_H
#define VK_RENDERER_ROM_FONT_H

#include "renderer/job.h"

/* The job's ROM font, or else the project's own. Null, with an error, if its size is wrong. */
const uint8_t *vk_rom_font(const vk_render_job *job, vk_diag *diag);

#endif
