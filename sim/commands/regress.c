#include "base/numbers.h"
#include "base/parse.h"
#include "cli/command.h"
#include "io/output.h"
#include "io/progress.h"
#include "regress/record.h"
#include "regress/selection.h"

#include <string.h>
#include <unistd.h>

enum { MAX_JOBS = 256, MAX_SHARDS = 10000 };

static const struct option_spec options[] = {
    {"jobs", "N", "tests to run side by side (default: all cores)", 'j'},
    {"shard", "I/N", "run only share I, from 1, of N shares of equal cost", 0},
    {"list", NULL, "print the tests' names, and run nothing", 0},
    {"fail-fast", NULL, "stop at the first test that does not pass", 0},
    {"timeout", "SECONDS", "call a test hung after this long (default: by its size)", 0},
    {"out", "DIR", "where results and failures go (default panelsim-out)", 0},
    {0},
};

struct tally {
    bool fail_fast;
    size_t passed, failed, unusable, not_run;
    json_int_t bits;
};

static bool count_result(void *context, const struct job_result *job)
{
    struct tally *tally = context;
    json_t *record = record_from_job(job);
    const bool passed = record_has_status(record, "passed");
    tally->passed += passed;
    tally->not_run += job->end == JOB_NOT_RUN;
    tally->failed += !passed && job->end != JOB_NOT_RUN;
    tally->unusable += record_has_status(record, "unusable");
    tally->bits +=
        json_integer_value(json_object_get(json_object_get(record, "result"), "bits_compared"));
    if (job->end != JOB_NOT_RUN) {
        record_print(record, stdout);
        fflush(stdout);
    }
    json_decref(record);
    return passed || !tally->fail_fast;
}

static bool select_shard(const char *text, struct plan *plan, struct ps_error *error)
{
    char first[16];
    const size_t length = strcspn(text, "/");
    snprintf(first, sizeof first, "%.*s", (int)length, text);
    uint64_t index = 0;
    uint64_t count = 0;
    if (text[length] != '/' || !ps_parse_unsigned(text + length + 1, 1, MAX_SHARDS, &count) ||
        !ps_parse_unsigned(first, 1, count, &index)) {
        return PS_FAIL(error, "--shard takes I/N with I from 1 to N, such as 1/4, not '%s'", text);
    }
    if (count > plan->count) {
        return PS_FAIL(error, "--shard %s: there are only %zu tests to share", text, plan->count);
    }
    plan_shard(plan, (unsigned)index, (unsigned)count);
    return !plan->broken || PS_FAIL(error, "%s", plan->error.message);
}

static enum exit_status run_plan(const struct arguments *arguments, const struct plan *plan,
                                 struct ps_error *error)
{
    struct tally tally = {.fail_fast = argument(arguments, "fail-fast") != NULL};
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    const char *folder = argument(arguments, "out");
    struct pool_options pool = {.jobs = (unsigned)PS_MIN(PS_MAX(cores, 1), MAX_JOBS),
                                .folder = folder ? folder : "panelsim-out",
                                .finished = count_result,
                                .context = &tally};
    const double start = seconds_now();
    if (!argument_number(arguments, "jobs", 1, MAX_JOBS, &pool.jobs, error) ||
        !argument_number(arguments, "timeout", 1, UINT_MAX, &pool.timeout_seconds, error) ||
        !make_folder(pool.folder, error) || !pool_run(plan, &pool, error)) {
        return STATUS_UNUSABLE;
    }
    printf("%lld bits compared in %.1f s\n%zu passed, %zu failed", tally.bits,
           seconds_now() - start, tally.passed, tally.failed);
    if (tally.not_run > 0) {
        printf(", %zu not run", tally.not_run);
    }
    putchar('\n');
    if (tally.unusable > 0) {
        ps_error_set(error, "%zu tests could not use an input or output; see above",
                     tally.unusable);
        return STATUS_UNUSABLE;
    }
    return tally.passed == plan->count ? STATUS_PASSED : STATUS_FAILED;
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    struct plan plan = {0};
    const char *shard = argument(arguments, "shard");
    enum exit_status status = STATUS_UNUSABLE;
    if (select_plan(arguments, &plan, error) && (!shard || select_shard(shard, &plan, error))) {
        const bool list = argument(arguments, "list") != NULL;
        for (size_t i = 0; list && i < plan.count; i++) {
            puts(plan.tests[i].name);
        }
        status = list ? STATUS_PASSED : run_plan(arguments, &plan, error);
    }
    plan_release(&plan);
    return status;
}

const struct command command_regress = {
    .name = "regress",
    .usage = "[--panel P] [--dut MAP.ini] [--quick] [OPTIONS]",
    .summary = "Run every pattern, corner and disturbance, and report",
    .examples = "panelsim regress --quick\n"
                "panelsim regress --panel ts8156fh007-t --only corner -j 4\n"
                "panelsim regress --dut my_tx.ini --junit results.xml\n"
                "panelsim regress --quick --seeds 10000 --shard 1/8 --out shard1\n",
    .syntax = {{plan_options, options}},
    .run = run,
};
