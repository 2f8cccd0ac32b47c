#include "verify/lint/findings.h"

#include <stdio.h>

#define OPENING                                                                                    \
    "layer 2 starts at word 8 whether or not it is wanted, so a whole program begins like this:\n" \
    "    .org    4\n"                                                                              \
    "    jmp     main            ; layer 1\n"                                                      \
    "    .org    8\n"                                                                              \
    "    waity   32767           ; layer 2, idle\n"                                                \
    "main:"

vk_vcp_word_kind vk_lint_kind_at(const vk_lint_findings *findings, const vk_mc1_machine *machine,
                                 uint32_t address) {
    return findings->program ? vk_vcp_kind_at(findings->program, address & machine->vram_mask)
                             : VK_VCP_OUTSIDE;
}

/* A binary has its loops unrolled, so there the same command, whatever its operands, is one cause.
 */
static uint32_t cause_of(const vk_lint_findings *findings, const vk_mc1_machine *machine,
                         uint32_t address) {
    uint32_t statement = findings->program ? vk_vcp_statement_at(findings->program, address) : 0;
    return statement ? statement : ~(vk_mc1_word_at(machine, address) >> 24);
}

vk_lint_finding *vk_lint_add(vk_lint_findings *findings, const vk_mc1_machine *machine,
                             vk_lint_finding finding) {
    finding.address &= machine->vram_mask;
    finding.remark_address &= machine->vram_mask;
    if (!finding.cause)
        finding.cause = cause_of(findings, machine, finding.address);
    vk_lint_finding *last = NULL;
    int of_kind = 0;
    for (size_t i = 0; i < findings->count; i++) {
        vk_lint_finding *old = &findings->list[i];
        if (old->id != finding.id || old->layer != finding.layer ||
            old->is_guess != finding.is_guess)
            continue;
        if (old->cause == finding.cause) {
            old->repeats += old->frame == finding.frame;
            return NULL;
        }
        last = old;
        of_kind++;
    }
    if (last && of_kind == VK_LINT_MOST_OF_A_KIND) {
        last->others += last->frame == finding.frame;
        return NULL;
    }
    if (findings->failed ||
        !VK_GROW(findings->diag, findings->list, findings->capacity, findings->count + 1)) {
        findings->failed = true;
        return NULL;
    }
    findings->list[findings->count] = finding;
    return &findings->list[findings->count++];
}

void vk_lint_say(vk_lint_finding *finding, const char *format, ...) {
    if (!finding)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->text, sizeof finding->text, format, arguments);
    va_end(arguments);
}

void vk_lint_forget(vk_lint_findings *findings, int layer) {
    size_t kept = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (findings->list[i].layer != layer)
            findings->list[kept++] = findings->list[i];
    findings->count = kept;
}

/* A word as a message names it: by its source line if it has one, or else by a prefix. */
typedef struct {
    vk_place place;
    bool has_source;
    char prefix[24];
} whereabouts;

static whereabouts locate(const vk_lint_findings *findings, uint32_t address) {
    const vk_vcp_program *program = findings->program;
    if (program && vk_vcp_kind_at(program, address) != VK_VCP_OUTSIDE)
        return (whereabouts){.place = vk_vcp_place_at(program, address), .has_source = true};
    whereabouts word = {.place = VK_IN_FILE(findings->job->image.name)};
    snprintf(word.prefix, sizeof word.prefix, "word 0x%X: ", address);
    return word;
}

static void report(const vk_lint_findings *findings, const vk_lint_finding *finding) {
    vk_diag *diag = findings->diag;
    whereabouts word = locate(findings, finding->address);
    vk_place file = VK_IN_FILE(word.place.file);
    vk_warning(diag, word.place, finding->id, "%s%s", word.prefix, finding->text);
    if (word.has_source)
        vk_vcp_report_chain(findings->program, finding->address, diag);
    if (finding->remark) {
        whereabouts other = locate(findings, finding->remark_address);
        vk_detail(diag, other.place, "%s%s", other.prefix, finding->remark);
    }
    if (finding->shows_opening)
        vk_detail(diag, file, OPENING);
    if (finding->frame > 0)
        vk_detail(diag, file, "it first happens in frame %d", finding->frame);
    if (finding->repeats)
        vk_detail(diag, file, "it happens %d more time%s in the frame", finding->repeats,
                  VK_PLURAL(finding->repeats));
    if (finding->others)
        vk_detail(diag, file, "and %d more time%s at other commands, which are not listed",
                  finding->others, VK_PLURAL(finding->others));
}

void vk_lint_report(const vk_lint_findings *findings) {
    for (size_t i = 0; i < findings->count; i++)
        if (!findings->list[i].is_guess || !findings->shows_rows[findings->list[i].layer])
            report(findings, &findings->list[i]);
}
