#include "cli/arguments.h"

#include "base/parse.h"
#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

/* Finds the option that `word` names. `attached` gets the value of "--name=value" or "-xvalue". */
static const struct option_spec *find_option(const struct syntax *syntax, const char *word,
                                             const char **attached, struct ps_error *error)
{
    const bool is_long = word[1] == '-';
    const char *typed = word + (is_long ? 2 : 1);
    const size_t length = strcspn(typed, "=");
    char name[80];
    snprintf(name, sizeof name, "%.*s", (int)length, typed);
    struct ps_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < MAX_OPTION_LISTS && syntax->options[i]; i++) {
        for (const struct option_spec *option = syntax->options[i]; option->name; option++) {
            if (is_long && strcmp(name, option->name) == 0) {
                *attached = typed[length] == '=' ? typed + length + 1 : NULL;
                return option;
            }
            if (!is_long && option->letter == typed[0]) {
                *attached = typed[1] != '\0' ? typed + 1 : NULL;
                return option;
            }
            ps_suggestion_offer(&suggestion, option->name);
        }
    }
    ps_error_set(error, "unknown option '%s'", word);
    if (suggestion.best) {
        ps_error_append(error, " (did you mean '--%s'?)", suggestion.best);
    }
    return NULL;
}

/* Takes the option at words[*at], and its value. */
static bool take_option(struct arguments *arguments, const struct syntax *syntax, size_t count,
                        char **words, size_t *at, struct ps_error *error)
{
    const char *value = NULL;
    const struct option_spec *option = find_option(syntax, words[*at], &value, error);
    if (!option) {
        return false;
    }
    if (value && !option->value) {
        return PS_FAIL(error, "--%s takes no value", option->name);
    }
    const bool needs_value = option->value && option->value[0] != '[';
    if (needs_value && !value && *at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0) {
        value = words[++*at];
    }
    if (needs_value && (!value || value[0] == '\0')) {
        return PS_FAIL(error, "--%s needs a value: %s", option->name, option->value);
    }
    if (arguments->given_count == MAX_GIVEN_OPTIONS) {
        return PS_FAIL(error, "more than %d options", MAX_GIVEN_OPTIONS);
    }
    arguments->given[arguments->given_count++] =
        (struct given_option){option->name, value ? value : "", option->value};
    return true;
}

bool arguments_parse(struct arguments *arguments, const struct syntax *syntax, size_t count,
                     char **words, struct ps_error *error)
{
    *arguments = (struct arguments){.operands = words};
    bool options_ended = false;
    for (size_t at = 0; at < count; at++) {
        if (options_ended || words[at][0] != '-' || words[at][1] == '\0') {
            words[arguments->operand_count++] = words[at];
        } else if (strcmp(words[at], "--") == 0) {
            options_ended = true;
        } else if (!take_option(arguments, syntax, count, words, &at, error)) {
            return false;
        }
    }
    if (arguments->operand_count > syntax->max_operands) {
        return PS_FAIL(error, "unexpected argument '%s'", words[syntax->max_operands]);
    }
    if (arguments->operand_count < syntax->min_operands) {
        return PS_FAIL(error, "an argument is missing");
    }
    return true;
}

const char *argument(const struct arguments *arguments, const char *name)
{
    for (size_t i = arguments->given_count; i-- > 0;) {
        if (strcmp(arguments->given[i].name, name) == 0) {
            return arguments->given[i].value;
        }
    }
    return NULL;
}

const char *argument_at(const struct arguments *arguments, const char *name, size_t index)
{
    for (size_t i = 0; i < arguments->given_count; i++) {
        if (strcmp(arguments->given[i].name, name) == 0 && index-- == 0) {
            return arguments->given[i].value;
        }
    }
    return NULL;
}

void arguments_default(struct arguments *arguments, const char *name, const char *value)
{
    if (value[0] != '\0' && !argument(arguments, name) &&
        arguments->given_count < MAX_GIVEN_OPTIONS) {
        arguments->given[arguments->given_count++] = (struct given_option){name, value, NULL};
    }
}

bool argument_number(const struct arguments *arguments, const char *name, unsigned min,
                     unsigned max, unsigned *value, struct ps_error *error)
{
    const char *text = argument(arguments, name);
    uint64_t number = *value;
    if (text && !ps_parse_unsigned(text, min, max, &number)) {
        return PS_FAIL(error, "--%s takes a whole number from %u to %u, not '%s'", name, min, max,
                       text);
    }
    *value = (unsigned)number;
    return true;
}
