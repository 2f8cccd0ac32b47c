/* What the checks have found, kept until the run is over so that each cause is told once. */
#ifndef VK_VERIFY_LINT_FINDINGS_H
#define VK_VERIFY_LINT_FINDINGS_H

#include "libvcp/program.h"
#include "renderer/mc1/events.h"

enum { VK_LINT_MOST_OF_A_KIND = 10 };

typedef struct {
    vk_warning_id id;
    int layer;
    uint32_t address;
    /* Findings of one kind and layer are the same if this is. 0 asks for the word's statement. */
    uint32_t cause;
    int frame;
    bool is_guess;      /* it stands only if the layer never shows a row to judge it by */
    bool shows_opening; /* of a whole program, as a note */
    const char *remark; /* a note at another word, or null */
    uint32_t remark_address;
    int repeats; /* in the same frame */
    int others;  /* times that its kind was found after the limit was reached */
    char text[320];
} vk_lint_finding;

/* Start with the first three, and free `list`. */
typedef struct {
    const vk_render_job *job;
    const vk_vcp_program *program; /* or null */
    vk_diag *diag;
    vk_lint_finding *list;
    size_t count, capacity;
    bool shows_rows[VK_MC1_LAYERS];
    bool failed;
} vk_lint_findings;

/* `finding` has all but its counts and its text. Returns the kept copy, which lasts until the next
 * call, if it is new and needs that text; otherwise null. */
vk_lint_finding *vk_lint_add(vk_lint_findings *findings, const vk_mc1_machine *machine,
                             vk_lint_finding finding);
/* Does nothing with a null finding. */
void vk_lint_say(vk_lint_finding *finding, const char *format, ...) VK_PRINTF(2, 3);

/* Drops all that was found of a layer. */
void vk_lint_forget(vk_lint_findings *findings, int layer);

void vk_lint_report(const vk_lint_findings *findings);

/* VK_VCP_OUTSIDE if there is no source. */
vk_vcp_word_kind vk_lint_kind_at(const vk_lint_findings *findings, const vk_mc1_machine *machine,
                                 uint32_t address);

#endif
