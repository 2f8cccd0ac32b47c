#include "renderer/qnice/sprite.h"

static int position(const vk_qnice_model *model, uint16_t word) {
    int value = word & model->position_mask;
    return value >= model->first_negative ? value - model->position_mask - 1 : value;
}

vk_qnice_sprite vk_qnice_sprite_at(const vk_qnice_vga *vga, int number) {
    const vk_qnice_model *model = vga->model;
    uint16_t csr = vk_qnice_sprite_word(vga, number, VK_QNICE_SPRITE_CSR);
    vk_qnice_sprite sprite = {
        .number = number,
        .x = position(model, vk_qnice_sprite_word(vga, number, VK_QNICE_SPRITE_X)),
        .y = position(model, vk_qnice_sprite_word(vga, number, VK_QNICE_SPRITE_Y)),
        .pointer = vk_qnice_sprite_word(vga, number, VK_QNICE_SPRITE_POINTER) & model->pointer_mask,
        .csr = csr,
        .visible = csr & model->visible,
        .low_res = csr & VK_QNICE_LOW_RES,
        .behind = csr & VK_QNICE_BEHIND,
        .mirror_y = csr & model->mirror_y,
        .magnify_x = csr & model->magnify_x,
        .magnify_y = csr & model->magnify_y,
    };
    sprite.mirror_x = csr & model->mirror_x && (!sprite.low_res || model->mirrors_low_res_x);
    sprite.size = sprite.low_res ? 16 : 32;
    sprite.width = sprite.size << sprite.magnify_x;
    sprite.height = sprite.size << sprite.magnify_y;
    return sprite;
}

int vk_qnice_sprite_row(const vk_qnice_vga *vga, const vk_qnice_sprite *sprite, int y, int before) {
    if (!sprite->visible)
        return -1;
    bool low_res_layout =
        vga->model->has_neighbour_quirk ? vk_qnice_is_low_res(vga, before) : sprite->low_res;
    int last_line = ((low_res_layout ? 16 : 32) << sprite->magnify_y) - 1;
    int down = sprite->mirror_y ? last_line + sprite->y - y : y - sprite->y;
    int v = (down & vga->model->position_mask) >> sprite->magnify_y;
    if (v >= sprite->size)
        return -1;
    int group = low_res_layout ? v % 16 : v / 2;
    return sprite->pointer + 16 * group + (sprite->low_res ? 0 : 8 * (v % 2));
}
