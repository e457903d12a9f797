/* A panel driver on the bench. Time is that of its control clock, which never stops. The video
 * clocks run, at their true ratios, only while the pairs have something new to show.
 *
 * Scenarios are straight-line code. After the first broken promise time stands still and every
 * further check is skipped, so they need not test for failure. */
#ifndef SIM_BRINGUP_BENCH_H
#define SIM_BRINGUP_BENCH_H

#include "bringup/partner.h"
#include "panelsim/power.h"

enum driver_output {
    OUT_VDD,
    OUT_LINK_ON,
    OUT_VIDEO,
    OUT_BL_POWER,
    OUT_BL_EN,
    OUT_BL_PWM,
    OUT_LINK_MODE, /* from here on, only with a partner */
    OUT_STATUS,
    OUT_EDID_VALID,
    OUT_DPCD_READY,
    OUT_DPCD_DONE,
    OUTPUT_COUNT
};

enum driver_status {
    DRIVER_OFF,
    DRIVER_WAITING,
    DRIVER_SETTING_UP,
    DRIVER_RECOVERING,
    DRIVER_EQUALIZING,
    DRIVER_IDLE,
    DRIVER_VIDEO,
    DRIVER_TESTING,
    DRIVER_NO_HPD, /* from here on, it has given up */
    DRIVER_NO_REPLY,
    DRIVER_NACK,
    DRIVER_DEFER,
    DRIVER_WEAK_SINK,
    DRIVER_NO_CLOCK,
    DRIVER_NO_EQUALIZATION,
    DRIVER_UNPLUGGED
};

struct watched_output {
    const uint8_t *pin;
    uint8_t value;
    int64_t changed_ps, previous_ps; /* its latest two changes */
    unsigned changes, awaited;
};

/* What the driver's ports are set to, in microseconds. */
struct intervals {
    unsigned off_time, supply_to_video, video_to_backlight, supply_to_backlight, backlight_step;
    unsigned backlight_to_video, video_to_supply, hpd_timeout, pwm_period, pwm_high;
};

struct bench {
    const struct trial *trial;
    struct rig *rig;
    struct partner *partner;          /* NULL for a link without AUX */
    struct ps_sink_behavior behavior; /* of its sink */
    struct ps_sink_behavior next_behavior;
    unsigned requests_to_next_behavior; /* 0 for never */
    struct ps_receiver *panel;          /* without a partner: since the latest start of video */
    struct ps_power_checker *power;     /* or NULL */
    struct intervals intervals;

    struct pin clock;
    unsigned megahertz;
    uint64_t cycles;
    int64_t now;       /* picoseconds, like all times */
    int64_t on_ps;     /* the latest change of on_i */
    int64_t rested_ps; /* the start of the off time */
    uint64_t words_due;
    bool in_reset;
    bool video_clocks_dead;

    size_t output_count;
    struct watched_output outputs[OUTPUT_COUNT];
    unsigned settling; /* clocks until the outputs must agree with each other */
    bool hpd;
    int64_t hpd_ps;       /* its latest change */
    uint64_t aux_start;   /* the cycle in which the packet began */
    unsigned packets_cut; /* short by a shut-down, as the driver may */
    bool frames_unjudged;

    uint64_t checks;
    struct ps_report report;
    bool failed;
    bool unusable; /* `error` says why */
    struct ps_error error;
};

/* Powers the driver up, in reset. Call bench_close() after a failure too. */
bool bench_open(struct bench *bench, const struct trial *trial, struct ps_error *error);
void bench_close(struct bench *bench);

static inline unsigned bench_output(const struct bench *bench, enum driver_output output)
{
    return bench->outputs[output].value;
}

static inline int64_t bench_changed(const struct bench *bench, enum driver_output output)
{
    return bench->outputs[output].changed_ps;
}

/* One cycle of the control clock alone. */
void bench_cycle(struct bench *bench);

/* The same, or a few words of the video clocks if they are due. */
void bench_advance(struct bench *bench);
void bench_run_to(struct bench *bench, int64_t time_ps);
void bench_wait(struct bench *bench, unsigned microseconds);

/* Runs all clocks for up to a block of words, which go to the panel too. */
void bench_run_words(struct bench *bench, size_t words, struct ps_block *block);

/* Drives an input, or reads an output, by its role. */
void bench_set(struct bench *bench, const char *role, uint64_t value);
uint64_t bench_get(struct bench *bench, const char *role);
void bench_behave(struct bench *bench, struct ps_sink_behavior behavior);

/* Has the sink pull HPD low, and runs the cycle in which the pin follows. */
void bench_drop_hpd(struct bench *bench, enum ps_hpd_reason reason, int64_t low_ps);

/* Counts a check, and fails the run with the message unless it `holds`. */
bool bench_check(struct bench *bench, bool holds, const char *rule, const char *format, ...)
    PS_PRINTF(4, 5);

/* Ends the run, because of the unusable input in `bench->error`, unless `ok`. */
void bench_need(struct bench *bench, bool ok);

/* monitor.c: what holds at all times. */
const char *output_role(enum driver_output output);
void monitor_step(void *context); /* the bench */

/* The pixel clocks that the video bus waits when the link is ready for it. */
enum { BUS_WAIT_CYCLES = 128 };

#endif
