/* The pieces of C by which a generated header reaches a machine. In them "@" stands for the
 * scene's name. */
#ifndef VK_LIBASSET_SCENE_GLUE_H
#define VK_LIBASSET_SCENE_GLUE_H

typedef struct {
    const char *port, *port_name; /* the first parameter of every function */
    const char *port_about;
    int data_item_size;
    const char *data_about;
    const char *load;  /* the loader's body, which reads @_data */
    const char *put;   /* shows one `row` of `length` numbers at `x`, `y` */
    const char *clear; /* hides it */
} vk_glue;

/* The part that is alike for machines whose video memory a program writes directly. */
#define VK_MEMORY_GLUE                                                                             \
    .port = "volatile void *memory", .port_name = "memory",                                        \
    .port_about = "`memory` is the start of video memory, or of a copy of it.",                    \
    .data_item_size = 4,                                                                           \
    .data_about = "Runs: word offset, count, words. With bit 31 of the count, one word repeats.",  \
    .load = "    const uint32_t *at = @_data, *end = at + sizeof @_data / sizeof *at;\n"           \
            "    while (at < end) {\n"                                                             \
            "        volatile uint32_t *to = (volatile uint32_t *)memory + at[0];\n"               \
            "        uint32_t count = at[1] & 0x7FFFFFFFu, repeats = at[1] >> 31;\n"               \
            "        for (at += 2; count > 0; count--, at += !repeats)\n"                          \
            "            *to++ = *at;\n"                                                           \
            "        at += repeats;\n"                                                             \
            "    }\n"

#endif
