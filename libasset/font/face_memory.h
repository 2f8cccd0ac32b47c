/* FreeType's memory. After a failed allocation FreeType may crash, or carry on with part of a font
 * missing, so it is never told of one: the allocator jumps out, and frees every block itself. */
#ifndef VK_LIBASSET_FONT_FACE_MEMORY_H
#define VK_LIBASSET_FONT_FACE_MEMORY_H

#include <ft2build.h>
#include <stdbool.h>
#include FT_FREETYPE_H

/* Calls `work`, which must take memory from nowhere else. False if that ran out. */
bool vk_with_face_memory(void (*work)(FT_Memory memory, void *user), void *user);

#endif
