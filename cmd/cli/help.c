#include "cmd/cli/help.h"

#include <stdio.h>
#include <string.h>

#include "cmd/cli/usage.h"

enum { HELP_COLUMN = 28, WIDTH = 80 };

static bool names_every_choice(const cli_option *option) {
    for (const char *choice = option->choices; *choice;) {
        char word[32];
        size_t length = strcspn(choice, "|");
        snprintf(word, sizeof word, "%.*s", (int)length, choice);
        if (!strstr(option->help, word))
            return false;
        choice += length + (choice[length] == '|');
    }
    return true;
}

static void add_option(vk_buf *out, const cli_option *option) {
    size_t start = out->size;
    if (option->letter)
        vk_buf_printf(out, "  -%c, --%s", option->letter, option->name);
    else
        vk_buf_printf(out, "      --%s", option->name);
    if (option->value)
        vk_buf_printf(out, " %s", option->value);
    size_t used = out->size - start;
    vk_buf_fill(out, ' ', used + 2 > HELP_COLUMN ? 2 : HELP_COLUMN - used);
    vk_buf_text(out, option->help);
    if (option->choices && !names_every_choice(option)) {
        size_t length = strlen(option->choices);
        if (out->size - start + length + 2 <= WIDTH)
            vk_buf_printf(out, ": %s", option->choices);
        else
            vk_buf_printf(out, "\n%*s", (int)VK_MIN(HELP_COLUMN + length, WIDTH), option->choices);
    }
    vk_buf_byte(out, '\n');
}

void cli_add_help(vk_buf *out) {
    vk_buf_printf(out, "%s: %s\nUsage: %s %s\n\n", cli_tool.name, cli_tool.summary, cli_tool.name,
                  cli_tool.synopsis);
    for (const cli_option *option = cli_tool.options; option->name; option++)
        add_option(out, option);
    for (const cli_option *option = cli_common_options; option->name; option++)
        add_option(out, option);
    vk_buf_text(out, "\nExamples:\n");
    for (const char *const *example = cli_tool.examples; *example; example++)
        vk_buf_printf(out, "  %s\n", *example);
}
