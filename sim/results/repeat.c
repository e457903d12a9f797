#include "results/repeat.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern const struct command command_run;

static bool takes_next_word(const struct syntax *syntax, const char *name)
{
    for (size_t i = 0; i < MAX_OPTION_LISTS && syntax->options[i]; i++) {
        for (const struct option_spec *option = syntax->options[i]; option->name; option++) {
            if (strcmp(option->name, name) == 0) {
                return option->value && option->value[0] != '[';
            }
        }
    }
    return false;
}

void add_command_words(struct word_list *words, const struct command *command,
                       const struct arguments *arguments, const char *const *omitted)
{
    word_list_add(words, "%s", command->name);
    for (size_t i = 0; i < arguments->given_count; i++) {
        const char *name = arguments->given[i].name;
        const char *value = arguments->given[i].value;
        const char *const *match = omitted;
        while (*match && strcmp(*match, name) != 0) {
            match++;
        }
        if (*match) {
            continue;
        }
        if (takes_next_word(&command->syntax, name) && value[0] != '-') {
            word_list_add(words, "--%s", name);
            word_list_add(words, "%s", value);
        } else {
            word_list_add(words, "--%s%s%s", name, value[0] != '\0' ? "=" : "", value);
        }
    }
}

static void print_words(struct word_list *words, FILE *out)
{
    char *line = word_list_to_shell(words);
    fputs(line, out);
    free(line);
    word_list_release(words);
}

void print_repeat_command(const struct arguments *arguments, const char *program, FILE *out)
{
    static const char *const outputs[] = {"json",    "out",   "png", "dump",
                                          "aux-log", "trace", "vcd", NULL};
    struct word_list words = {0};
    word_list_add(&words, "%s", program);
    add_command_words(&words, &command_run, arguments, outputs);
    print_words(&words, out);
}

void print_repeat_script(const struct arguments *arguments, FILE *out)
{
    char path[PATH_MAX];
    struct word_list words = {0};
    word_list_add(&words, "cd");
    word_list_add(&words, "%s", getcwd(path, sizeof path) ? path : ".");
    fputs("#!/bin/sh\n# Repeats the run. Further options, such as --trace=WINDOW, are passed on.\n",
          out);
    print_words(&words, out);
    fputs(" || exit 2\nexec ", out);
    print_repeat_command(arguments, realpath("/proc/self/exe", path) ? path : "panelsim", out);
    fputs(" \"$@\"\n", out);
}
