/* A report as text and as JSON, the same for `run`, `decode` and `power`. */
#ifndef SIM_REPORT_VERDICT_H
#define SIM_REPORT_VERDICT_H

#include "io/json.h"
#include "panelsim/receiver.h"

/* A line for each finding of at least that severity, gravest first, then one for each cause. */
void print_findings(const struct ps_report *report, enum ps_severity least, const char *indent,
                    FILE *out);

/* A line with the frames, raster and link settings that were measured. */
void print_measurements(const struct ps_report *report, const char *indent, FILE *out);

/* A new object, to which a command may add members. */
json_t *report_to_json(const struct ps_report *report);

#endif
