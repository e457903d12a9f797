/* Command-line options. Values are looked up by the option's long name. */
#ifndef SIM_CLI_ARGUMENTS_H
#define SIM_CLI_ARGUMENTS_H

#include "panelsim/error.h"

#include <stddef.h>
#include <stdint.h>

/* A list of these ends with one whose name is NULL. */
struct option_spec {
    const char *name;
    const char *value; /* its placeholder; NULL for a switch; "[=X]" if it may be left out */
    const char *help;
    char letter;
};

enum { MAX_OPTION_LISTS = 6, MAX_GIVEN_OPTIONS = 128 };

struct syntax {
    const struct option_spec *options[MAX_OPTION_LISTS];
    size_t min_operands, max_operands;
};

struct arguments {
    size_t operand_count;
    char **operands;
    size_t given_count;
    struct given_option {
        const char *name, *value, *placeholder;
    } given[MAX_GIVEN_OPTIONS];
};

/* Reads `words`, whose operands it moves to the front. */
bool arguments_parse(struct arguments *arguments, const struct syntax *syntax, size_t count,
                     char **words, struct ps_error *error);

/* The last value given: NULL if the option is absent, "" if it has no value. */
const char *argument(const struct arguments *arguments, const char *name);

/* The values of a repeated option in turn; NULL past the last. */
const char *argument_at(const struct arguments *arguments, const char *name, size_t index);

/* Gives an absent option this value, unless that is empty. */
void arguments_default(struct arguments *arguments, const char *name, const char *value);

/* Leaves `value` alone if the option is absent. */
bool argument_number(const struct arguments *arguments, const char *name, unsigned min,
                     unsigned max, unsigned *value, struct ps_error *error);

#endif
