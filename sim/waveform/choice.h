/* The options --trace and --vcd. */
#ifndef SIM_WAVEFORM_CHOICE_H
#define SIM_WAVEFORM_CHOICE_H

#include "harness/request.h"

extern const struct option_spec trace_options[];

enum { MAX_TRACE_WORDS = 12000 };

struct trace_choice {
    enum { TRACE_ON_FAILURE, TRACE_ALWAYS, TRACE_NEVER } when;
    bool vcd;
    bool has_window;      /* otherwise it is around the fault, or the first pixels */
    uint64_t first, last; /* words of the model's stream, both inside */
};

bool select_trace(const struct arguments *arguments, const struct request *request,
                  struct trace_choice *choice, struct ps_error *error);

#endif
