/* Picks the command, and prints the help. */
#include "base/numbers.h"
#include "base/suggest.h"
#include "cli/command.h"
#include "cli/overwrite.h"
#include "panelsim/version.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#define COMMAND(name) extern const struct command command_##name;
#include "commands.inc"
#undef COMMAND

static const struct command *const commands[] = {
#define COMMAND(name) &command_##name,
#include "commands.inc"
#undef COMMAND
};

static void print_overview(FILE *out)
{
    fputs("panelsim checks LVDS and eDP panel links, bit by bit, in simulation.\n\n"
          "Usage: panelsim COMMAND [OPTIONS]\n\nCommands:\n",
          out);
    for (size_t i = 0; i < PS_COUNT(commands); i++) {
        fprintf(out, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\nExamples:\n", out);
    for (size_t i = 0; i < PS_COUNT(commands); i++) {
        fprintf(out, "  %.*s\n", (int)strcspn(commands[i]->examples, "\n"), commands[i]->examples);
    }
    fputs("\nExit status: 0 passed; 1 a check failed; 2 the command or an input was unusable.\n"
          "'panelsim COMMAND --help' lists a command's options; --version prints the version.\n",
          out);
}

static void print_option(const struct option_spec *option)
{
    char letter[8] = "";
    char label[64];
    if (option->letter) {
        snprintf(letter, sizeof letter, "-%c, ", option->letter);
    }
    const char *value = option->value ? option->value : "";
    snprintf(label, sizeof label, "%s--%s%s%s", letter, option->name,
             value[0] != '\0' && value[0] != '[' ? " " : "", value);
    printf("  %-27s  %s\n", label, option->help);
}

static void print_help(const struct command *command)
{
    printf("Usage: panelsim %s %s\n\n%s\n\nOptions:\n", command->name, command->usage,
           command->summary);
    for (size_t i = 0; i < MAX_OPTION_LISTS && command->syntax.options[i]; i++) {
        for (const struct option_spec *option = command->syntax.options[i]; option->name;
             option++) {
            print_option(option);
        }
    }
    puts("\nExamples:");
    for (const char *line = command->examples; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static const struct command *find_command(const char *name, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < PS_COUNT(commands); i++) {
        if (strcmp(name, commands[i]->name) == 0) {
            return commands[i];
        }
        ps_suggestion_offer(&suggestion, commands[i]->name);
    }
    ps_error_set(error, "unknown %s '%s'", name[0] == '-' ? "option" : "command", name);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; see 'panelsim --help'");
    return NULL;
}

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static enum exit_status dispatch(size_t count, char **words, struct ps_error *error)
{
    if (strcmp(words[0], "--version") == 0) {
        puts("panelsim " PANELSIM_VERSION);
        return STATUS_PASSED;
    }
    bool help = asks_for_help(words[0]) || strcmp(words[0], "help") == 0;
    if (help && count == 1) {
        print_overview(stdout);
        return STATUS_PASSED;
    }
    const struct command *command = find_command(words[help ? 1 : 0], error);
    if (!command) {
        return STATUS_UNUSABLE;
    }
    for (size_t i = 1; i < count; i++) {
        help |= asks_for_help(words[i]);
    }
    if (help) {
        print_help(command);
        return STATUS_PASSED;
    }
    struct arguments arguments;
    if (!arguments_parse(&arguments, &command->syntax, count - 1, words + 1, error)) {
        ps_error_append(error, "\nUsage: panelsim %s %s\n'panelsim %s --help' lists the options.",
                        command->name, command->usage, command->name);
        return STATUS_UNUSABLE;
    }
    return check_outputs_spare_others(&arguments, error) ? command->run(&arguments, error)
                                                         : STATUS_UNUSABLE;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_UNUSABLE;
    }
    signal(SIGXFSZ, SIG_IGN); /* a file-size limit is then a failed write, like a full disk */
    struct ps_error error = {""};
    enum exit_status status = dispatch((size_t)argc - 1, argv + 1, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != STATUS_UNUSABLE) {
        ps_error_set(&error, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_UNUSABLE;
    }
    if (status == STATUS_UNUSABLE) {
        fprintf(stderr, "panelsim: %s\n", error.message);
    }
    return (int)status;
}
