/* What the hardware leaves undefined, and what is drawn instead. */
#ifndef VK_RENDERER_MC1_UNDEFINED_H
#define VK_RENDERER_MC1_UNDEFINED_H

#include "renderer/mc1/events.h"

typedef struct {
    char text[200];
} vk_mc1_complaint;

/* Whether the word of a VK_MC1_WORD_EXECUTES does something undefined. */
bool vk_mc1_is_undefined(const vk_mc1_event *event);

/* For one that does. */
vk_warning_id vk_mc1_undefined_warning(const vk_mc1_event *event);
vk_mc1_complaint vk_mc1_describe_undefined(const vk_mc1_event *event);

#endif
