/* The pixel pipeline, a stage at a time. */
#ifndef VK_RENDERER_MC1_PIPELINE_H
#define VK_RENDERER_MC1_PIPELINE_H

#include "renderer/mc1/machine.h"

/* Moves each column on by a stage, with every stage but the read. The column where the beam is
 * enters. */
void vk_mc1_pipeline_clock(vk_mc1_machine *machine);
/* The read of that same clock. It takes the bus if it asks for it and finds it free. */
void vk_mc1_pipeline_read(vk_mc1_machine *machine, int layer, vk_mc1_bus *bus);

/* Finishes the columns in flight ahead of their time, and leaves the pipeline empty. No program
 * may read or write in the next VK_MC1_BLEND clocks. */
void vk_mc1_pipeline_drain(vk_mc1_machine *machine);

#endif
