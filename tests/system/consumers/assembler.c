/* Assembles the source that it is given, and prints the origin and the first word. */
#include <stdio.h>
#include <vidkit/vcp.h>

int main(int argc, char **argv) {
    vk_diag *diag = vk_diag_new(NULL, NULL);
    vk_vcp_program *program = diag && argc == 2 ? vk_vcp_assemble_file(argv[1], NULL, diag) : NULL;
    size_t count = 0;
    const uint32_t *words = program ? vk_vcp_words(program, &count) : NULL;
    if (count)
        printf("%s %u %08x\n", vk_vcp_target(program), (unsigned)vk_vcp_origin(program),
               (unsigned)words[0]);
    vk_vcp_free(program);
    vk_diag_free(diag);
    return count == 0;
}
