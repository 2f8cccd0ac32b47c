/* A program as files. */
#ifndef VK_LIBVCP_OUTPUT_H
#define VK_LIBVCP_OUTPUT_H

#include "libvcp/program.h"

#define VK_VCP_FORMAT_NAMES "auto|bin|asm|c|hex|vram"

typedef enum {
    VK_VCP_AS_AUTO, /* by the output's extension */
    VK_VCP_AS_BIN,
    VK_VCP_AS_ASM,
    VK_VCP_AS_C,
    VK_VCP_AS_HEX,
    VK_VCP_AS_VRAM
} vk_vcp_format;

/* The format that VK_VCP_AS_AUTO stands for. */
vk_vcp_format vk_vcp_format_for(const char *path);

/* `format` is not VK_VCP_AS_AUTO, and `name` is the symbol of the asm and c formats. It may take
 * the program's words away, to spare a copy of up to 64 MiB. */
bool vk_vcp_write(vk_vcp_program *program, vk_files *files, const char *path, vk_vcp_format format,
                  const char *name);

/* These two need a program that was assembled with keep_source. */
void vk_vcp_add_listing(const vk_vcp_program *program, vk_buf *out);
void vk_vcp_add_symbols(const vk_vcp_program *program, vk_buf *out);

#endif
