#include "harness/trial.h"

#include "base/random.h"
#include "bringup/training.h"
#include "harness/settings.h"
#include "harness/stress.h"

#include <stdlib.h>

enum {
    QUIET_AFTER_CYCLES = 4, /* our cores promise quiet pairs this far into reset */
    USER_RESET_CYCLES = 16
};

static bool load_design(struct trial *trial, struct ps_error *error)
{
    const struct request *request = trial->request;
    if (request->port_map) {
        return dut_type_from_map(&trial->design, request->port_map, error);
    }
    return dut_type_builtin(&trial->design, request_design_kind(request), &request->link.config,
                            error);
}

struct trial *trial_open(const struct request *request, struct ps_error *error)
{
    struct trial *trial = calloc(1, sizeof *trial);
    if (!trial) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    trial->request = request;
    trial->panel = request->link.panel;
    trial->panel.config = request->link.config;
    trial->panel.config.mode = request->link.panel.config.mode;
    if (!request->sends_link_pattern) {
        trial->source = open_picture(&request->picture, &request->link, error);
    }
    if ((!request->sends_link_pattern && !trial->source) || !load_design(trial, error)) {
        trial_close(trial);
        return NULL;
    }
    if (design_trains(&trial->design.map)) {
        trial->design.map.settle_cycles += idle_cycles(&request->link.config);
    }
    return trial;
}

void trial_close(struct trial *trial)
{
    if (trial) {
        ps_source_destroy(trial->source);
        port_map_release(&trial->design.map);
        free(trial);
    }
}

static bool choose_output(const struct trial *trial, const struct rig *rig, struct ps_error *error)
{
    const struct request *request = trial->request;
    if (request->sends_link_pattern) {
        return settings_send_link_pattern(&rig->dut, request->link_pattern, error);
    }
    if (!port_map_find(&trial->design.map, "pattern")) {
        return true;
    }
    struct ps_pattern pattern;
    if (!request->picture.pattern) {
        return PS_FAIL(error, "the RTL's generator draws patterns only; give --pattern");
    }
    return ps_pattern_parse(&pattern, request->picture.pattern, &trial->panel, error) &&
           settings_draw_pattern(&rig->dut, &pattern, error);
}

static bool reset_and_start(const struct trial *trial, struct rig *rig,
                            struct ps_findings *findings, struct ps_error *error)
{
    const struct port_map *map = &trial->design.map;
    rig_set_reset(rig, true);
    if (port_map_find(map, "reset") || port_map_find(map, "reset_n")) {
        rig_skip(rig, rig_words_in_slow_clocks(rig, map->own_core ? QUIET_AFTER_CYCLES + 1
                                                                  : USER_RESET_CYCLES));
    }
    const char *loud = map->own_core ? sampler_loud_pair(rig->sampler) : NULL;
    if (loud) {
        ps_findings_add(findings, "reset", PS_SEVERITY_ERROR, ps_nowhere(),
                        "%s is not quiet during reset", loud);
    }
    rig_set_reset(rig, false);
    sampler_restart(rig->sampler);
    return !trial->source ||
           driver_start(&rig->driver, &rig->config.mode, trial->source, map->settle_cycles, error);
}

/* Runs to a random point of the line in which the reset falls. */
static void run_into_frame(const struct trial *trial, struct rig *rig)
{
    const struct request *request = trial->request;
    const struct ps_axis *v = &rig->config.mode.v;
    const uint64_t line = request_line_words(request);
    uint64_t state = request->seed;
    rig_skip(rig, rig_words_in_pixel_clocks(rig, trial->design.map.settle_cycles) +
                      (1 + v->sync + v->back + request->reset_line) * line +
                      ps_random_next(&state) % line);
}

struct rig *trial_start(const struct trial *trial, struct ps_findings *findings,
                        struct ps_error *error)
{
    const struct request *request = trial->request;
    const struct rig_options options = {request->seed, request->pixel_clock_ppm};
    struct rig *rig = rig_create(&trial->design, &request->link.config, options, error);
    bool ok =
        rig && choose_output(trial, rig, error) && reset_and_start(trial, rig, findings, error);
    if (ok && request->resets_in_frame) {
        run_into_frame(trial, rig);
        ok = reset_and_start(trial, rig, findings, error);
    }
    if (!ok || !stress_apply(trial, rig, findings, error)) {
        rig_destroy(rig);
        return NULL;
    }
    return rig;
}

struct ps_transmitter *trial_model(const struct trial *trial, enum ps_stage stage,
                                   struct ps_error *error)
{
    const struct request *request = trial->request;
    if (request->sends_link_pattern) {
        return ps_transmitter_create_pattern(&request->link.config, request->link_pattern,
                                             request->link_pattern_words, error);
    }
    return ps_transmitter_create(&request->link.config, trial->source, stage, error);
}

struct ps_receiver_options trial_panel_options(const struct trial *trial,
                                               const struct ps_wire *wire)
{
    const struct link_choice *link = &trial->request->link;
    return (struct ps_receiver_options){.wire = *wire,
                                        .panel = &trial->panel,
                                        .mode = link->own_mode ? &link->config.mode : NULL,
                                        .format = link->config.format,
                                        .scrambler_seed = link->config.scrambler_seed,
                                        .expected_source = trial->source};
}
