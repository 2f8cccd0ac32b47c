#include "renderer/mc1/undefined.h"

#include <stdio.h>

static const vk_mc1_processor *processor_of(const vk_mc1_event *event) {
    return &event->machine->state.layers[event->layer].processor;
}

bool vk_mc1_is_undefined(const vk_mc1_event *event) {
    vk_mc1_command command = event->command;
    if (command.opcode == VK_MC1_RTS)
        return processor_of(event)->depth == 0;
    return command.opcode == VK_MC1_SETREG && command.operand == VK_MC1_CMODE &&
           !vk_mc1_mode_is_defined(command.value);
}

vk_warning_id vk_mc1_undefined_warning(const vk_mc1_event *event) {
    return event->command.opcode == VK_MC1_RTS ? VK_W_STRAY_RTS : VK_W_UNDEFINED_CMODE;
}

vk_mc1_complaint vk_mc1_describe_undefined(const vk_mc1_event *event) {
    vk_mc1_complaint complaint;
    if (event->command.opcode == VK_MC1_RTS) {
        const vk_mc1_processor *processor = processor_of(event);
        snprintf(complaint.text, sizeof complaint.text,
                 "rts with no jsr before it, on line %d: where the hardware goes is undefined "
                 "(here, to word 0x%X); call this code with jsr, or end with %s 32767 before it",
                 event->spot.y, processor->stack[processor->top], event->machine->model->line_wait);
    } else {
        snprintf(complaint.text, sizeof complaint.text,
                 "CMODE %u, set on line %d, is undefined (here it is drawn as CM_PAL8); the modes "
                 "are 0 to 5, CM_RGBA8888 to CM_PAL1",
                 event->command.value & 15, event->spot.y);
    }
    return complaint;
}
