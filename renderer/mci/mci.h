/* MCI, the picture format of the MC1's SDK. */
#ifndef VK_RENDERER_MCI_MCI_H
#define VK_RENDERER_MCI_MCI_H

#include "renderer/job.h"

bool vk_is_mci(const uint8_t *data, size_t size);

/* Draws the picture at its own size, as the MC1's bottom layer shows it: alpha has no effect.
 * `frame` starts as {0}, and the caller frees it, also after a failure. */
bool vk_mci_render(vk_bytes file, vk_frame *frame, vk_diag *diag);

#endif
