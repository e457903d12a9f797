/* The waveform of a run that has been judged. */
#ifndef SIM_WAVEFORM_TRACE_H
#define SIM_WAVEFORM_TRACE_H

#include "harness/judge.h"
#include "waveform/choice.h"

struct trace_paths {
    char fst[PATH_MAX], save_file[PATH_MAX];
    char vcd[PATH_MAX]; /* or empty */
};

/* Simulates the trial again and writes the files. `extent` says what they show. */
bool write_trace(const struct trial *trial, const struct outcome *outcome,
                 const struct trace_choice *choice, const struct trace_paths *paths,
                 struct ps_error *extent, struct ps_error *error);

#endif
