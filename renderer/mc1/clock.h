/* The clock-by-clock model: the reference for everything else. */
#ifndef VK_RENDERER_MC1_CLOCK_H
#define VK_RENDERER_MC1_CLOCK_H

#include "renderer/mc1/machine.h"

/* The state starts as zeros, and ends just before the first clock of frame 0. */
void vk_mc1_power_on(vk_mc1_machine *machine);
void vk_mc1_clock(vk_mc1_machine *machine);

/* Moves the beam along its line, to the start of the next at the furthest. */
void vk_mc1_move_beam(vk_mc1_machine *machine, int columns);

#endif
