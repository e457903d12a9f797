#ifndef SIM_CLI_OVERWRITE_H
#define SIM_CLI_OVERWRITE_H

#include "cli/arguments.h"

/* Fails if an output would replace an input or another output. An option's placeholder tells which
 * it is: OUT... is an output; IN..., MAP..., FILE and P are inputs, as are all operands. */
bool check_outputs_spare_others(const struct arguments *arguments, struct ps_error *error);

#endif
