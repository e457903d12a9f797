/* The steps of the power sequence, each held to docs/rtl-bringup.md. */
#ifndef SIM_BRINGUP_SEQUENCE_H
#define SIM_BRINGUP_SEQUENCE_H

#include "bringup/bench.h"

/* When something is due: from `at` until `slacks` tolerances later. */
struct due {
    int64_t at;
    unsigned slacks;
};

static inline struct due after(int64_t time_ps, unsigned microseconds)
{
    return (struct due){time_ps + microseconds * US, 1};
}

/* One more interval after something that the pins do not show. */
static inline struct due later(struct due due, unsigned microseconds)
{
    return (struct due){due.at + microseconds * US, due.slacks + 1};
}

int64_t due_end(const struct bench *bench, struct due due);

/* Checks that `time_ps`, at which `what` happened, is when it was due. */
void check_due(struct bench *bench, const char *what, int64_t time_ps, struct due due);

/* Runs until the output takes the value, which must be on time. Returns when it did. */
int64_t await(struct bench *bench, enum driver_output output, unsigned value, struct due due);

/* Runs on, and checks that the sequence has made no step but those awaited. */
void expect_stillness(struct bench *bench, unsigned microseconds);

/* Short and all different, so that one taken for another shows. */
extern const struct intervals short_intervals;

/* The least that the panel allows, with its supply as slow as it may be. */
struct intervals panel_intervals(const struct ps_power_limits *limits);
void set_intervals(struct bench *bench, struct intervals intervals);

/* Asserts the reset, checks that everything goes off at once, and releases it. */
void reset_driver(struct bench *bench);
void switch_on(struct bench *bench, bool on);

/* How far up the sequence has come. */
enum stage {
    STAGE_OFF,
    STAGE_SUPPLY,
    STAGE_LINK,
    STAGE_VIDEO,
    STAGE_BL_POWER,
    STAGE_PWM,
    STAGE_LIT
};

/* Awaits the steps after stage `from`, up to stage `to`. A link with AUX must be trained before
 * STAGE_VIDEO. */
void climb(struct bench *bench, enum stage from, enum stage to);

/* Awaits the backlight's steps down from `stage`, the first of them when `due`. Returns when
 * video may end. */
struct due darken(struct bench *bench, enum stage stage, struct due due);

/* Awaits every step down from `stage`, after on_i has fallen, and judges the video. */
void descend(struct bench *bench, enum stage stage);

/* Checks one whole period of the dimmer to the clock. */
void expect_dimming(struct bench *bench, unsigned period_us, unsigned high_us);

#endif
