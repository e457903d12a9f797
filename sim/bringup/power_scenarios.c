/* The sequencer and the dimmer, which both drivers have. */
#include "base/numbers.h"
#include "bringup/frames.h"
#include "bringup/scenario.h"

enum { INTERVAL_BITS = 24, BRIEF_US = 3 };

void play_off_and_on(struct bench *bench)
{
    struct intervals intervals = short_intervals;
    intervals.pwm_high = intervals.pwm_period; /* so that the end of dimming shows */
    set_intervals(bench, intervals);
    expect_stillness(bench, 2 * intervals.off_time);
    start_up(bench, STAGE_LIT);
    watch_frames(bench, 1);

    switch_on(bench, false);
    bench_wait(bench, 1);
    bench_set(bench, "on", true);
    descend(bench, STAGE_LIT);
    start_up(bench, STAGE_LIT);
    watch_frames(bench, 1);

    shut_down(bench, STAGE_LIT);
    for (unsigned i = 0; i < 4; i++) {
        switch_on(bench, i % 2 == 0);
        expect_stillness(bench, intervals.off_time / 8);
    }
    start_up(bench, STAGE_SUPPLY);
}

void play_shut_downs(struct bench *bench)
{
    struct intervals intervals = short_intervals;
    intervals.pwm_high = UINT16_MAX;
    set_intervals(bench, intervals);
    for (enum stage stage = STAGE_OFF; stage <= STAGE_LIT; stage++) {
        /* LVDS video follows the link at once, unless its clocks are dead. Then nothing may. */
        bench->video_clocks_dead = stage == STAGE_LINK && !bench->partner;
        start_up(bench, stage);
        expect_stillness(bench,
                         2 * (bench->video_clocks_dead ? intervals.video_to_backlight : BRIEF_US));
        shut_down(bench, stage);
        expect_stillness(bench, stage % 2 ? 2 * intervals.off_time : 0);
    }
}

void play_resets(struct bench *bench)
{
    /* Training takes long, so with AUX the backlight's first stages are left out. */
    for (enum stage stage = STAGE_OFF; stage <= STAGE_LIT; stage++) {
        if (bench->partner ? stage <= STAGE_LINK || stage == STAGE_LIT : stage != STAGE_LINK) {
            start_up(bench, stage);
            bench_wait(bench, BRIEF_US);
            reset_driver(bench);
        }
    }
    start_up(bench, STAGE_LIT);
    watch_frames(bench, 1);
    switch_on(bench, false);
    darken(bench, STAGE_LIT, after(bench->on_ps, 0));
    reset_driver(bench);
    expect_stillness(bench, 2 * short_intervals.off_time);
}

static void dim(struct bench *bench, unsigned period_us, unsigned high_us)
{
    struct intervals intervals = bench->intervals;
    intervals.pwm_period = period_us;
    intervals.pwm_high = high_us;
    set_intervals(bench, intervals);
}

static void expect_steady(struct bench *bench, unsigned period_us, unsigned high_us)
{
    const unsigned old_period_us = bench->intervals.pwm_period;
    dim(bench, period_us, high_us);
    bench_wait(bench, old_period_us + 1);
    const unsigned changes = bench->outputs[OUT_BL_PWM].changes;
    expect_stillness(bench, 3 * period_us);
    bench_check(bench,
                bench->outputs[OUT_BL_PWM].changes == changes &&
                    bench_output(bench, OUT_BL_PWM) == (high_us > 0),
                "dimming", "bl_pwm_o is not steady with a high time of %u in %u us", high_us,
                period_us);
}

void play_dimming(struct bench *bench)
{
    /* The last sets the top bits of both; without AUX, it costs little. */
    static const unsigned settings[][2] = {{2, 1},     {3, 1},      {50, 49},        {50, 1},
                                           {255, 170}, {1000, 341}, {0xfc01, 0x8200}};
    start_up(bench, STAGE_LIT);
    expect_dimming(bench, short_intervals.pwm_period, short_intervals.pwm_high);
    for (size_t i = 0; i < PS_COUNT(settings) - (bench->partner != NULL); i++) {
        const struct intervals old = bench->intervals;
        dim(bench, settings[i][0], settings[i][1]); /* just after a period has begun */
        expect_dimming(bench, old.pwm_period, old.pwm_high);
        if (i + 1 == PS_COUNT(settings) - (bench->partner != NULL)) {
            dim(bench, short_intervals.pwm_period, short_intervals.pwm_high);
        }
        expect_dimming(bench, settings[i][0], settings[i][1]);
    }
    expect_steady(bench, 7, 0);
    expect_steady(bench, 7, 7);
    expect_steady(bench, 1, 0);
    expect_steady(bench, 1, 1);
    for (unsigned bit = 3; bit < 16; bit++) {
        expect_steady(bench, 7, 1U << bit);
    }
    shut_down(bench, STAGE_LIT);
}

/* The step that an interval of `length` holds back must not come within the time that the same
 * interval would take with any of its low bits instead. */
static void hold_back(struct bench *bench, size_t which, unsigned length)
{
    struct intervals intervals = {.backlight_step = BRIEF_US, .pwm_period = 1, .pwm_high = 1};
    const struct {
        unsigned *interval;
        enum stage stage;
    } holds[] = {{&intervals.off_time, STAGE_OFF},
                 {&intervals.supply_to_video, STAGE_SUPPLY},
                 {&intervals.video_to_backlight, STAGE_VIDEO},
                 {&intervals.supply_to_backlight, STAGE_VIDEO},
                 {&intervals.backlight_step, STAGE_BL_POWER},
                 {&intervals.backlight_to_video, STAGE_LIT},
                 {&intervals.video_to_supply, STAGE_LIT}};
    *holds[which].interval = length;
    set_intervals(bench, intervals);
    reset_driver(bench);
    start_up(bench, holds[which].stage);
    if (holds[which].stage == STAGE_LIT) {
        switch_on(bench, false);
        const struct due due = darken(bench, STAGE_LIT, after(bench->on_ps, 0));
        if (intervals.backlight_to_video == 0) {
            await(bench, OUT_VIDEO, 0, due);
            await(bench, OUT_LINK_ON, 0, due);
        }
    }
    expect_stillness(bench, 4 * BRIEF_US);
}

/* The same for the wait for HPD. */
static void hold_back_giving_up(struct bench *bench, unsigned length)
{
    set_intervals(bench, (struct intervals){.hpd_timeout = length, .pwm_period = 1});
    bench_behave(bench, (struct ps_sink_behavior){.no_hpd = true});
    reset_driver(bench);
    start_up(bench, STAGE_LINK);
    bench_wait(bench, 4 * BRIEF_US);
    bench_check(bench, bench_output(bench, OUT_STATUS) == DRIVER_WAITING, "status",
                "the driver gives up long before an HPD time-out of %u us", length);
}

void play_extremes(struct bench *bench)
{
    enum { PORTS = 7, FIRST_BIT = 5 };
    struct intervals intervals = {.hpd_timeout = 1000, .pwm_period = 1, .pwm_high = 1};
    set_intervals(bench, intervals);
    reset_driver(bench);
    start_up(bench, STAGE_LIT);
    shut_down(bench, STAGE_LIT);

    /* The bits below FIRST_BIT all at once; the supply's wait must outlast the two within it. */
    if (!bench->partner) {
        set_intervals(bench, (struct intervals){31, 31, 31, 127, 31, 31, 31, 0, 1, 1});
        reset_driver(bench);
        start_up(bench, STAGE_LIT);
        shut_down(bench, STAGE_LIT);
    }

    intervals = short_intervals;
    intervals.supply_to_backlight = bench->partner ? 7000 : 0x4321;
    intervals.off_time = bench->partner ? 1 : 0x10123;
    set_intervals(bench, intervals);
    reset_driver(bench);
    start_up(bench, STAGE_LIT);
    for (unsigned i = 0; i < PORTS * (INTERVAL_BITS - FIRST_BIT) && !bench->partner; i++) {
        hold_back(bench, i % PORTS, 1U << (FIRST_BIT + i / PORTS));
    }
    for (unsigned bit = FIRST_BIT; bit < INTERVAL_BITS && bench->partner; bit++) {
        hold_back_giving_up(bench, 1U << bit | BRIEF_US);
    }
}
