/* Trains a user's eDP source against the sink, ahead of an ordinary run. All clocks run at their
 * true rates, since its time-outs may count any of them. */
#ifndef SIM_BRINGUP_TRAINING_H
#define SIM_BRINGUP_TRAINING_H

#include "bringup/partner.h"

/* The pixel clocks to leave such a source, after training, for its idle pattern. */
unsigned idle_cycles(const struct ps_config *config);

/* Takes a rig that has just left reset, and leaves it at the end of training, with its sampler's
 * time at 0 and video about to start. The partner then runs with the rig's clocks, and should be
 * fed its words. A source that fails to train is no error here: NULL means an unusable input. */
struct partner *train_source(const struct trial *trial, struct rig *rig, struct ps_error *error);

/* The scrambler seed that the source has set in DPCD. */
uint16_t trained_seed(const struct partner *partner);

/* Adds what only the sink knows; the run's own virtual panel judges the stream. */
void add_training_findings(struct partner *partner, struct ps_findings *findings);

#endif
