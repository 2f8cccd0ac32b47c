/* The files that a linked scene is written as. */
#ifndef VK_LIBASSET_SCENE_OUTPUT_H
#define VK_LIBASSET_SCENE_OUTPUT_H

#include "libasset/scene/link.h"

#define VK_SCENE_FORMAT_NAMES "bin|c|h|s|asm|vcp|trace|spi"
typedef enum {
    VK_SCENE_BIN, /* the image, of whichever kind the machine has */
    VK_SCENE_C,
    VK_SCENE_H,
    VK_SCENE_S,
    VK_SCENE_ASM,
    VK_SCENE_VCP,
    VK_SCENE_TRACE,
    VK_SCENE_SPI
} vk_scene_format;

vk_scene_format vk_scene_format_by_name(const char *path);
/* Null if the target has the format; otherwise the targets that do. */
const char *vk_scene_format_needs(vk_scene_format format, const vk_target *target);

/* `name` is any text, from which the symbols are made. The files are left in link->files. */
bool vk_link_write(vk_link *link, const char *path, vk_scene_format format, const char *name);
bool vk_link_write_header(vk_link *link, const char *path, const char *name);
bool vk_link_write_map(const vk_link *link, const char *path);

#endif
