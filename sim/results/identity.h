/* Digests by which `merge` knows that shards belong together. */
#ifndef SIM_RESULTS_IDENTITY_H
#define SIM_RESULTS_IDENTITY_H

#include "regress/plan.h"

#include <sha2.h>

typedef char identity[SHA256_DIGEST_STRING_LENGTH];

/* Of every test's name and options, and of the panel files that they name. */
void identify_plan(const struct plan *plan, identity digest);

/* Of this program's code and data and, unless `port_map` is NULL, of that file and its sources.
 * The folder in which either was built does not matter. */
bool identify_build(const char *port_map, identity digest, struct ps_error *error);

#endif
