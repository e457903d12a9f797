/* Simulates a trial and puts it before both judges: the comparer and the virtual panel. */
#ifndef SIM_HARNESS_JUDGE_H
#define SIM_HARNESS_JUDGE_H

#include "harness/comparer.h"
#include "harness/trial.h"

struct outcome {
    struct ps_report report;
    struct comparer comparer;  /* it has compared no word if the run was not exact */
    uint64_t words;            /* read from the end of reset on */
    uint64_t delay;            /* bit times from the end of reset to the model's stream */
    struct ps_receiver *panel; /* holds the pictures; NULL with a link pattern */
    char *aux_log;             /* NULL unless the design trains its link */
};

/* Returns false only if an input or output could not be used. Either way, release the outcome,
 * and do so before the trial is closed. */
bool judge(const struct trial *trial, struct outcome *outcome, struct ps_error *error);
void outcome_release(struct outcome *outcome);

/* Turns the verdict round if the request expects an error. */
void outcome_expect(struct outcome *outcome, const struct request *request);

#endif
