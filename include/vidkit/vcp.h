/* Assembles a video control program for the MC1. pkg-config: vidkit-vcp. */
#ifndef VIDKIT_VCP_H
#define VIDKIT_VCP_H

#include <stddef.h>
#include <stdint.h>
#include <vidkit/diag.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vk_vcp_program vk_vcp_program;

/* `target` is "mc1", "mc1-classic", or null to go by the source. Returns null after telling `diag`
 * why. */
vk_vcp_program *vk_vcp_assemble_file(const char *path, const char *target, vk_diag *diag);
/* Null is allowed. */
void vk_vcp_free(vk_vcp_program *program);

/* The words, in the host's byte order. They last until the program is freed. */
const uint32_t *vk_vcp_words(const vk_vcp_program *program, size_t *count);
/* The word address in VRAM where the first word belongs. */
uint32_t vk_vcp_origin(const vk_vcp_program *program);
/* The name of the target that the words are for. */
const char *vk_vcp_target(const vk_vcp_program *program);

#ifdef __cplusplus
}
#endif

#endif
