/* A receiver that first undoes some faults. It judges no limits and compares no pixels. */
#ifndef MODEL_DIAGNOSE_TRIAL_H
#define MODEL_DIAGNOSE_TRIAL_H

#include "diagnose/rewire.h"
#include "link/receive_ops.h"
#include "receiver/screen_state.h"

struct ps_trial {
    struct ps_faults faults; /* as the link sees them, behind the rewiring */
    struct ps_rewire rewire;
    void *decoder; /* NULL once it is closed */
    struct ps_screen screen;
};

const struct ps_receive_ops *ps_receive_ops_of(const struct ps_receiver_options *options);

/* False if the link refuses the faults; the trial is then closed. */
bool ps_trial_open(struct ps_trial *trial, const struct ps_receiver_options *options,
                   const struct ps_faults *faults, const struct ps_watcher *watcher, void *context);
void ps_trial_feed(struct ps_trial *trial, const struct ps_block *block, struct ps_block *scratch);

/* Hands over what the decoder holds back. */
void ps_trial_finish(struct ps_trial *trial);

/* The screen and its report remain. */
void ps_trial_close(struct ps_trial *trial);

/* The rules broken with that severity, other than by pixels or against the panel's limits. */
size_t ps_protocol_breaches(const struct ps_report *report, enum ps_severity severity);

#endif
