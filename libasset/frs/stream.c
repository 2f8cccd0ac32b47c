#include "libasset/frs/stream.h"

#include <string.h>

enum { DEFINE_SPRITE = 0x02, SHOW_SPRITE = 0x04, FILL_MAP = 0x0A, WRITE_TEXT = 0x0C, START = 0x12 };

void vk_frs_put_sprite(vk_buf *out, int number, const vk_frs_sprite *sprite) {
    uint8_t command[] = {DEFINE_SPRITE, (uint8_t)number, sprite->colour};
    vk_buf_add(out, command, sizeof command);
    vk_buf_add(out, sprite->rows, sizeof sprite->rows);
}

void vk_frs_put_set(vk_buf *out, const vk_frs_set *set) {
    for (int number = 0; number < set->count; number++)
        vk_frs_put_sprite(out, number, &set->sprites[number]);
}

void vk_frs_put_slot(vk_buf *out, int number, int slot, int x, int y) {
    uint8_t command[] = {SHOW_SPRITE, (uint8_t)number, (uint8_t)slot, (uint8_t)x, (uint8_t)y};
    vk_buf_add(out, command, sizeof command);
}

void vk_frs_put_map(vk_buf *out, const uint8_t map[VK_FRS_CELLS]) {
    vk_buf_byte(out, FILL_MAP);
    vk_buf_add(out, map, VK_FRS_CELLS);
}

void vk_frs_put_text(vk_buf *out, int x, int y, const char *text) {
    uint8_t command[] = {WRITE_TEXT, (uint8_t)x, (uint8_t)y};
    vk_buf_add(out, command, sizeof command);
    vk_buf_add(out, text, strlen(text) + 1);
}

void vk_frs_put_start(vk_buf *out) {
    vk_buf_byte(out, START);
}
