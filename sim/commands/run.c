#include "bringup/cold_start.h"
#include "cli/command.h"
#include "harness/judge.h"
#include "io/output.h"
#include "io/progress.h"
#include "report/pictures.h"
#include "report/verdict.h"
#include "results/evidence.h"
#include "waveform/choice.h"

#include <inttypes.h>
#include <unistd.h>

static const struct option_spec options[] = {
    {"png", "OUT.png", "write the first whole frame as the panel would show it", 0},
    {"out", "DIR", "where a failure leaves its waveform and pictures (default panelsim-out)", 0},
    {"json", NULL, "print the result as JSON", 0},
    {0},
};

static json_t *to_json(const struct outcome *outcome)
{
    json_t *object = report_to_json(&outcome->report);
    json_object_set_new(object, "bits_compared",
                        json_integer((json_int_t)comparer_bits(&outcome->comparer)));
    json_object_set_new(object, "bits_wrong",
                        json_integer((json_int_t)outcome->comparer.bits_wrong));
    return object;
}

static void print_text(const struct request *request, const struct outcome *outcome, double seconds)
{
    const struct ps_report *report = &outcome->report;
    const struct picture_choice *picture = &request->picture;
    char label[64];
    ps_config_label(&request->link.config, label, sizeof label);
    printf("%s  %s %s %s: ", ps_report_ok(report) ? "PASS" : "FAIL", request->link.panel.name,
           label,
           picture->pattern ? picture->pattern
           : picture->image ? picture->image
                            : "link pattern");
    if (request->exact) {
        printf("%" PRIu64 " bits compared", comparer_bits(&outcome->comparer));
    } else {
        printf("%" PRIu64 " pixels compared", report->pixels_compared);
    }
    printf(", %.2f s\n", seconds);
    if (outcome->panel) {
        print_measurements(report, "  ", stdout);
    }
    print_findings(report, PS_SEVERITY_NOTE, "  ", stdout);
    if (outcome->comparer.bits_wrong > 0) {
        comparer_print_excerpt(&outcome->comparer, "  ", stdout);
    }
}

/* What a design prints with $display goes to standard error, and leaves the result alone. */
static bool judge_aside(const struct trial *trial, struct outcome *outcome, struct ps_error *error)
{
    const bool aside = trial->request->port_map != NULL;
    const int results = aside ? dup(STDOUT_FILENO) : -1;
    if (results >= 0) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
    }
    const bool ok = judge(trial, outcome, error);
    if (results >= 0) {
        fflush(stdout);
        dup2(results, STDOUT_FILENO);
        close(results);
    }
    return ok;
}

static enum exit_status run_stream(const struct trial *trial, const struct arguments *arguments,
                                   struct ps_error *error)
{
    const struct request *request = trial->request;
    const double start = seconds_now();
    const char *png = argument(arguments, "png");
    struct outcome outcome;
    bool ok = judge_aside(trial, &outcome, error);
    if (ok && png && outcome.panel) {
        ok = write_pictures(outcome.panel, &outcome.report, png, error);
    }
    outcome_expect(&outcome, request);
    enum exit_status status = STATUS_UNUSABLE;
    if (ok && write_aux_log(arguments, outcome.aux_log, error)) {
        json_t *json = argument(arguments, "json") ? to_json(&outcome) : NULL;
        if (!json) {
            print_text(request, &outcome, seconds_now() - start);
        }
        const struct evidence evidence = {trial, &outcome.report, outcome.panel, &outcome,
                                          outcome.aux_log};
        status = finish_run(&evidence, arguments, json, error);
    }
    outcome_release(&outcome);
    return status;
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    struct request request;
    struct trial *trial =
        request_parse(&request, arguments, error) ? trial_open(&request, error) : NULL;
    if (!trial) {
        return STATUS_UNUSABLE;
    }
    enum exit_status status = STATUS_UNUSABLE;
    if (check_bringup(trial, error) && begin_run(trial, arguments, error)) {
        status = (trial_starts_cold(trial) ? run_cold_start : run_stream)(trial, arguments, error);
    }
    trial_close(trial);
    return status;
}

const struct command command_run = {
    .name = "run",
    .usage = "--panel P (--pattern NAME | --image IN.png) [OPTIONS]",
    .summary = "Send one picture through the RTL and check the pins",
    .examples =
        "panelsim run --panel pv31500s0751a --format jeida --pattern ramp-gray\n"
        "panelsim run --panel ts8156fh007-t --image photo.png --fit --png shown.png\n"
        "panelsim run --panel pv156009y0640k --mode 64x16/160x24 --pattern random:1 --json\n"
        "panelsim run --panel ts8156fh007-t --cold-start --sink-fault defer --aux-log aux.txt\n"
        "panelsim run --panel pv156009y0640k --pattern mosaic --trace=line=5,pixel=230-250\n"
        "panelsim run --dut my_tx.ini --panel pv156009y0640k --pattern walking-one\n",
    .syntax = {{link_options, picture_options, simulation_options, bringup_options, trace_options,
                options}},
    .run = run,
};
