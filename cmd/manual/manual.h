/* A tool's man page and shell completions, printed from its table while the project is built. */
#ifndef VK_CMD_MANUAL_MANUAL_H
#define VK_CMD_MANUAL_MANUAL_H

#include "cmd/cli/usage.h"

typedef struct {
    const char *name, *about;
} manual_warning;

/* The tool's own options and then the common ones, from 0; then null. */
const cli_option *manual_option(int n);
/* The warnings that the tool can give, from 0; then null. */
const manual_warning *manual_warning_at(int n);

void manual_print_man(void);
void manual_print_bash(void);
void manual_print_zsh(void);

#endif
