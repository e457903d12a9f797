/* A request with its design and picture loaded. It can be simulated any number of times, and
 * gives the same bits each time. */
#ifndef SIM_HARNESS_TRIAL_H
#define SIM_HARNESS_TRIAL_H

#include "harness/request.h"
#include "harness/rig.h"
#include "panelsim/receiver.h"

struct trial {
    const struct request *request;
    struct dut_type design;
    struct ps_source *source; /* NULL with a link pattern */
    struct ps_panel panel;    /* the request's, set to the requested link settings */
};

/* Returns NULL if an input cannot be used. `request` must outlive the trial. */
struct trial *trial_open(const struct request *request, struct ps_error *error);
void trial_close(struct trial *trial);

/* A new rig at the end of reset, with its sampler's time at 0 and video about to start. What is
 * wrong up to then goes into `findings`. */
struct rig *trial_start(const struct trial *trial, struct ps_findings *findings,
                        struct ps_error *error);

/* A new model transmitter of what the design should send. */
struct ps_transmitter *trial_model(const struct trial *trial, enum ps_stage stage,
                                   struct ps_error *error);

/* The virtual panel's options for this trial. */
struct ps_receiver_options trial_panel_options(const struct trial *trial,
                                               const struct ps_wire *wire);

#endif
