/* Measured timing against the data sheet's limits, from each test to the page's table. */
#ifndef SIM_RESULTS_TIMING_H
#define SIM_RESULTS_TIMING_H

#include "cli/selection.h"
#include "io/json.h"

/* The panel's limits as text, by rule; `binding` is false on a raster where they only warn. */
json_t *timing_limits(const struct link_choice *link);

/* Adds a test's measurements to `table`, which starts as an empty object. */
void timing_add(json_t *table, const json_t *record);

void timing_print_html(json_t *table, FILE *out);

#endif
