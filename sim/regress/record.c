#include "regress/record.h"

#include "cli/command.h"

#include <stdlib.h>
#include <string.h>

/* Members of a result and their units, the finest first. */
static const char *const counts[COUNTED_UNITS][2] = {
    {"bits_compared", "bits"}, {"pixels_compared", "pixels"}, {"checks", "checks"}};

json_int_t tally_compared(const struct tally *tally, const char **unit)
{
    for (size_t i = 0; i < COUNTED_UNITS; i++) {
        if (tally->compared[i] > 0) {
            *unit = counts[i][1];
            return (json_int_t)tally->compared[i];
        }
    }
    *unit = counts[0][1];
    return 0;
}

static void add_compared(struct tally *tally, const json_t *result)
{
    for (size_t i = 0; i < COUNTED_UNITS; i++) {
        tally->compared[i] += (uint64_t)member_number(result, counts[i][0]);
    }
}

static json_int_t amount_compared(const json_t *result, const char **unit)
{
    struct tally one = {0};
    add_compared(&one, result);
    return tally_compared(&one, unit);
}

json_int_t record_compared(const json_t *record, const char **unit)
{
    return amount_compared(json_object_get(record, "result"), unit);
}

static const char *status_of(const struct job_result *job, const json_t *result,
                             struct ps_error *problem)
{
    const bool says_ok = json_is_true(json_object_get(result, "ok"));
    switch (job->end) {
    case JOB_NOT_RUN:
        ps_error_set(problem, "the regression stopped before this test");
        return "not-run";
    case JOB_INTERRUPTED:
        ps_error_set(problem, "the regression was stopped during this test");
        return "interrupted";
    case JOB_HUNG:
        ps_error_set(problem, "no result after %.0f s; --timeout allows more", job->seconds);
        return "hung";
    case JOB_CRASHED:
        ps_error_set(problem, "the job died of signal %d (%s)", job->code, strsignal(job->code));
        return "crashed";
    case JOB_EXITED:
        break;
    }
    if (job->code == STATUS_UNUSABLE) {
        ps_error_set(problem, "an input or output could not be used");
        return "unusable";
    }
    if (result && job->code == (says_ok ? STATUS_PASSED : STATUS_FAILED)) {
        const char *unit = NULL;
        const bool compared = amount_compared(result, &unit) > 0;
        if (says_ok && !compared) {
            ps_error_set(problem, "it compared nothing");
        }
        return says_ok && compared ? "passed" : "failed";
    }
    ps_error_set(problem, "the job ended with status %d and no result", job->code);
    return "crashed";
}

json_t *record_from_job(const struct job_result *job, size_t index)
{
    const struct test *test = job->test;
    struct word_list words = {0};
    word_list_add_split(&words, "panelsim run");
    word_list_add_all(&words, &test->words);
    char *command = word_list_to_shell(&words);
    json_t *result = json_loads(job->output, 0, NULL);
    struct ps_error problem = {""};
    json_t *record =
        json_pack("{sI so so ss so sf ss so*}", "index", (json_int_t)index, "name",
                  json_text(test->name), "configuration", json_text(test->configuration), "kind",
                  test->kind, "command", json_text(command), "seconds", job->seconds, "status",
                  status_of(job, result, &problem), "result", result);
    if (problem.message[0] != '\0') {
        json_object_set_new(record, "problem", json_text(problem.message));
    }
    if (job->log[0] != '\0' && !record_has_status(record, "passed")) {
        json_object_set_new(record, "log", json_text(job->log));
    }
    free(command);
    word_list_release(&words);
    return record;
}

bool record_has_status(const json_t *record, const char *status)
{
    return strcmp(member_text(record, "status"), status) == 0;
}

const char *record_case(const json_t *record)
{
    const char *name = member_text(record, "name");
    const size_t length = strlen(member_text(record, "configuration"));
    return strlen(name) > length && name[length] == '/' ? name + length + 1 : name;
}

static bool is_error(const json_t *finding)
{
    return strcmp(member_text(finding, "severity"), "error") == 0;
}

/* The first cause or else the first error, unless the job itself had a problem. */
static const json_t *chief_finding(const json_t *record)
{
    const json_t *result =
        json_object_get(record, "problem") ? NULL : json_object_get(record, "result");
    const json_t *chief = json_array_get(json_object_get(result, "explanations"), 0);
    const json_t *findings = json_object_get(result, "findings");
    for (size_t i = 0; !chief && i < json_array_size(findings); i++) {
        chief = is_error(json_array_get(findings, i)) ? json_array_get(findings, i) : NULL;
    }
    return chief;
}

const char *record_label(const json_t *record)
{
    const json_t *chief = chief_finding(record);
    return chief ? member_text(chief, json_object_get(chief, "cause") ? "cause" : "rule")
                 : member_text(record, "status");
}

const char *record_reason(const json_t *record)
{
    const json_t *chief = chief_finding(record);
    return chief ? member_text(chief, "message") : member_text(record, "problem");
}

void record_print_findings(const json_t *record, const char *indent, FILE *out)
{
    static const char *const places[] = {"frame", "line", "pixel"};
    const json_t *result = json_object_get(record, "result");
    size_t i = 0;
    const json_t *item = NULL;
    json_array_foreach(json_object_get(result, "findings"), i, item)
    {
        if (!is_error(item)) {
            continue;
        }
        fprintf(out, "%serror [%s] ", indent, member_text(item, "rule"));
        for (size_t place = 0; place < 3; place++) {
            if (json_is_integer(json_object_get(item, places[place]))) {
                fprintf(out, "%s %lld, ", places[place], member_number(item, places[place]));
            }
        }
        fprintf(out, "%s\n", member_text(item, "message"));
    }
    json_array_foreach(json_object_get(result, "explanations"), i, item)
    {
        fprintf(out, "%scause [%s] %s\n", indent, member_text(item, "cause"),
                member_text(item, "message"));
    }
}

static void print_lines(const char *indent, const char *label, const char *text, FILE *out)
{
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        fprintf(out, "%s%s%.*s\n", indent, label, (int)length, text);
        text += length + (text[length] == '\n');
    }
}

void record_print_details(const json_t *record, const char *indent, FILE *out)
{
    const json_t *result = json_object_get(record, "result");
    if (json_object_get(record, "problem")) {
        fprintf(out, "%s%s: %s\n", indent, member_text(record, "status"),
                member_text(record, "problem"));
    }
    record_print_findings(record, indent, out);
    print_lines(indent, "", member_text(result, "excerpt"), out);
    print_lines(indent, "| ", member_text(record, "log"), out);
    print_lines(indent, "files: ", member_text(result, "folder"), out);
    fprintf(out, "%srepeat: %s\n", indent, member_text(record, "command"));
}

void record_print(const json_t *record, FILE *out)
{
    const bool passed = record_has_status(record, "passed");
    const char *unit = NULL;
    const json_int_t amount = record_compared(record, &unit);
    fprintf(out, "%s  %-66s %10lld %-6s %5.2f s\n", passed ? "PASS" : "FAIL",
            member_text(record, "name"), amount, unit, member_real(record, "seconds"));
    if (!passed) {
        record_print_details(record, "      ", out);
    }
}

void tally_add(struct tally *tally, const json_t *record)
{
    tally->tests++;
    tally->passed += record_has_status(record, "passed");
    tally->failed += record_has_status(record, "failed");
    tally->not_run += record_has_status(record, "not-run");
    tally->unusable += record_has_status(record, "unusable");
    tally->broken = tally->tests - tally->passed - tally->failed - tally->not_run;
    tally->seconds += member_real(record, "seconds");
    add_compared(tally, json_object_get(record, "result"));
}

void tally_print(const struct tally *tally, FILE *out)
{
    fprintf(out, "%zu passed, %zu failed", tally->passed, tally->failed + tally->broken);
    if (tally->broken > 0) {
        fprintf(out, " (%zu without a verdict)", tally->broken);
    }
    if (tally->not_run > 0) {
        fprintf(out, ", %zu not run", tally->not_run);
    }
}
