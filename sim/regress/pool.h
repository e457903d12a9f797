/* Runs tests side by side, each in a process of its own, so that a crash or a hang costs only
 * that test. */
#ifndef SIM_REGRESS_POOL_H
#define SIM_REGRESS_POOL_H

#include "regress/plan.h"

enum job_end { JOB_EXITED, JOB_CRASHED, JOB_HUNG, JOB_INTERRUPTED, JOB_NOT_RUN };

struct job_result {
    const struct test *test;
    enum job_end end;
    int code;           /* the exit status, or the signal of a crash */
    const char *output; /* its standard output: the JSON of `run` */
    const char *log;    /* the end of its standard error */
    double seconds;
};

struct pool_options {
    unsigned jobs;
    unsigned timeout_seconds; /* for each test; 0 sets it from the test's cost */
    const char *folder;       /* each test leaves its files in a folder of its own below this */

    /* Called once for every test of the plan. Returning false stops the run. */
    bool (*finished)(void *context, const struct job_result *result);
    void *context;
};

/* SIGINT, SIGTERM, SIGHUP and SIGPIPE stop the run; the remaining tests are then reported as not
 * run. Jobs die with the program, however it ends. Returns false if a process could not be started.
 */
bool pool_run(const struct plan *plan, const struct pool_options *options, struct ps_error *error);

#endif
