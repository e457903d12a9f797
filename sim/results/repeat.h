/* Commands that repeat what was run. */
#ifndef SIM_RESULTS_REPEAT_H
#define SIM_RESULTS_REPEAT_H

#include "cli/command.h"
#include "io/word_list.h"

#include <stdio.h>

/* Adds the command's name and the options given, apart from `omitted`, which ends with NULL. */
void add_command_words(struct word_list *words, const struct command *command,
                       const struct arguments *arguments, const char *const *omitted);

/* The `run` without its outputs, as a line for the shell. */
void print_repeat_command(const struct arguments *arguments, const char *program, FILE *out);

/* A script that repeats it from any folder, with this very program. */
void print_repeat_script(const struct arguments *arguments, FILE *out);

#endif
