#ifndef SIM_IO_OVERWRITE_H
#define SIM_IO_OVERWRITE_H

#include "panelsim/error.h"

/* Fails if writing `output` would replace the file `input`. Either may be NULL. */
bool check_spares_input(const char *output, const char *input, struct ps_error *error);

#endif
