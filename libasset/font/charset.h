/* Which character each of a font's 256 codes shows. */
#ifndef VK_LIBASSET_FONT_CHARSET_H
#define VK_LIBASSET_FONT_CHARSET_H

#include <stdint.h>

#define VK_CHARSET_NAMES "latin1|cp437|cp1252"
typedef enum { VK_CHARSET_LATIN1, VK_CHARSET_CP437, VK_CHARSET_CP1252 } vk_charset;

const char *vk_charset_name(vk_charset charset);
/* The Unicode character of a code; 0 for a control code, or one that is not assigned. */
uint32_t vk_charset_character(vk_charset charset, int code);
/* The code of a Unicode character, or -1. */
int vk_charset_code(vk_charset charset, uint32_t character);

#endif
