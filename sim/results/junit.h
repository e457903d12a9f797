/* JUnit XML: one suite, with a class for each configuration. */
#ifndef SIM_RESULTS_JUNIT_H
#define SIM_RESULTS_JUNIT_H

#include "regress/record.h"

#define JUNIT_START "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"panelsim\""

void junit_begin(const struct tally *tally, FILE *out);
void junit_add(const struct tally *tally, const json_t *record, FILE *out);
void junit_end(FILE *out);

#endif
