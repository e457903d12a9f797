#include "bringup/sequence.h"

#include "base/numbers.h"
#include "bringup/frames.h"

#include <math.h>

enum {
    SLACK_US = 2,
    SLACK_CYCLES = 4,
    RESET_CYCLES = 5,
    USUAL_STEP_US = 1000,
    USUAL_HPD_US = 200000,
    USUAL_PWM_HZ = 1000
};

int64_t due_end(const struct bench *bench, struct due due)
{
    return due.at + due.slacks * (SLACK_US * US + SLACK_CYCLES * US / bench->megahertz + 1);
}

void check_due(struct bench *bench, const char *what, int64_t time_ps, struct due due)
{
    /* Times are rounded down to picoseconds. */
    bench_check(bench, time_ps + 1 >= due.at && time_ps <= due_end(bench, due), "interval",
                "%s at %.2f us, but is due from %.2f to %.2f us", what, (double)time_ps / US,
                (double)due.at / US, (double)due_end(bench, due) / US);
}

int64_t await(struct bench *bench, enum driver_output output, unsigned value, struct due due)
{
    struct watched_output *watched = &bench->outputs[output];
    const int64_t end = due_end(bench, due);
    char what[48];
    while (watched->value != value && bench->now <= end && !bench->failed) {
        bench_advance(bench);
    }
    bench_check(bench, watched->value == value, "interval",
                "%s_o is %u, but should have become %u between %.2f and %.2f us",
                output_role(output), watched->value, value, (double)due.at / US, (double)end / US);
    snprintf(what, sizeof what, "%s_o became %u", output_role(output), value);
    check_due(bench, what, watched->changed_ps, due);
    watched->awaited++;
    return watched->changed_ps;
}

void expect_stillness(struct bench *bench, unsigned microseconds)
{
    static const enum driver_output steps[] = {OUT_VDD,      OUT_LINK_ON, OUT_VIDEO,
                                               OUT_BL_POWER, OUT_BL_EN,   OUT_DPCD_DONE};
    bench_wait(bench, microseconds);
    for (size_t i = 0; i < PS_COUNT(steps); i++) {
        const struct watched_output *watched = &bench->outputs[steps[i]];
        bench_check(bench, watched->changes == watched->awaited, "sequence",
                    "%s_o has changed %u times, not %u; last at %.2f us", output_role(steps[i]),
                    watched->changes, watched->awaited, (double)watched->changed_ps / US);
    }
}

const struct intervals short_intervals = {.off_time = 61,
                                          .supply_to_video = 22,
                                          .video_to_backlight = 43,
                                          .backlight_step = 30,
                                          .backlight_to_video = 52,
                                          .video_to_supply = 13,
                                          .hpd_timeout = 700,
                                          .pwm_period = 9,
                                          .pwm_high = 6};

static unsigned whole_us(double ms)
{
    return (unsigned)fmin(fmax(ceil(ms * 1000 - 1e-6), 0), UINT32_MAX);
}

static unsigned least_us(const struct ps_power_limits *limits, enum ps_interval interval)
{
    const struct ps_range *ms = &limits->intervals[interval].ms;
    return ms->has_min ? whole_us(ms->min) : 0;
}

/* An output only switches a supply, which then takes its time. */
static unsigned least_with_ramp_us(const struct ps_power_limits *limits, enum ps_interval interval,
                                   enum ps_interval ramp)
{
    const struct ps_range *ms = &limits->intervals[interval].ms;
    const struct ps_range *ramp_ms = &limits->intervals[ramp].ms;
    const double least = ms->has_min ? ms->min : 0;
    const double room = ms->has_max ? (ms->max - least) / 2 : INFINITY;
    return whole_us(least + (ramp_ms->has_max ? fmin(ramp_ms->max, room) : 0));
}

static double nearest(const struct ps_range *range, double value)
{
    value = range->has_min ? fmax(value, range->min) : value;
    return range->has_max ? fmin(value, range->max) : value;
}

struct intervals panel_intervals(const struct ps_power_limits *limits)
{
    static const enum ps_interval steps[] = {
        PS_INTERVAL_BL_POWER_TO_PWM, PS_INTERVAL_BL_POWER_TO_ENABLE,
        PS_INTERVAL_DISABLE_TO_BL_POWER_OFF, PS_INTERVAL_PWM_OFF_TO_BL_POWER_OFF};
    const struct ps_range *hpd = &limits->intervals[PS_INTERVAL_SUPPLY_TO_HPD].ms;
    const double hertz = nearest(&limits->pwm_hz, USUAL_PWM_HZ);
    const double period = hertz < USUAL_PWM_HZ ? ceil(1e6 / hertz) : floor(1e6 / hertz);
    const double duty = nearest(&limits->pwm_duty_percent, 50);
    struct intervals intervals = {
        .off_time = least_with_ramp_us(limits, PS_INTERVAL_SUPPLY_OFF, PS_INTERVAL_SUPPLY_FALL),
        .supply_to_video =
            least_with_ramp_us(limits, PS_INTERVAL_SUPPLY_TO_VIDEO, PS_INTERVAL_SUPPLY_RISE),
        .video_to_backlight = least_us(limits, PS_INTERVAL_VIDEO_TO_BACKLIGHT),
        .supply_to_backlight =
            least_with_ramp_us(limits, PS_INTERVAL_SUPPLY_TO_BACKLIGHT, PS_INTERVAL_SUPPLY_RISE),
        .backlight_step = USUAL_STEP_US,
        .backlight_to_video = least_us(limits, PS_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF),
        .video_to_supply = least_us(limits, PS_INTERVAL_VIDEO_OFF_TO_SUPPLY_OFF),
        .hpd_timeout = (hpd->has_max ? whole_us(hpd->max) : USUAL_HPD_US) + USUAL_STEP_US,
        .pwm_period = (unsigned)fmin(period, UINT32_MAX),
        .pwm_high = (unsigned)fmin((duty > 50 ? ceil : floor)(period * duty / 100), UINT32_MAX)};
    for (size_t i = 0; i < PS_COUNT(steps); i++) {
        intervals.backlight_step = PS_MAX(intervals.backlight_step, least_us(limits, steps[i]));
    }
    return intervals;
}

void set_intervals(struct bench *bench, struct intervals intervals)
{
    bench->intervals = intervals;
    bench_set(bench, "off_time_us", intervals.off_time);
    bench_set(bench, "supply_to_video_us", intervals.supply_to_video);
    bench_set(bench, "video_to_backlight_us", intervals.video_to_backlight);
    bench_set(bench, "supply_to_backlight_us", intervals.supply_to_backlight);
    bench_set(bench, "backlight_step_us", intervals.backlight_step);
    bench_set(bench, "backlight_to_video_us", intervals.backlight_to_video);
    bench_set(bench, "video_to_supply_us", intervals.video_to_supply);
    bench_set(bench, "hpd_timeout_us", intervals.hpd_timeout);
    bench_set(bench, "pwm_period_us", intervals.pwm_period);
    bench_set(bench, "pwm_high_us", intervals.pwm_high);
}

static void expect_all_off(struct bench *bench, const char *when)
{
    const char *loud = sampler_loud_pair(bench->rig->sampler);
    bench_check(bench, !loud && bench_get(bench, "aux_oe") == 0, "reset", "%s is driven %s",
                loud ? loud : "AUX", when);
    for (unsigned i = 0; i <= OUT_BL_PWM; i++) {
        bench_check(bench, *bench->outputs[i].pin == 0, "reset", "%s_o is 1 %s",
                    output_role((enum driver_output)i), when);
    }
}

void reset_driver(struct bench *bench)
{
    if (bench->cycles > 0) {
        expect_stillness(bench, 0);
        rig_set_reset(bench->rig, true);
        dut_eval(&bench->rig->dut);
        expect_all_off(bench, "after the reset has come, before any clock");
    }
    bench->in_reset = true;
    bench_run_to(bench, bench->now + RESET_CYCLES * US / bench->megahertz);
    expect_all_off(bench, "during reset");
    for (unsigned i = 0; i < OUTPUT_COUNT; i++) {
        bench->outputs[i].awaited = bench->outputs[i].changes;
    }
    bench->in_reset = false;
    bench->rested_ps = bench->now;
    rig_set_reset(bench->rig, false);
    sampler_restart(bench->rig->sampler);
    judge_frames(bench);
}

void switch_on(struct bench *bench, bool on)
{
    bench->on_ps = bench->now;
    bench_set(bench, "on", on);
}

static void climb_to(struct bench *bench, enum stage stage)
{
    const struct intervals *set = &bench->intervals;
    const int64_t vdd_ps = bench_changed(bench, OUT_VDD);
    switch (stage) {
    case STAGE_SUPPLY:
        await(bench, OUT_VDD, 1,
              after(PS_MAX(bench->rested_ps + set->off_time * US, bench->on_ps), 0));
        break;
    case STAGE_LINK:
        await(bench, OUT_LINK_ON, 1, after(vdd_ps, set->supply_to_video));
        break;
    case STAGE_VIDEO:
        await_video(bench);
        break;
    case STAGE_BL_POWER:
        await(bench, OUT_BL_POWER, 1,
              after(PS_MAX(bench_changed(bench, OUT_VIDEO) + set->video_to_backlight * US,
                           vdd_ps + set->supply_to_backlight * US),
                    0));
        break;
    case STAGE_PWM:
        await(bench, OUT_BL_PWM, 1, after(bench_changed(bench, OUT_BL_POWER), set->backlight_step));
        break;
    default:
        await(bench, OUT_BL_EN, 1,
              later(after(bench_changed(bench, OUT_BL_POWER), set->backlight_step),
                    set->backlight_step));
    }
}

void climb(struct bench *bench, enum stage from, enum stage to)
{
    for (unsigned stage = from + 1; stage <= to; stage++) {
        climb_to(bench, (enum stage)stage);
    }
}

/* The dimmer may stop while its output is low, so its last edge may come that much sooner. */
static void expect_pwm_end(struct bench *bench, struct due due)
{
    const struct intervals *set = &bench->intervals;
    const int64_t low_ps = (set->pwm_period - PS_MIN(set->pwm_high, set->pwm_period)) * US;
    const int64_t last_ps = bench_changed(bench, OUT_BL_PWM);
    check_due(bench, "bl_pwm_o stopped", PS_MAX(last_ps, PS_MIN(last_ps + low_ps, due.at)), due);
}

struct due darken(struct bench *bench, enum stage stage, struct due due)
{
    const struct intervals *set = &bench->intervals;
    if (stage >= STAGE_LIT) {
        due = after(await(bench, OUT_BL_EN, 0, due), set->backlight_step);
    }
    if (stage >= STAGE_BL_POWER) {
        const int64_t off_ps = await(bench, OUT_BL_POWER, 0,
                                     stage >= STAGE_PWM ? later(due, set->backlight_step) : due);
        if (stage >= STAGE_PWM) {
            expect_pwm_end(bench, due);
        }
        due = after(off_ps, set->backlight_to_video);
    }
    return due;
}

void descend(struct bench *bench, enum stage stage)
{
    struct due due = darken(bench, stage, after(bench->on_ps, 0));
    if (stage >= STAGE_VIDEO) {
        await(bench, OUT_VIDEO, 0, due);
    }
    if (stage >= STAGE_LINK) {
        due = after(await(bench, OUT_LINK_ON, 0, due), bench->intervals.video_to_supply);
    }
    if (stage >= STAGE_SUPPLY) {
        bench->rested_ps = await(bench, OUT_VDD, 0, due);
    }
    expect_stillness(bench, 0);
    judge_frames(bench);
}

static int64_t next_pwm_edge(struct bench *bench, unsigned value, unsigned within_us)
{
    const struct watched_output *pwm = &bench->outputs[OUT_BL_PWM];
    const unsigned changes = pwm->changes;
    const int64_t end = due_end(bench, after(bench->now, within_us));
    while ((pwm->changes == changes || pwm->value != value) && bench->now < end && !bench->failed) {
        bench_cycle(bench);
    }
    bench_check(bench, bench->now < end, "dimming", "bl_pwm_o has not gone to %u for %u us", value,
                within_us);
    return pwm->changed_ps;
}

void expect_dimming(struct bench *bench, unsigned period_us, unsigned high_us)
{
    const bool at_start =
        bench_output(bench, OUT_BL_PWM) && bench_changed(bench, OUT_BL_PWM) == bench->now;
    const int64_t start = at_start ? bench->now : next_pwm_edge(bench, 1, period_us);
    const int64_t high = next_pwm_edge(bench, 0, high_us) - start;
    const int64_t period = next_pwm_edge(bench, 1, period_us) - start;
    bench_check(bench, high == high_us * US && period == period_us * US, "dimming",
                "bl_pwm_o is high for %.2f of %.2f us, not %u of %u", (double)high / US,
                (double)period / US, high_us, period_us);
}
