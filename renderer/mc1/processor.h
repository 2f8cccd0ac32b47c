/* A layer's video control processor. */
#ifndef VK_RENDERER_MC1_PROCESSOR_H
#define VK_RENDERER_MC1_PROCESSOR_H

#include "renderer/mc1/machine.h"

/* All that it does in a frame's first clock. */
void vk_mc1_processor_restart(vk_mc1_machine *machine, int layer);
/* Any other clock. It takes the bus if it asks for it and finds it free. */
void vk_mc1_processor_clock(vk_mc1_machine *machine, int layer, vk_mc1_bus *bus);
/* Begins each clock: the write that executed two clocks ago is now seen. */
void vk_mc1_processor_land_write(vk_mc1_machine *machine, int layer);

/* For how many clocks, from this one, it will do nothing at all; INT_MAX for the rest of the
 * frame. */
int vk_mc1_processor_sleep(const vk_mc1_machine *machine, int layer);

#endif
