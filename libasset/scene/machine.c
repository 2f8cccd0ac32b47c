#include "libasset/scene/machine.h"

const vk_scene_machine *vk_scene_machine_of(const vk_target *target) {
    static const vk_scene_machine *const families[VK_FAMILY_COUNT] = {
        [VK_FAMILY_CONSOLE] = vk_console_scenes,
        [VK_FAMILY_MC1] = vk_mc1_scenes,
        [VK_FAMILY_QNICE] = vk_qnice_scenes,
        [VK_FAMILY_FRS] = vk_frs_scenes,
    };
    return &families[target->family][target->model];
}
