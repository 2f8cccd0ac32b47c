#include <stdio.h>
#include <string.h>

#include "cmd/manual/manual.h"

static bool takes(const cli_option *option, const char *kind) {
    return strstr(option->value, kind) != NULL;
}

static void print_choices(const char *choices) {
    for (; *choices; choices++)
        putchar(*choices == '|' ? ' ' : *choices);
}

static void print_warning_words(const char *prefix) {
    printf("%serror", prefix);
    for (int n = 0; manual_warning_at(n); n++)
        printf(" %sno-%s", prefix, manual_warning_at(n)->name);
}

static void print_bash_value(const cli_option *option) {
    printf("    --%s", option->name);
    if (option->letter)
        printf(" | -%c", option->letter);
    if (option->choices || option->letter == 'W') {
        fputs(") action=(-W '", stdout);
        if (option->choices)
            print_choices(option->choices);
        else
            print_warning_words("");
        puts("') ;;");
    } else {
        puts(takes(option, "DIR")    ? ") action=(-d) ;;"
             : takes(option, "FILE") ? ") action=(-f) ;;"
                                     : ") return ;;");
    }
}

void manual_print_bash(void) {
    printf("# bash completion for %s\n_vidkit_%s() {\n", cli_tool.name, cli_tool.name);
    puts("    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} "
         "action=(-f)\n"
         "    COMPREPLY=()\n"
         "    [[ $word != = ]] || word=\n"
         "    [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    case $before in");
    for (int n = 0; manual_option(n); n++)
        if (manual_option(n)->value)
            print_bash_value(manual_option(n));
    fputs("    *) [[ $word != -* ]] || action=(-W '", stdout);
    for (int n = 0; manual_option(n); n++)
        printf("--%s ", manual_option(n)->name);
    print_warning_words("-W");
    puts(
        "') ;;\n"
        "    esac\n"
        "    while IFS= read -r word; do COMPREPLY+=(\"$word\"); done < <(compgen \"${action[@]}\" "
        "-- \"$word\")\n"
        "}");
    printf("complete -o filenames -F _vidkit_%s %s\n", cli_tool.name, cli_tool.name);
}

static void print_zsh_text(const char *text) {
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            printf("%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
    }
}

static void print_zsh_option(const cli_option *option) {
    if (option->letter)
        printf("    '*'{-%c%s,--%s%s}'[", option->letter, option->value ? "+" : "", option->name,
               option->value ? "=" : "");
    else
        printf("    '*--%s%s[", option->name, option->value ? "=" : "");
    print_zsh_text(option->help);
    putchar(']');
    if (option->value) {
        putchar(':');
        print_zsh_text(option->value);
        if (option->choices || option->letter == 'W') {
            fputs(":(", stdout);
            if (option->choices)
                print_choices(option->choices);
            else
                print_warning_words("");
            putchar(')');
        } else {
            fputs(takes(option, "DIR")    ? ":_files -/"
                  : takes(option, "FILE") ? ":_files"
                                          : ": ",
                  stdout);
        }
    }
    puts("' \\");
}

void manual_print_zsh(void) {
    printf("#compdef %s\n_arguments -s -S \\\n", cli_tool.name);
    for (int n = 0; manual_option(n); n++)
        print_zsh_option(manual_option(n));
    puts("    '*:file:_files'");
}
