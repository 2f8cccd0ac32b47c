/* How the machine is set up for a run: all that the user says of it, apart from the image. */
#ifndef VK_VERIFY_SETUP_H
#define VK_VERIFY_SETUP_H

#include "common/files.h"
#include "renderer/job.h"

enum { VK_ROM_ITEMS = 256 };

/* A file to put into memory. */
typedef struct {
    vk_bytes file;
    uint32_t address; /* an offset in bytes, or the CPU's bus address */
} vk_placed_file;

/* Zeros are the defaults. A file starts as a name alone; vk_setup_read() gives it its bytes. */
typedef struct {
    const vk_target *target; /* null: the image's name must tell it */
    int frame;
    int screen_width, screen_height;
    size_t vram_size;
    vk_placed_file *loads;
    size_t load_count;
    vk_bytes rom_font;
    vk_bytes *rom_maps;    /* VK_ROM_ITEMS files, or null */
    vk_bytes *rom_strings; /* VK_ROM_ITEMS texts, or null */
} vk_setup;

typedef struct {
    char text[400];
} vk_misfit;

/* Whether this setup can be used with an image called `path`, which is null if there is none. If
 * not, the user has asked for the impossible, and `why` says how. It reads no file. */
bool vk_setup_fits(const vk_setup *setup, const char *path, vk_misfit *why);

/* Reads the files that a fitting setup names, once for any number of images. They last as long as
 * `files`. */
bool vk_setup_read(vk_setup *setup, vk_files *files);

/* The bytes of memory that `target` has in this setup. */
size_t vk_setup_memory_size(const vk_setup *setup, const vk_target *target);

#endif
