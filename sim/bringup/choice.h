/* The options of `panelsim run` that concern power and training. */
#ifndef SIM_BRINGUP_CHOICE_H
#define SIM_BRINGUP_CHOICE_H

#include "cli/arguments.h"
#include "panelsim/sink.h"

extern const struct option_spec bringup_options[];

struct bringup_choice {
    const struct scenario *scenario;   /* NULL without --cold-start */
    const struct ps_sink_fault *fault; /* NULL without --sink-fault */
    const char *aux_log;
};

bool select_bringup(const struct arguments *arguments, struct bringup_choice *choice,
                    struct ps_error *error);

/* Writes the log where --aux-log says. `log` is NULL for a design without AUX. */
bool write_aux_log(const struct arguments *arguments, const char *log, struct ps_error *error);

#endif
