/* The list of scenarios, the plain cold start, and the steps that they share. */
#include "bringup/scenario.h"

#include "base/numbers.h"
#include "base/suggest.h"
#include "bringup/frames.h"

#include <strings.h>

static const char *const status_names[] = {"off",
                                           "waiting",
                                           "setting up",
                                           "clock recovery",
                                           "equalization",
                                           "trained",
                                           "video",
                                           "test pattern",
                                           "no HPD",
                                           "no reply on AUX",
                                           "NACK on AUX",
                                           "DEFER on AUX",
                                           "too few lanes or too low a rate",
                                           "clock recovery failed",
                                           "equalization failed",
                                           "unplugged"};

static void expect_outcome(struct bench *bench, enum driver_status status,
                           enum driver_status expected)
{
    bench_check(bench, status == expected, "outcome", "bring-up ends in '%s', not in '%s'",
                status_names[status], status_names[expected]);
}

void start_up(struct bench *bench, enum stage stage)
{
    switch_on(bench, true);
    climb(bench, STAGE_OFF, PS_MIN(stage, STAGE_LINK));
    if (stage > STAGE_LINK && bench->partner) {
        expect_outcome(bench, follow_bringup(bench, await_plug(bench), 0), DRIVER_IDLE);
    }
    climb(bench, STAGE_LINK, stage);
}

void shut_down(struct bench *bench, enum stage stage)
{
    switch_on(bench, false);
    descend(bench, stage);
}

void bring_up(struct bench *bench, struct due start, enum driver_status expected)
{
    expect_outcome(bench, follow_bringup(bench, start, 0), expected);
    if (expected == DRIVER_IDLE) {
        climb(bench, STAGE_LINK, STAGE_LIT);
    }
}

struct due lose_video(struct bench *bench, struct due due)
{
    due = darken(bench, STAGE_LIT, due);
    bench_check(bench, bench_output(bench, OUT_STATUS) == DRIVER_WAITING, "status",
                "status_o is %u while video outlasts the backlight",
                bench_output(bench, OUT_STATUS));
    await(bench, OUT_VIDEO, 0, later(due, 0));
    return later(due, 0);
}

void recover(struct bench *bench, enum ps_hpd_reason reason, unsigned low_us)
{
    if (low_us < PLUG_US) {
        expect_no_request(bench, low_us + 2 * PLUG_US);
    } else if (reason == PS_HPD_UNPLUG) {
        const struct due dark = lose_video(bench, after(bench->hpd_ps, UNPLUG_US));
        if (!bench->hpd) {
            expect_giving_up(bench, DRIVER_UNPLUGGED, dark);
        }
        const struct due plug = await_plug(bench);
        bring_up(bench, plug.at > dark.at ? plug : later(dark, 0), DRIVER_IDLE);
    } else if (reason == PS_HPD_LOST_LOCK) {
        bring_up(bench, lose_video(bench, follow_interrupt(bench)), DRIVER_IDLE);
    } else {
        bench_run_to(bench, due_end(bench, follow_interrupt(bench)));
        expect_no_request(bench, PLUG_US);
    }
}

static enum driver_status meet_sink(struct bench *bench)
{
    if (bench->behavior.no_hpd) {
        expect_giving_up(bench, DRIVER_NO_HPD,
                         after(bench_changed(bench, OUT_LINK_ON), bench->intervals.hpd_timeout));
        return DRIVER_NO_HPD;
    }
    return bench->partner ? follow_bringup(bench, await_plug(bench), 0) : DRIVER_IDLE;
}

static void show_picture(struct bench *bench)
{
    const struct ps_sink_behavior *behavior = &bench->behavior;
    climb(bench, STAGE_LINK, STAGE_LIT);
    if (bench->intervals.pwm_high < bench->intervals.pwm_period) {
        expect_dimming(bench, bench->intervals.pwm_period, bench->intervals.pwm_high);
    }
    if (behavior->mid_frame != PS_HPD_NONE) {
        watch_frames(bench, 2);
        bench_check(bench, !bench->hpd, "sequence", "the sink has not dropped HPD in mid-frame");
        recover(bench, behavior->mid_frame, behavior->mid_frame_us);
    }
    if (bench->partner) {
        check_test_crc(bench);
    } else {
        watch_frames(bench, bench->rig->config.frames + 1); /* only the next shows the total */
    }
}

/* From cold to a picture or to giving up, as the sink deserves, and back to off. */
static void play_short(struct bench *bench)
{
    const struct ps_sink_fault *fault = bench->trial->request->bringup.fault;
    const bool fatal = fault && fault->fatal;
    if (fault) {
        struct ps_sink_behavior behavior = fault->behavior;
        behavior.hpd_delay_us = bench->behavior.hpd_delay_us;
        behavior.no_assr |= bench->behavior.no_assr;
        behavior.no_enhanced_framing |= bench->behavior.no_enhanced_framing;
        bench_behave(bench, behavior);
    }
    start_up(bench, STAGE_LINK);
    const enum driver_status status = meet_sink(bench);
    bench_check(bench, (status != DRIVER_IDLE) == fatal, "outcome", "bring-up ends in '%s'",
                status_names[status]);
    if (!fatal) {
        show_picture(bench);
    } else if (!bench->failed) {
        ps_findings_add(&bench->report.findings, "gave-up", PS_SEVERITY_NOTE, ps_nowhere(),
                        "as it should with this sink, the driver gave up with status %u: %s",
                        status, status_names[status]);
    }
    shut_down(bench, fatal ? STAGE_LINK : STAGE_LIT);
    switch_on(bench, true);
    climb(bench, STAGE_OFF, STAGE_SUPPLY);
}

static void play_real(struct bench *bench)
{
    const struct ps_power_limits *limits = &bench->trial->panel.power;
    const struct ps_sink_fault *fault = bench->trial->request->bringup.fault;
    const bool has_hpd = bench->partner && !(fault && fault->behavior.no_hpd);
    const unsigned all = (1U << PS_POWER_SIGNAL_COUNT) - 1;
    struct ps_sink_behavior behavior = bench->behavior;
    set_intervals(bench, panel_intervals(limits));
    reset_driver(bench);
    const struct ps_range *hpd_ms = &limits->intervals[PS_INTERVAL_SUPPLY_TO_HPD].ms;
    behavior.hpd_delay_us = bench->intervals.hpd_timeout / 2;
    behavior.hpd_delay_us += hpd_ms->has_min ? (unsigned)(hpd_ms->min * 500) : 0;
    bench_behave(bench, behavior);
    bench->power =
        ps_power_create(limits, has_hpd ? all : all & ~(1U << PS_POWER_HPD), &bench->error);
    bench_need(bench, bench->power != NULL);
    if (bench->power) {
        ps_power_sample(bench->power, bench->now, (enum ps_power_level[PS_POWER_SIGNAL_COUNT]){0});
    }
    play_short(bench);
}

static const struct scenario scenarios[] = {
    {"real", "cold to lit and back, with the panel's own intervals", play_real, false, true},
    {"short", "the same with intervals of microseconds", play_short, false, true},
    {"off-and-on", "on_i comes back during the shut-down and the off time", play_off_and_on, false,
     false},
    {"shut-downs", "on_i falls at every stage", play_shut_downs, false, false},
    {"resets", "the reset comes at every stage", play_resets, false, false},
    {"dimming", "PWM periods and duties, changed while lit", play_dimming, false, false},
    {"extremes", "intervals of 0, and every bit of each interval", play_extremes, false, false},
    {"training", "sinks that lock late, or at other levels", play_training, true, false},
    {"training-failures", "each way to fail, and each way to start again", play_training_failures,
     true, false},
    {"edid", "slow, damaged and unreadable EDIDs", play_edid, true, false},
    {"hot-plug", "HPD pulses on both sides of each threshold", play_hot_plug, true, false},
    {"interruptions", "shut-downs, resets and unplugging during training", play_interruptions, true,
     false},
    {"dpcd-port", "reads and writes of every length", play_dpcd_port, true, false},
    {"aux-limits", "replies on both sides of each limit", play_aux_limits, true, false},
    {"test-patterns", "D10.2, PRBS7 and the 80-bit pattern", play_test_patterns, true, false},
};

const struct scenario *scenario_at(size_t index)
{
    return index < PS_COUNT(scenarios) ? &scenarios[index] : NULL;
}

const struct scenario *scenario_find(const char *name, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < PS_COUNT(scenarios); i++) {
        if (name[0] == '\0' || strcasecmp(name, scenarios[i].name) == 0) {
            return &scenarios[i];
        }
        ps_suggestion_offer(&suggestion, scenarios[i].name);
    }
    ps_error_set(error, "--cold-start has no scenario '%s'", name);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; there are:");
    for (size_t i = 0; i < PS_COUNT(scenarios); i++) {
        ps_error_append(error, "\n  %-18s %s", scenarios[i].name, scenarios[i].summary);
    }
    return NULL;
}
