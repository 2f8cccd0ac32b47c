/* From the command line to the options that were given. */
#ifndef VK_CMD_CLI_PARSE_H
#define VK_CMD_CLI_PARSE_H

#include "cmd/cli/cli.h"

struct cli_given {
    const cli_option *option;
    const char *value; /* "" for a flag */
};

/* Fills in the options and operands, and applies -q and -W. */
cli_status cli_parse(cli *c, int argc, char **argv);

#endif
