#include "cmd/cli/usage.h"

const cli_option cli_common_options[] = {
    {.name = "quiet", .letter = 'q', .help = "drop the notes"},
    {.name = "warn",
     .letter = 'W',
     .value = "WHAT",
     .help = "-Wno-NAME drops a warning; -Werror fails on any",
     .more = "Each warning ends with its name. -WNAME turns it on again, and -Wno-error undoes "
             "-Werror."},
    {.name = "help", .letter = 'h', .help = "show the options and some examples"},
    {.name = "version", .help = "show the version"},
    {0},
};
