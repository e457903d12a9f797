/* Holds what was measured to the limits of the panel's data sheet. */
#ifndef MODEL_RECEIVER_TIMING_H
#define MODEL_RECEIVER_TIMING_H

#include "panelsim/receiver.h"

/* Adds findings to `report`, whose clock is good to `clock_tolerance` (a fraction). The options
 * must have a panel; `edges` may be NULL. */
void ps_judge_limits(const struct ps_receiver_options *options, double clock_tolerance,
                     const struct ps_edge_timing *edges, struct ps_report *report);

/* Whether the rule is one of those. No fault of the wiring or the picture can break them. */
bool ps_is_limit_rule(const char *rule);

#endif
