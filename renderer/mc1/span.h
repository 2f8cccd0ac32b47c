/* The fast path: whole spans of columns, wherever no program runs and no read goes wrong. */
#ifndef VK_RENDERER_MC1_SPAN_H
#define VK_RENDERER_MC1_SPAN_H

#include "renderer/mc1/machine.h"

/* Does what vk_mc1_clock() would, for as many clocks as it can, which may be none. It never ends a
 * frame. Returns how many clocks vk_mc1_clock() should run next, within the same frame: 1 or more.
 */
int vk_mc1_run_spans(vk_mc1_machine *machine);

#endif
