/* A command of the program. sim/commands/NAME.c defines `command_NAME`; the build finds it. */
#ifndef SIM_CLI_COMMAND_H
#define SIM_CLI_COMMAND_H

#include "cli/arguments.h"

enum exit_status {
    STATUS_PASSED = 0,
    STATUS_FAILED = 1,  /* the link or the RTL broke a check */
    STATUS_UNUSABLE = 2 /* the command or an input could not be used */
};

struct command {
    const char *name;
    const char *usage; /* what follows the name */
    const char *summary;
    const char *examples; /* whole command lines, each ending in a newline */
    struct syntax syntax;

    /* With STATUS_UNUSABLE it fills `error`, which main() prints. */
    enum exit_status (*run)(const struct arguments *arguments, struct ps_error *error);
};

#endif
