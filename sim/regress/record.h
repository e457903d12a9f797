/* What is kept of a finished test, as a JSON object:
 *   index: its place in the whole plan, from 0
 *   name, configuration, kind, command, seconds
 *   status: "passed", "failed", "unusable", "crashed", "hung", "interrupted" or "not-run"
 *   problem: a sentence, for any status but the first two
 *   log: the end of its standard error, if it did not pass
 *   result: the JSON of `run`, if it gave any */
#ifndef SIM_REGRESS_RECORD_H
#define SIM_REGRESS_RECORD_H

#include "regress/pool.h"
#include "results/members.h"

/* A new object. A test has passed only if its status and its own report both say so, and it
 * compared something. */
json_t *record_from_job(const struct job_result *job, size_t index);

bool record_has_status(const json_t *record, const char *status);

/* Its name without the configuration. */
const char *record_case(const json_t *record);

/* The finest thing that it counted, and how many. */
json_int_t record_compared(const json_t *record, const char **unit);

/* Why it did not pass, as an id and as a sentence: the cause, else the first error or the status.
 */
const char *record_label(const json_t *record);
const char *record_reason(const json_t *record);

/* A line for each error and cause. */
void record_print_findings(const json_t *record, const char *indent, FILE *out);

/* Those, and the bits, the log, the folder and the command. */
void record_print_details(const json_t *record, const char *indent, FILE *out);

/* A line for the test, and the details unless it passed. */
void record_print(const json_t *record, FILE *out);

enum { COUNTED_UNITS = 3 };

/* Sums over records. All zeros is the empty tally. */
struct tally {
    size_t tests, passed, failed, not_run;
    size_t broken;   /* the rest, which ended without a verdict */
    size_t unusable; /* some of those */
    uint64_t compared[COUNTED_UNITS];
    double seconds;
};

void tally_add(struct tally *tally, const json_t *record);
json_int_t tally_compared(const struct tally *tally, const char **unit);

/* "3 passed, 1 failed, 2 not run" */
void tally_print(const struct tally *tally, FILE *out);

#endif
