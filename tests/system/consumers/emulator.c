/* Draws a console frame as an emulator would, and prints its size and first pixel. */
#include <stdio.h>
#include <vidkit/render.h>

static void print_message(void *user, vk_severity severity, const char *text) {
    (void)user;
    (void)severity;
    fprintf(stderr, "%s\n", text);
}

int main(void) {
    static uint8_t memory[1 << 20];
    memory[0xFE000] = 0x80; /* the top left pixel of glyph 0, which fills the text screen */

    vk_diag *diag = vk_diag_new(print_message, NULL);
    vk_renderer *renderer = diag ? vk_renderer_new("console1", diag) : NULL;
    int width = 0, height = 0;
    const uint8_t *rgb =
        renderer ? vk_renderer_draw(renderer, memory, sizeof memory, &width, &height) : NULL;
    if (rgb)
        printf("%dx%d %d %d\n", width, height, rgb[0], rgb[3]);
    vk_renderer_free(renderer);
    vk_diag_free(diag);
    return width == 0;
}
