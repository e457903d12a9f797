/* What every layer of the receiver needs to report a broken rule. docs/rules-edp.md lists them. */
#ifndef MODEL_EDP_RECEIVE_JUDGE_H
#define MODEL_EDP_RECEIVE_JUDGE_H

#include "link/fault.h"
#include "receiver/screen.h"

struct ps_edp_judge {
    const struct ps_receiver_options *options;
    const struct ps_faults *faults;
    struct ps_screen *screen;
};

#define PS_EDP_REPORT(judge, severity, rule, word, ...)                                            \
    ps_findings_add(&ps_screen_report((judge)->screen)->findings, rule, severity,                  \
                    ps_screen_position((judge)->screen, word), __VA_ARGS__)
#define PS_EDP_ERROR(judge, ...) PS_EDP_REPORT(judge, PS_SEVERITY_ERROR, __VA_ARGS__)
#define PS_EDP_WARNING(judge, ...) PS_EDP_REPORT(judge, PS_SEVERITY_WARNING, __VA_ARGS__)

/* The raster that the panel is set to, or NULL. */
static inline const struct ps_mode *ps_edp_panel_mode(const struct ps_edp_judge *judge)
{
    const struct ps_receiver_options *options = judge->options;
    return options->mode ? options->mode : options->panel ? &options->panel->config.mode : NULL;
}

#endif
