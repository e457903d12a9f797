/* `run --stress`: uses of our own cores that a plain run never makes. */
#ifndef SIM_HARNESS_STRESS_H
#define SIM_HARNESS_STRESS_H

#include "harness/trial.h"

/* Reads the option into a request whose link and seed are known. */
bool stress_parse(struct request *request, const char *name, struct ps_error *error);

/* Whether the design has the inputs that the request's stress needs. */
bool stress_suits(const struct port_map *map, const struct request *request);

/* Takes and leaves the rig as trial_start() describes it. */
bool stress_apply(const struct trial *trial, struct rig *rig, struct ps_findings *findings,
                  struct ps_error *error);

/* restart.c: stops and starts the link in each way that the core has. */
bool stress_restart(const struct trial *trial, struct rig *rig, struct ps_findings *findings,
                    struct ps_error *error);

#endif
