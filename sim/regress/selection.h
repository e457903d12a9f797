/* Turns the options of `regress` into its plan. */
#ifndef SIM_REGRESS_SELECTION_H
#define SIM_REGRESS_SELECTION_H

#include "regress/plan.h"

extern const struct option_spec plan_options[];

/* The whole plan, before it is cut into shards. An empty one is an error. Release the plan after
 * a failure too. */
bool select_plan(const struct arguments *arguments, struct plan *plan, struct ps_error *error);

#endif
