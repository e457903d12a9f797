#include "regress/record.h"

#include "cli/command.h"

#include <stdlib.h>
#include <string.h>

static const char *member(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static json_int_t number(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

/* The finest thing that the run counted, and how many. */
static json_int_t amount_compared(const json_t *result, const char **unit)
{
    static const char *const counts[][2] = {
        {"bits_compared", "bits"}, {"pixels_compared", "pixels"}, {"checks", "checks"}};
    for (size_t i = 0; i < sizeof counts / sizeof counts[0]; i++) {
        if (number(result, counts[i][0]) > 0) {
            *unit = counts[i][1];
            return number(result, counts[i][0]);
        }
    }
    *unit = "bits";
    return 0;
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

json_t *record_from_job(const struct job_result *job)
{
    const struct test *test = job->test;
    struct word_list words = {0};
    word_list_add_split(&words, "panelsim run");
    word_list_add_all(&words, &test->words);
    char *command = word_list_to_shell(&words);
    json_t *result = json_loads(job->output, 0, NULL);
    struct ps_error problem = {""};
    json_t *record = json_pack("{so so ss so sf ss so*}", "name", json_text(test->name),
                               "configuration", json_text(test->configuration), "kind", test->kind,
                               "command", json_text(command), "seconds", job->seconds, "status",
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
    return strcmp(member(record, "status"), status) == 0;
}

static void print_errors(const json_t *result, FILE *out)
{
    static const char *const places[] = {"frame", "line", "pixel"};
    size_t i = 0;
    const json_t *item = NULL;
    json_array_foreach(json_object_get(result, "findings"), i, item)
    {
        if (strcmp(member(item, "severity"), "error") != 0) {
            continue;
        }
        fprintf(out, "      error [%s] ", member(item, "rule"));
        for (size_t place = 0; place < 3; place++) {
            if (json_is_integer(json_object_get(item, places[place]))) {
                fprintf(out, "%s %lld, ", places[place], number(item, places[place]));
            }
        }
        fprintf(out, "%s\n", member(item, "message"));
    }
    json_array_foreach(json_object_get(result, "explanations"), i, item)
    {
        fprintf(out, "      cause [%s] %s\n", member(item, "cause"), member(item, "message"));
    }
}

void record_print(const json_t *record, FILE *out)
{
    const json_t *result = json_object_get(record, "result");
    const bool passed = record_has_status(record, "passed");
    const char *unit = NULL;
    const json_int_t amount = amount_compared(result, &unit);
    fprintf(out, "%s  %-66s %10lld %-6s %5.2f s\n", passed ? "PASS" : "FAIL",
            member(record, "name"), amount, unit,
            json_number_value(json_object_get(record, "seconds")));
    if (passed) {
        return;
    }
    if (json_object_get(record, "problem")) {
        fprintf(out, "      %s: %s\n", member(record, "status"), member(record, "problem"));
    }
    print_errors(result, out);
    for (const char *line = member(record, "log"); *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        fprintf(out, "      | %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
    fprintf(out, "      repeat: %s\n", member(record, "command"));
}
