/* Judges a power sequence against a panel's limits, over any number of cycles. */
#ifndef PANELSIM_POWER_H
#define PANELSIM_POWER_H

#include "panelsim/findings.h"
#include "panelsim/panel.h"

enum ps_power_signal {
    PS_POWER_VDD,
    PS_POWER_HPD,
    PS_POWER_VIDEO,
    PS_POWER_BL_POWER,
    PS_POWER_BL_PWM,
    PS_POWER_BL_EN,
    PS_POWER_SIGNAL_COUNT
};

/* The signal's role in a capture, such as "bl_en". */
const char *ps_power_signal_name(enum ps_power_signal signal);

/* PS_LEVEL_UNKNOWN is X or Z. Only the timeline has PS_LEVEL_PULSING. */
enum ps_power_level { PS_LEVEL_LOW, PS_LEVEL_HIGH, PS_LEVEL_UNKNOWN, PS_LEVEL_PULSING };

/* The rows of a report: every enum ps_interval, then these. */
enum {
    PS_POWER_ROW_PWM_HZ = PS_INTERVAL_COUNT,
    PS_POWER_ROW_PWM_DUTY,
    PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY,
    PS_POWER_ROW_COUNT
};

enum ps_power_verdict {
    PS_POWER_NO_LIMIT, /* the panel sets none */
    PS_POWER_NOT_CHECKED,
    PS_POWER_PASS,
    PS_POWER_WARN,
    PS_POWER_FAIL
};

/* "no limit", "not checked", "pass", "warn" or "fail". */
const char *ps_power_verdict_name(enum ps_power_verdict verdict);

struct ps_power_row {
    const char *name; /* the key in a panel file */
    const char *unit; /* "ms", "Hz" or "%" */
    char label[24];   /* the data sheet's name for it, or empty */
    struct ps_range limit;
    enum ps_power_verdict verdict;
    char reason[48]; /* why it was not checked */
    uint64_t count;  /* measurements */
    double min, max; /* negative if the events came in the wrong order */
    bool unfinished; /* `max` was still growing when its end could no longer come */
};

struct ps_power_event {
    int64_t time_ps;
    enum ps_power_signal signal;
    enum ps_power_level level;
};

enum { PS_MAX_POWER_EVENTS = 96 };

/* Plain data. The sequence passed if no finding is an error. */
struct ps_power_report {
    struct ps_power_row rows[PS_POWER_ROW_COUNT];
    struct ps_findings findings;
    uint64_t cycles; /* times that the supply came on */
    size_t event_count;
    struct ps_power_event events[PS_MAX_POWER_EVENTS]; /* the first levels, then the changes */
    uint64_t events_left_out;
};

struct ps_power_checker;

/* Bit n of `signals` is set if enum ps_power_signal n is observed. Returns NULL if memory runs
 * out. Release with ps_power_destroy(). */
struct ps_power_checker *ps_power_create(const struct ps_power_limits *limits, unsigned signals,
                                         struct ps_error *error);
void ps_power_destroy(struct ps_power_checker *checker);

/* The levels from this time on. Times never fall, and stay within 30 days of 0. Changes that are
 * given in one call are simultaneous, and so in the right order. */
void ps_power_sample(struct ps_power_checker *checker, int64_t time_ps,
                     const enum ps_power_level levels[PS_POWER_SIGNAL_COUNT]);

/* Ends the observation at the time of the last sample. Nothing checked is an error finding. */
void ps_power_finish(struct ps_power_checker *checker, struct ps_power_report *report);

#endif
