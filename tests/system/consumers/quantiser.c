/* Reduces three pixels, and prints the number of colours and the indices. */
#include <stdio.h>
#include <vidkit/asset.h>

int main(void) {
    static const uint8_t pixels[] = {255, 0, 0, 255, 0, 0, 255, 255, 255, 0, 0, 255};
    uint8_t palette[2 * 4], indices[3];
    vk_diag *diag = vk_diag_new(NULL, NULL);
    int used = diag ? vk_reduce_pixels(pixels, 3, 1, 2, palette, indices, diag) : 0;
    if (used)
        printf("%d %d %d %d\n", used, indices[0], indices[1], indices[2]);
    vk_diag_free(diag);
    return used == 0;
}
