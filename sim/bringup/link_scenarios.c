/* The eDP driver against sinks that are slow, demanding, broken or pulled out. */
#include "base/numbers.h"
#include "bringup/frames.h"
#include "bringup/scenario.h"

#include <limits.h>

enum {
    INTERRUPT_US = 500,
    MARGIN_US = 4, /* beyond a threshold and its tolerance */
    REQUESTS_BEFORE_EDID = 3,
    REQUESTS_BEFORE_TRAINING = 24
};

/* Prompt replies keep these runs short. */
static void meet(struct bench *bench, struct ps_sink_behavior behavior, enum driver_status expected)
{
    behavior.reply_delay_us = 2;
    bench_behave(bench, behavior);
    start_up(bench, STAGE_LINK);
    bring_up(bench, await_plug(bench), expected);
}

static void meet_and_part(struct bench *bench, struct ps_sink_behavior behavior,
                          enum driver_status expected)
{
    meet(bench, behavior, expected);
    shut_down(bench, expected == DRIVER_IDLE ? STAGE_LIT : STAGE_LINK);
}

void play_training(struct bench *bench)
{
    const struct ps_sink_behavior sinks[] = {
        {.recovery_reads = 4, .equalization_reads = 4},
        {.swing = {3, 1, 0, 2}, .emphasis = {1, 3, 2, 1}},
        {.swing = {1, 0, 0, 0}, .emphasis = {2, 3, 3, 3}},
        {.swing = {0, 2, 1, 0}, .emphasis = {3, 0, 1, 2}, .asks_gradually = true},
        {.swing = {3, 3, 3, 3}, .asks_gradually = true, .max_lanes = 4, .max_link_rate = 0x1e},
    };
    for (size_t i = 0; i < PS_COUNT(sinks); i++) {
        meet_and_part(bench, sinks[i], DRIVER_IDLE);
    }
    /* Beyond 4, the wait grows no more. One wait shows its length. */
    for (unsigned interval = 2; interval <= 8 && bench->partner->lanes == 2; interval += 6) {
        bench_behave(bench, (struct ps_sink_behavior){.training_interval = interval});
        start_up(bench, STAGE_LINK);
        follow_bringup(bench, await_plug(bench), REQUESTS_BEFORE_TRAINING + 2);
        shut_down(bench, STAGE_LINK);
    }
}

void play_training_failures(struct bench *bench)
{
    const unsigned lanes = bench->partner->lanes;
    const unsigned last = 1U << (lanes - 1);
    const struct {
        struct ps_sink_behavior behavior;
        enum driver_status status;
    } sinks[] = {
        {{.max_link_rate = (unsigned)bench_get(bench, "link_rate") - 1}, DRIVER_WEAK_SINK},
        {{.max_lanes = lanes / 2}, lanes > 1 ? DRIVER_WEAK_SINK : DRIVER_IDLE},
        {{.never_recovers = last, .swing = {1, 3, 3, 3}}, DRIVER_NO_CLOCK},
        {{.never_recovers = 1, .swing = {3, 3, 3, 3}}, DRIVER_NO_CLOCK},
        {{.loses_clock = last}, DRIVER_NO_EQUALIZATION},
        {{.never_equalizes = last}, DRIVER_NO_EQUALIZATION},
        {{.never_locks_symbols = 1}, DRIVER_NO_EQUALIZATION},
    };
    for (size_t i = 0; i < PS_COUNT(sinks); i++) {
        meet_and_part(bench, sinks[i].behavior, sinks[i].status);
    }
    meet(bench, (struct ps_sink_behavior){.never_aligns = true}, DRIVER_NO_EQUALIZATION);
    bench_behave(bench, (struct ps_sink_behavior){.upset = PS_UPSET_NACK,
                                                  .upset_after = REQUESTS_BEFORE_TRAINING + 1,
                                                  .upset_count = UINT_MAX});
    bench_drop_hpd(bench, PS_HPD_PULSE, INTERRUPT_US * US);
    bring_up(bench, after(bench->now, INTERRUPT_US), DRIVER_NACK);
    bench_behave(bench, (struct ps_sink_behavior){0});
    bench_drop_hpd(bench, PS_HPD_UNPLUG, (UNPLUG_US + 100) * US);
    bring_up(bench, await_plug(bench), DRIVER_IDLE);
    watch_frames(bench, 1);
}

void play_edid(struct bench *bench)
{
    const struct ps_sink_behavior sinks[] = {
        {.upset = PS_UPSET_SHORT_WRITE, .upset_count = 1, .longest_read = 5},
        {.upset = PS_UPSET_I2C_DEFER, .upset_count = 2},
        {.upset = PS_UPSET_I2C_NACK, .upset_count = 32},
        {.upset = PS_UPSET_I2C_NACK, .upset_after = REQUESTS_BEFORE_EDID + 5, .upset_count = 32},
        {.edid_damage = 1 + bench->trial->request->seed % 8,
         .edid_sum_holds = true,
         .counts_writes = true},
    };
    for (size_t i = 0; i < PS_COUNT(sinks); i++) {
        meet_and_part(bench, sinks[i], DRIVER_IDLE);
    }
    /* A deferred write is then refused, so it must be sent anew. */
    bench->next_behavior = (struct ps_sink_behavior){
        .upset = PS_UPSET_I2C_NACK, .upset_count = 1, .reply_delay_us = 2};
    bench->requests_to_next_behavior = REQUESTS_BEFORE_EDID + 1;
    meet_and_part(bench, (struct ps_sink_behavior){.upset = PS_UPSET_I2C_DEFER, .upset_count = 1},
                  DRIVER_IDLE);
}

/* Pulses grow by a clock until one is an unplug, so HPD is back in the very clock after that. */
static void find_shortest_unplug(struct bench *bench)
{
    for (unsigned clocks = 0; clocks <= bench->megahertz + 1 && !bench->failed; clocks++) {
        while (bench->cycles % bench->megahertz != 0) {
            bench_cycle(bench);
        }
        const int64_t fell_ps = bench->now;
        const int64_t width_ps = UNPLUG_US * US + clocks * US / bench->megahertz;
        ps_sink_drop_hpd(bench->partner->sink, PS_HPD_PULSE, width_ps);
        bench_run_to(bench, fell_ps + width_ps + US);
        if (!bench_output(bench, OUT_BL_EN)) {
            const struct due dark = lose_video(bench, after(fell_ps, UNPLUG_US));
            const struct due plug = await_plug(bench);
            bring_up(bench, plug.at > dark.at ? plug : later(dark, 0), DRIVER_IDLE);
            return;
        }
        recover(bench, PS_HPD_PULSE, UNPLUG_US);
    }
    bench_check(bench, false, "sequence", "HPD low for more than 2001 us is not an unplug");
}

void play_hot_plug(struct bench *bench)
{
    bench_behave(bench, (struct ps_sink_behavior){.hpd_delay_us = 800});
    start_up(bench, STAGE_LINK);
    expect_giving_up(bench, DRIVER_NO_HPD,
                     after(bench_changed(bench, OUT_LINK_ON), bench->intervals.hpd_timeout));
    bench_run_to(bench, await_plug(bench).at - US);
    bench_drop_hpd(bench, PS_HPD_PULSE, 20 * US);
    bring_up(bench, await_plug(bench), DRIVER_IDLE);

    const struct {
        enum ps_hpd_reason reason;
        unsigned low_us;
    } pulses[] = {{PS_HPD_PULSE, PLUG_US - 1},
                  {PS_HPD_PULSE, PLUG_US + MARGIN_US},
                  {PS_HPD_PULSE, UNPLUG_US - 1},
                  {PS_HPD_LOST_LOCK, INTERRUPT_US},
                  {PS_HPD_UNPLUG, UNPLUG_US + MARGIN_US}};
    for (size_t i = 0; i < PS_COUNT(pulses); i++) {
        bench_drop_hpd(bench, pulses[i].reason, pulses[i].low_us * US);
        recover(bench, pulses[i].reason, pulses[i].low_us);
        watch_frames(bench, 1);
    }
    for (unsigned phase = 0; phase < 2; phase++) { /* the longest glitch, to the clock */
        bench_drop_hpd(bench, PS_HPD_PULSE, PLUG_US * US - US / bench->megahertz - 1);
        recover(bench, PS_HPD_PULSE, PLUG_US - 1);
    }
    find_shortest_unplug(bench);
    watch_frames(bench, 1);

    /* Each flaw in the status alone calls for training. */
    const struct ps_sink_behavior flaws[] = {
        {.never_aligns = true}, {.never_locks_symbols = 1U << (bench->partner->lanes - 1)}};
    for (size_t i = 0; i < PS_COUNT(flaws); i++) {
        judge_frames(bench);
        bench_behave(bench, flaws[i]);
        bench_drop_hpd(bench, PS_HPD_PULSE, INTERRUPT_US * US);
        const struct due known = follow_interrupt(bench);
        bench_behave(bench, (struct ps_sink_behavior){0});
        bench_drop_hpd(bench, PS_HPD_LOST_LOCK, 0);
        bring_up(bench, lose_video(bench, known), DRIVER_IDLE);
    }
}

void play_interruptions(struct bench *bench)
{
    static const unsigned requests[] = {1, REQUESTS_BEFORE_EDID + 2, REQUESTS_BEFORE_TRAINING + 1,
                                        REQUESTS_BEFORE_TRAINING + 3};
    for (size_t i = 0; i < PS_COUNT(requests); i++) {
        start_up(bench, STAGE_LINK);
        follow_bringup(bench, await_plug(bench), requests[i]);
        bench_wait(bench, 100);
        if (i % 2 == 0) {
            shut_down(bench, STAGE_LINK);
        } else {
            reset_driver(bench);
        }
    }
    start_up(bench, STAGE_LINK);
    for (size_t i = 0; i < 3; i++) { /* in the set-up, the EDID and the training */
        follow_bringup(bench, await_plug(bench), requests[i]);
        bench_drop_hpd(bench, PS_HPD_UNPLUG, 2 * US * UNPLUG_US);
        struct due noticed = after(bench->hpd_ps, UNPLUG_US);
        noticed.slacks += 600; /* the attempt under way, of 1.2 ms at most, ends first */
        expect_giving_up(bench, DRIVER_UNPLUGGED, noticed);
    }
    bring_up(bench, await_plug(bench), DRIVER_IDLE);
    watch_frames(bench, 1);
}
