/* A write trace: "ADDRESS VALUE" and "@line N" lines, with comments after ";". */
#ifndef VK_RENDERER_QNICE_TRACE_H
#define VK_RENDERER_QNICE_TRACE_H

#include "renderer/job.h"

/* Where the writes before the first @line land. */
enum { VK_QNICE_BEFORE_FRAME = -1 };

typedef struct {
    uint32_t offset; /* of the address in the text */
    int line;        /* of the text */
    uint16_t value;
    uint8_t number; /* of the register */
} vk_qnice_write;

typedef struct {
    vk_bytes text;
    vk_qnice_write *writes;
    size_t count;
    size_t *ends; /* from VK_QNICE_BEFORE_FRAME on: see vk_qnice_trace_end() */
} vk_qnice_trace;

/* `text` is as vk_text_decode() leaves it, and outlives the trace. Free the trace also after a
 * failure. */
bool vk_qnice_trace_parse(vk_qnice_trace *trace, vk_bytes text, vk_diag *diag);
void vk_qnice_trace_free(vk_qnice_trace *trace);

/* How many writes have landed when this screen line starts. */
static inline size_t vk_qnice_trace_end(const vk_qnice_trace *trace, int screen_line) {
    return trace->ends[screen_line - VK_QNICE_BEFORE_FRAME];
}

vk_place vk_qnice_trace_place(const vk_qnice_trace *trace, const vk_qnice_write *write);

#endif
