/* What is kept of a finished test, as a JSON object:
 *   name, configuration, kind, command, seconds
 *   status: "passed", "failed", "unusable", "crashed", "hung", "interrupted" or "not-run"
 *   problem: a sentence, for any status but the first two
 *   log: the end of its standard error, if it did not pass
 *   result: the JSON of `run`, if it gave any */
#ifndef SIM_REGRESS_RECORD_H
#define SIM_REGRESS_RECORD_H

#include "io/json.h"
#include "regress/pool.h"

/* A new object. A test has passed only if its status and its own report both say so, and it
 * compared something. */
json_t *record_from_job(const struct job_result *job);

bool record_has_status(const json_t *record, const char *status);

/* A line for the test, and for a failure its errors, causes and command. */
void record_print(const json_t *record, FILE *out);

#endif
