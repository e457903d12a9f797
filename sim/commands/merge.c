#include "results/folder.h"
#include "results/reports.h"

static const struct option_spec options[] = {
    {"junit", "OUT.xml", "write the results of all shards as JUnit XML", 0},
    {"out", "DIR", "where the page goes (default panelsim-out)", 0},
    {0},
};

static void print_failure(void *context, const json_t *record)
{
    if (!record_has_status(record, "passed") && !record_has_status(record, "not-run")) {
        record_print(record, context);
    }
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    const char *junit = argument(arguments, "junit");
    struct reports reports;
    struct results results = {0};
    bool ok = reports_open(&reports, arguments, error);
    for (size_t i = 0; ok && i < arguments->operand_count; i++) {
        ok = results_add(&results, arguments->operands[i], error) &&
             (!junit || !is_same_file(junit, results.paths.words[i]) ||
              PS_FAIL(error, "--junit %s would replace a shard's results", junit));
    }
    enum exit_status status = STATUS_UNUSABLE;
    if (ok && results_check_whole(&results, error) &&
        (results.tally.passed == results.tally.tests ||
         results_visit(&results, print_failure, stdout, error))) {
        const char *unit = NULL;
        const json_int_t amount = tally_compared(&results.tally, &unit);
        printf("%lld %s compared in %zu shard%s\n", amount, unit, results.paths.count,
               results.paths.count == 1 ? "" : "s");
        status = reports_finish(&reports, &results, error);
    }
    reports_discard(&reports);
    results_release(&results);
    return status;
}

const struct command command_merge = {
    .name = "merge",
    .usage = "SHARD_DIR... [--junit OUT.xml] [--out DIR]",
    .summary = "Join the results of a regression's shards into one report",
    .examples = "panelsim merge shard1 shard2 shard3 --junit results.xml\n"
                "panelsim merge shards/*/results.jsonl --out merged\n",
    .syntax = {{options}, .min_operands = 1, .max_operands = 2 * (size_t)MAX_SHARDS},
    .run = run,
};
