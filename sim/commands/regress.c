#include "base/numbers.h"
#include "base/parse.h"
#include "io/progress.h"
#include "regress/selection.h"
#include "results/evidence.h"
#include "results/journal.h"
#include "results/reports.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_JOBS = 256, USUAL_WAVEFORMS = 20 };

static const struct option_spec options[] = {
    {"jobs", "N", "tests to run side by side (default: all cores)", 'j'},
    {"shard", "I/N", "run only share I, from 1, of N shares of equal cost", 0},
    {"list", NULL, "print the tests' names, and run nothing", 0},
    {"fail-fast", NULL, "stop at the first test that does not pass", 0},
    {"timeout", "SECONDS", "call a test hung after this long (default: by its size)", 0},
    {"junit", "OUT.xml", "also write the results as JUnit XML", 0},
    {"waveforms", "N", "how many failures get a waveform (default 20)", 0},
    {"out", "DIR", "where results and failures go (default panelsim-out)", 0},
    {0},
};

struct regression {
    const struct plan *plan;
    bool fail_fast;
    unsigned waveforms;
    size_t untraced;
    struct journal journal;
};

static bool take_result(void *context, const struct job_result *job)
{
    struct regression *regression = context;
    json_t *record =
        record_from_job(job, regression->journal.indexes[job->test - regression->plan->tests]);
    const bool passed = record_has_status(record, "passed");
    regression->untraced +=
        json_is_true(json_object_get(json_object_get(record, "result"), "waveform_skipped"));
    if (job->end != JOB_NOT_RUN) {
        record_print(record, stdout);
        fflush(stdout);
    }
    const bool kept = journal_add(&regression->journal, record);
    json_decref(record);
    return kept && (passed || !regression->fail_fast);
}

static bool select_shard(const char *text, struct plan *plan, struct journal *journal,
                         struct ps_error *error)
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
    journal->shard = (unsigned)index;
    journal->shards = (unsigned)count;
    plan_shard(plan, journal->shard, journal->shards);
    return !plan->broken || PS_FAIL(error, "%s", plan->error.message);
}

static bool run_tests(const struct arguments *arguments, struct regression *regression,
                      struct reports *reports, struct ps_error *error)
{
    struct journal *journal = &regression->journal;
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    struct pool_options pool = {.jobs = (unsigned)PS_MIN(PS_MAX(cores, 1), MAX_JOBS),
                                .folder = journal->failures,
                                .finished = take_result,
                                .context = regression};
    if (!argument_number(arguments, "jobs", 1, MAX_JOBS, &pool.jobs, error) ||
        !argument_number(arguments, "timeout", 1, UINT_MAX, &pool.timeout_seconds, error) ||
        !argument_number(arguments, "waveforms", 0, MAX_WAVEFORMS, &regression->waveforms, error) ||
        !journal_lock(journal, out_folder(arguments), error) ||
        !reports_open(reports, arguments, error) ||
        !journal_open(journal, arguments, regression->plan, error) ||
        !evidence_for_regression(regression->waveforms, error)) {
        return false;
    }
    /* If a job cannot be started the rest are recorded as not run, and still reported. */
    if (!pool_run(regression->plan, &pool, error)) {
        fprintf(stderr, "panelsim: %s\n", error->message);
    }
    return output_commit(&journal->output, error);
}

static enum exit_status run_plan(const struct arguments *arguments, struct regression *regression,
                                 struct ps_error *error)
{
    const double start = seconds_now();
    struct reports reports = {0};
    struct results results = {0};
    enum exit_status status = STATUS_UNUSABLE;
    if (run_tests(arguments, regression, &reports, error) &&
        results_add(&results, regression->journal.output.path, error)) {
        if (regression->untraced > 0) {
            printf("%zu failures have no waveform, as --waveforms allows %u; repeating one gives "
                   "it one\n",
                   regression->untraced, regression->waveforms);
        }
        const char *unit = NULL;
        const json_int_t amount = tally_compared(&results.tally, &unit);
        printf("%lld %s compared in %.1f s\n", amount, unit, seconds_now() - start);
        status = reports_finish(&reports, &results, error);
    }
    results_release(&results);
    reports_discard(&reports);
    return status;
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    struct plan plan = {0};
    struct regression regression = {&plan, argument(arguments, "fail-fast") != NULL,
                                    .waveforms = USUAL_WAVEFORMS};
    const char *shard = argument(arguments, "shard");
    enum exit_status status = STATUS_UNUSABLE;
    if (select_plan(arguments, &plan, error) && journal_init(&regression.journal, &plan, error) &&
        (!shard || select_shard(shard, &plan, &regression.journal, error))) {
        const bool list = argument(arguments, "list") != NULL;
        for (size_t i = 0; list && i < plan.count; i++) {
            puts(plan.tests[i].name);
        }
        status = list ? STATUS_PASSED : run_plan(arguments, &regression, error);
    }
    journal_release(&regression.journal);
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
