#include "verify/inspect/inspector.h"

#include <string.h>

bool vk_inspect_check_pixel(const vk_inspection *inspection, int width, int height) {
    if (!inspection->pixel || (inspection->x < width && inspection->y < height))
        return true;
    return vk_error(inspection->diag, VK_IN_FILE(inspection->loaded->job.image.name),
                    "pixel %d,%d is off the %dx%d screen, whose last pixel is %d,%d", inspection->x,
                    inspection->y, width, height, width - 1, height - 1);
}

void vk_inspect_text_row(vk_tree *list, int row, const uint8_t *codes, size_t count) {
    size_t first = 0;
    while (first < count && (codes[first] == 0 || codes[first] == ' '))
        first++;
    if (first == count)
        return;
    while (codes[count - 1] == 0 || codes[count - 1] == ' ')
        count--;
    char *text = list ? vk_pool_copy(list->pool, codes + first, count - first) : NULL;
    if (!text)
        return;
    for (size_t i = first; i < count; i++)
        if (codes[i] < ' ' || codes[i] > '~')
            text[i - first] = codes[i] ? '.' : ' ';
    vk_tree *line = vk_tree_group(list, NULL);
    vk_tree_number(line, "row", row);
    vk_tree_number(line, "column", (int64_t)first);
    vk_tree_text(line, "string", "%s", text);
}

vk_tree *vk_inspect_region(vk_tree *list, const char *name, int items, int used) {
    vk_tree *row = vk_tree_group(list, NULL);
    vk_tree_text(row, "region", "%s", name);
    vk_tree_number(row, "items", items);
    vk_tree_number(row, "used", used);
    return row;
}

bool vk_is_all_zeros(const void *data, size_t size) {
    const uint8_t *bytes = data;
    return !size || (bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}
