/* What a run leaves in its folder if it fails, or if a waveform is asked for. */
#ifndef SIM_RESULTS_EVIDENCE_H
#define SIM_RESULTS_EVIDENCE_H

#include "cli/command.h"
#include "harness/judge.h"
#include "io/json.h"

enum { MAX_WAVEFORMS = 4096 };

struct evidence {
    const struct trial *trial;
    const struct ps_report *report;
    const struct ps_receiver *panel; /* these three may be NULL */
    const struct outcome *outcome;   /* without it, there is no waveform */
    const char *aux_log;
};

/* For the runs that are forked from now on: their JSON gets what the page needs, and only that
 * many of them get a waveform. */
bool evidence_for_regression(unsigned waveforms, struct ps_error *error);

/* Checks the options, and removes what an earlier run left in the folder. */
bool begin_run(const struct trial *trial, const struct arguments *arguments,
               struct ps_error *error);

/* Writes the files and says where: in `json`, which it prints and releases, or as text if that is
 * NULL. Returns the run's status. */
enum exit_status finish_run(const struct evidence *evidence, const struct arguments *arguments,
                            json_t *json, struct ps_error *error);

#endif
