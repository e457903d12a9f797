#include "bringup/bench.h"

#include "base/numbers.h"
#include "harness/settings.h"

#include <stdarg.h>

enum { MEGA = 1000000, USUAL_MEGAHERTZ = 12, FEW_WORDS = 16 };

bool bench_check(struct bench *bench, bool holds, const char *rule, const char *format, ...)
{
    bench->checks += !bench->failed;
    if (!holds && !bench->failed) {
        char text[360];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof text, format, arguments);
        va_end(arguments);
        ps_findings_add(&bench->report.findings, rule, PS_SEVERITY_ERROR, ps_nowhere(),
                        "at %.2f us: %s", (double)bench->now / US, text);
        bench->failed = true;
    }
    return !bench->failed;
}

void bench_need(struct bench *bench, bool ok)
{
    bench->unusable |= !ok;
    bench->failed |= !ok;
}

/* A port map states another rate by naming the control clock in [free_clocks]. */
static bool add_control_clock(struct bench *bench, struct ps_error *error)
{
    struct rig *rig = bench->rig;
    const struct port_map *map = &rig->dut.type->map;
    bench->clock = dut_pin(&rig->dut, "control");
    bench->megahertz = USUAL_MEGAHERTZ;
    if (pin_exists(&bench->clock)) {
        return rig_add_clock(rig, &bench->clock, (uint64_t)USUAL_MEGAHERTZ * MEGA, monitor_step,
                             bench, error);
    }
    const struct binding *last = NULL;
    for (size_t i = 0; i < map->binding_count; i++) {
        last = map->bindings[i].kind == BINDING_FREE_CLOCK ? &map->bindings[i] : last;
    }
    if (!last || last->value % MEGA != 0) {
        return PS_FAIL(error, "%s: the control clock must be a whole number of megahertz",
                       map->path);
    }
    bench->clock = dut_binding_pin(&rig->dut, last);
    bench->megahertz = (unsigned)(last->value / MEGA);
    rig->clocks[rig->clock_count - 1].after_rise = monitor_step;
    rig->clocks[rig->clock_count - 1].context = bench;
    return true;
}

static bool find_outputs(struct bench *bench, struct ps_error *error)
{
    bench->output_count = bench->partner ? OUTPUT_COUNT : OUT_LINK_MODE;
    for (unsigned i = 0; i < bench->output_count; i++) {
        const char *role = output_role((enum driver_output)i);
        const struct pin pin = dut_pin(&bench->rig->dut, role);
        if (pin.whole_size != 1) {
            return dut_refuse(&bench->rig->dut, role, error,
                              "--cold-start needs the ports of a panel driver, with "
                              "'ports = panelsim', but there is no %s_o",
                              role);
        }
        bench->outputs[i].pin = pin.bytes;
    }
    return true;
}

bool bench_open(struct bench *bench, const struct trial *trial, struct ps_error *error)
{
    const struct request *request = trial->request;
    const struct ps_config *config = &request->link.config;
    *bench = (struct bench){.trial = trial, .in_reset = true};
    snprintf(bench->report.link, sizeof bench->report.link, "%s", ps_link_name(config->link));
    bench->rig = rig_create(&trial->design, config, (struct rig_options){request->seed, 0}, error);
    if (!bench->rig) {
        return false;
    }
    bench->rig->sampler->may_go_quiet = true;
    if (design_trains(&trial->design.map)) {
        bench->partner = partner_create(trial, bench->rig, &bench->behavior, error);
        if (!bench->partner) {
            return false;
        }
    }
    return find_outputs(bench, error) && add_control_clock(bench, error) &&
           dut_set(&bench->rig->dut, "link_rate", config->symbol_clock_hz / 27000000, error) &&
           driver_start(&bench->rig->driver, &config->mode, trial->source, 0, error);
}

void bench_close(struct bench *bench)
{
    ps_power_destroy(bench->power);
    ps_receiver_destroy(bench->panel);
    partner_destroy(bench->partner);
    rig_destroy(bench->rig);
}

/* Two edges, so that the rig finds the clock as it left it. */
void bench_cycle(struct bench *bench)
{
    uint8_t *byte = bench->clock.bytes + bench->clock.offset / 8;
    const uint8_t mask = (uint8_t)(1U << bench->clock.offset % 8);
    for (int edge = 0; edge < 2; edge++) {
        *byte ^= mask;
        dut_eval(&bench->rig->dut);
        if (*byte & mask) {
            monitor_step(bench);
        }
    }
}

static bool is_silent(const struct ps_block *block, unsigned pairs)
{
    unsigned bits = 0;
    for (unsigned pair = 0; pair < pairs; pair++) {
        for (size_t i = 0; i < block->count; i++) {
            bits |= block->words[pair][i];
        }
    }
    return bits == 0;
}

void bench_run_words(struct bench *bench, size_t words, struct ps_block *block)
{
    const struct sampler *sampler = bench->rig->sampler;
    const struct watched_output link = bench->outputs[OUT_LINK_ON];
    const bool had_video = bench_output(bench, OUT_VIDEO);
    bench->words_due -= PS_MIN(bench->words_due, words);
    rig_next(bench->rig, words, block);
    if (sampler->fault.bit_time != NEVER && !bench->in_reset) {
        bench_check(bench, false, "pair-legs", "%s has P = %u and N = %u", sampler->fault.pair,
                    sampler->fault.p, sampler->fault.n);
    }
    /* The pairs stop in the middle of a word, which is no fault of the stream. */
    if (bench->outputs[OUT_LINK_ON].changes != link.changes || bench->in_reset) {
        return;
    }
    if (!link.value) {
        bench_check(bench, is_silent(block, sampler->wire.pairs), "quiet",
                    "the pairs move while link_on_o is 0");
    } else if (bench->partner) {
        ps_sink_feed(bench->partner->sink, block);
    } else if (had_video && bench->panel) {
        ps_receiver_feed(bench->panel, block);
    }
}

static bool video_is_starting(const struct bench *bench)
{
    return bench_output(bench, OUT_LINK_ON) && !bench_output(bench, OUT_VIDEO) &&
           (!bench->partner || bench_output(bench, OUT_LINK_MODE) == LINK_MODE_VIDEO);
}

/* They must do so even if their clocks have died. */
static bool lanes_are_going_quiet(const struct bench *bench)
{
    return bench->partner && bench->settling > 0 &&
           bench_output(bench, OUT_LINK_MODE) == LINK_MODE_QUIET;
}

void bench_advance(struct bench *bench)
{
    const bool due = (bench->words_due > 0 && !lanes_are_going_quiet(bench)) || bench->in_reset ||
                     video_is_starting(bench);
    if (due && !bench->video_clocks_dead) {
        struct ps_block block;
        bench_run_words(bench, FEW_WORDS, &block);
    } else {
        bench_cycle(bench);
    }
}

void bench_run_to(struct bench *bench, int64_t time_ps)
{
    while (bench->now < time_ps && !bench->failed) {
        bench_advance(bench);
    }
}

void bench_wait(struct bench *bench, unsigned microseconds)
{
    bench_run_to(bench, bench->now + microseconds * US);
}

void bench_set(struct bench *bench, const char *role, uint64_t value)
{
    if (!bench->failed) {
        bench_need(bench, dut_set(&bench->rig->dut, role, value, &bench->error));
    }
}

uint64_t bench_get(struct bench *bench, const char *role)
{
    const struct pin pin = dut_pin(&bench->rig->dut, role);
    return pin_read(&pin);
}

void bench_behave(struct bench *bench, struct ps_sink_behavior behavior)
{
    bench->behavior = behavior;
    if (bench->partner && !bench->failed) {
        bench_need(bench, ps_sink_behave(bench->partner->sink, &behavior, &bench->error));
    }
}

void bench_drop_hpd(struct bench *bench, enum ps_hpd_reason reason, int64_t low_ps)
{
    ps_sink_drop_hpd(bench->partner->sink, reason, low_ps);
    bench_cycle(bench);
}
