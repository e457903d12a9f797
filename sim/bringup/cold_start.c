#include "bringup/cold_start.h"

#include "bringup/frames.h"
#include "bringup/scenario.h"
#include "io/progress.h"
#include "report/pictures.h"
#include "report/power_table.h"
#include "report/verdict.h"
#include "results/evidence.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool design_sequences_power(const struct port_map *map)
{
    return port_map_find(map, "vdd") != NULL;
}

/* A source that only trains goes the way of any other design. */
bool trial_starts_cold(const struct trial *trial)
{
    return design_sequences_power(&trial->design.map);
}

static const struct scenario *scenario_of(const struct trial *trial)
{
    const struct scenario *chosen = trial->request->bringup.scenario;
    return chosen ? chosen : scenario_at(0);
}

bool check_bringup(const struct trial *trial, struct ps_error *error)
{
    const struct request *request = trial->request;
    const struct bringup_choice *choice = &request->bringup;
    const struct port_map *map = &trial->design.map;
    if ((choice->fault || choice->aux_log || scenario_of(trial)->needs_aux) &&
        !design_trains(map)) {
        return PS_FAIL(error,
                       "%s has no AUX channel, which --sink-fault, --aux-log and some scenarios "
                       "need; an eDP port map names it as hpd, aux_in, aux_out and aux_oe",
                       map->top);
    }
    if (!trial_starts_cold(trial)) {
        return !choice->scenario || (choice->scenario == scenario_at(0) && design_trains(map)) ||
               PS_FAIL(error, "%s: --cold-start needs a panel driver with 'ports = panelsim'",
                       map->path);
    }
    if (request->sends_link_pattern || request->generator || request->tap_words ||
        request->resets_in_frame || request->pixel_clock_ppm != 0 || request->injections[0] ||
        request->expected_error || request->dump) {
        return PS_FAIL(error, "a cold start takes none of --link-pattern, --generator, --tap, "
                              "--reset-at, --clock-error, --inject, --expect-error and --dump");
    }
    return true;
}

/* Our own RTL may not even earn a warning from the sink. */
static void play(struct bench *bench, struct ps_power_report *power)
{
    const struct ps_config *config = &bench->trial->request->link.config;
    const struct scenario *scenario = scenario_of(bench->trial);
    if (scenario->takes_faults) {
        bench_behave(bench, (struct ps_sink_behavior){
                                .no_assr = config->scrambler_seed != PS_SEED_ALTERNATE,
                                .no_enhanced_framing = config->framing != PS_FRAMING_ENHANCED});
    }
    set_intervals(bench, short_intervals);
    reset_driver(bench);
    scenario->play(bench);
    expect_stillness(bench, 0);
    judge_frames(bench);
    const struct ps_findings *objections =
        bench->partner ? ps_sink_findings(bench->partner->sink) : &(struct ps_findings){0};
    for (size_t i = 0; i < objections->count; i++) {
        const struct ps_finding *item = &objections->items[i];
        if (strcmp(item->rule, "aux-packet") != 0 || item->count > bench->packets_cut) {
            ps_findings_add(&bench->report.findings, item->rule, PS_SEVERITY_ERROR, item->position,
                            "%s", item->message);
        }
    }
    if (bench->power) {
        ps_power_finish(bench->power, power);
        for (size_t i = 0; i < power->findings.count; i++) {
            /* A panel without power limits still has its picture and the bench's checks. */
            struct ps_finding *item = &power->findings.items[i];
            item->severity =
                strcmp(item->rule, "nothing-checked") == 0 ? PS_SEVERITY_WARNING : item->severity;
        }
        ps_findings_merge(&bench->report.findings, &power->findings);
    }
}

static json_t *to_json(const struct bench *bench, const struct ps_power_report *power)
{
    json_t *object = report_to_json(&bench->report);
    json_object_set_new(object, "checks", json_integer((json_int_t)bench->checks));
    if (bench->power) {
        add_power_to_json(power, object);
    }
    return object;
}

static void print_text(const struct bench *bench, const struct ps_power_report *power,
                       double seconds)
{
    const struct request *request = bench->trial->request;
    const struct ps_report *report = &bench->report;
    const struct ps_sink_fault *fault = request->bringup.fault;
    char label[64];
    ps_config_label(&request->link.config, label, sizeof label);
    printf("%s  %s %s cold start (%s%s%s): %" PRIu64 " checks, %" PRIu64
           " pixels compared, %.4g s simulated, %.2f s\n",
           ps_report_ok(report) ? "PASS" : "FAIL", request->link.panel.name, label,
           scenario_of(bench->trial)->name, fault ? ", sink " : "", fault ? fault->name : "",
           bench->checks, report->pixels_compared, (double)bench->now / 1e12, seconds);
    if (report->frames > 0) {
        print_measurements(report, "  ", stdout);
    }
    print_findings(report, PS_SEVERITY_NOTE, "  ", stdout);
    if (bench->power) {
        putchar('\n');
        print_power_table(power, stdout);
        putchar('\n');
        print_power_timeline(power, stdout);
    }
}

static bool write_png(const struct bench *bench, const char *png, struct ps_error *error)
{
    if (png && bench->report.frames == 0) {
        fprintf(stderr, "No frame was shown, so %s is not written\n", png);
        return true;
    }
    return !png || write_pictures(bench_receiver(bench), &bench->report, png, error);
}

static enum exit_status conclude(const struct bench *bench, const struct ps_power_report *power,
                                 const struct arguments *arguments, double seconds,
                                 struct ps_error *error)
{
    char *log = bench->partner ? partner_copy_log(bench->partner) : NULL;
    enum exit_status status = STATUS_UNUSABLE;
    if (write_aux_log(arguments, log, error) &&
        write_png(bench, argument(arguments, "png"), error)) {
        json_t *json = argument(arguments, "json") ? to_json(bench, power) : NULL;
        if (!json) {
            print_text(bench, power, seconds);
        }
        const struct evidence evidence = {bench->trial, &bench->report,
                                          bench->report.frames > 0 ? bench_receiver(bench) : NULL,
                                          .aux_log = log};
        status = finish_run(&evidence, arguments, json, error);
    }
    free(log);
    return status;
}

enum exit_status run_cold_start(const struct trial *trial, const struct arguments *arguments,
                                struct ps_error *error)
{
    const double start = seconds_now();
    struct bench bench;
    struct ps_power_report power;
    bool ok = bench_open(&bench, trial, error);
    if (ok) {
        play(&bench, &power);
        ok = !bench.unusable || PS_FAIL(error, "%s", bench.error.message);
    }
    const enum exit_status status =
        ok ? conclude(&bench, &power, arguments, seconds_now() - start, error) : STATUS_UNUSABLE;
    bench_close(&bench);
    return status;
}
