#include "cmd/cli/usage.h"

static const cli_option options[] = {
    {.name = "target",
     .letter = 't',
     .value = "TARGET",
     .help = "the machine (required)",
     .choices = "mc1|mc1-classic"},
    {.name = "org",
     .value = "N",
     .help = "the word address of the first word",
     .more = "The default is vcpasm's: 4 on mc1 and 0 on mc1-classic. For a file named .vram it is "
             "0. Give 0 for any other memory image."},
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "where the source goes (default: standard output)"},
    CLI_OPTION_DEPFILE,
    {0},
};

static const char *const examples[] = {
    "vcpdis -t mc1 demo.bin",
    "vcpdis -t mc1 --org 0 vram-dump.bin -o dump.vcp",
    NULL,
};

const cli_usage cli_tool = {
    .name = "vcpdis",
    .summary = "turn the words of a video control program back into source",
    .synopsis = "[options] -t TARGET BINARY",
    .description =
        "vcpdis reads little-endian words and prints source with labels, register names and "
        "colours. It follows the program from its entry points to tell commands from data. A word "
        "that no command spells exactly comes out as .word, so vcpasm makes the same words from "
        "the source again.\n\n"
        "A file whose name ends in .gz is unpacked first.",
    .options = options,
    .examples = examples,
    .see_also = "vcp(5), vcpasm(1), vidinspect(1)",
};
