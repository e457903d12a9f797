/* A power report as text and as JSON. */
#ifndef SIM_REPORT_POWER_TABLE_H
#define SIM_REPORT_POWER_TABLE_H

#include "io/json.h"
#include "panelsim/power.h"

/* Interval, measured, limit and verdict, for every row that has a limit or a measurement. */
void print_power_table(const struct ps_power_report *report, FILE *out);

/* A line for each moment at which something changed, with a column for each signal. */
void print_power_timeline(const struct ps_power_report *report, FILE *out);

/* Adds "cycles", "intervals" and "timeline" to a report's object. */
void add_power_to_json(const struct ps_power_report *report, json_t *object);

#endif
