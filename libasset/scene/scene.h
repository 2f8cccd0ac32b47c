/* A scene file, read for one target: see docs/scenes.md. */
#ifndef VK_LIBASSET_SCENE_SCENE_H
#define VK_LIBASSET_SCENE_SCENE_H

#include "libasset/colour/reduce.h"
#include "libasset/font/font.h"
#include "libasset/scene/machine.h"

enum { VK_LIMIT_TEXTS = 10000, VK_NOT_GIVEN = -1 };

/* It follows the values of vk_fit. */
enum { VK_FIT_SPLIT = VK_FIT_SCALE + 1 };

typedef struct {
    vk_place place;
    const char *name;  /* as given, else a picture's file name; else null */
    const char *label; /* the name as it goes into identifiers, unlike any other of the scene's */
} vk_entry;

typedef struct {
    vk_entry entry;
    vk_role role;
    const char *path;
    vk_place path_place, cell_place, frame_place, frames_place;
    int x, y, z;
    bool visible, behind, exact;
    vk_sheet sheet;
    int frame; /* the cell that is shown, or VK_NOT_GIVEN */
    bool all_frames;
    int *frames;
    int frame_count;
    const uint32_t *transparent; /* or null */
    int fit;                     /* a vk_fit, or VK_FIT_SPLIT */
    int mode;                    /* among the machine's, or VK_NOT_GIVEN */
    int scale;
    vk_dither dither;
} vk_picture_entry;

typedef struct {
    vk_entry entry;
    const char *string;
    vk_place string_place;
    int column, row;
    uint32_t colours[2]; /* ink and paper */
} vk_text_entry;

typedef struct {
    const char *file; /* as messages call it */
    const vk_target *target;
    const vk_scene_machine *machine;
    vk_picture_entry *pictures; /* the backgrounds, then the sprites */
    int picture_count;
    vk_text_entry *texts;
    int text_count;
    const char *font_path; /* null for the built-in font */
    vk_place font_place;
    vk_font_options font;
    bool graphics;
    int refresh;
} vk_scene;

/* `target` overrides the scene's own, unless it is null. The scene lasts as long as `pool`. */
bool vk_scene_read(vk_files *files, const char *path, const vk_target *target, vk_pool *pool,
                   vk_scene *scene);

/* Names the pictures that were given no name, and gives every named entry its label. */
bool vk_scene_name_entries(vk_scene *scene, vk_pool *pool);

static inline uint32_t vk_colour_of_hex(uint32_t rrggbb) {
    return vk_rgba(rrggbb >> 16 & 255, rrggbb >> 8 & 255, rrggbb & 255, 255);
}

#endif
