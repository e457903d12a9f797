/* `panelsim run --cold-start`. */
#ifndef SIM_BRINGUP_COLD_START_H
#define SIM_BRINGUP_COLD_START_H

#include "cli/command.h"
#include "harness/trial.h"

/* Whether the design switches the panel's supply itself, and so can only be started from cold. */
bool design_sequences_power(const struct port_map *map);

/* Whether the trial is one for run_cold_start(). */
bool trial_starts_cold(const struct trial *trial);

/* Fails if the request's bring-up options do not suit the design. */
bool check_bringup(const struct trial *trial, struct ps_error *error);

/* Plays the scenario and prints the result. */
enum exit_status run_cold_start(const struct trial *trial, const struct arguments *arguments,
                                struct ps_error *error);

#endif
