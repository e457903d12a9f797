/* Times the intervals. Nearly all lie between an outer signal and an inner one that it should
 * enclose, as the supply encloses the video. */
#include "power/checker.h"

#include <stdio.h>

enum kind {
    ANALOGUE,
    INTERNAL,
    ON,  /* the outer signal rises, then the inner one starts */
    OFF, /* the inner signal ends, then the outer one falls */
    REST /* the outer signal falls, then rises again */
};

static const struct interval {
    enum kind kind;
    enum ps_power_signal outer, inner;
} intervals[PS_INTERVAL_COUNT] = {
    [PS_INTERVAL_SUPPLY_RISE] = {.kind = ANALOGUE},
    [PS_INTERVAL_SUPPLY_TO_BLACK] = {.kind = INTERNAL},
    [PS_INTERVAL_SUPPLY_TO_HPD] = {ON, PS_POWER_VDD, PS_POWER_HPD},
    [PS_INTERVAL_SUPPLY_TO_VIDEO] = {ON, PS_POWER_VDD, PS_POWER_VIDEO},
    [PS_INTERVAL_SUPPLY_TO_BACKLIGHT] = {ON, PS_POWER_VDD, PS_POWER_BL_EN},
    [PS_INTERVAL_VIDEO_TO_PICTURE] = {.kind = INTERNAL},
    [PS_INTERVAL_VIDEO_TO_BACKLIGHT] = {ON, PS_POWER_VIDEO, PS_POWER_BL_EN},
    [PS_INTERVAL_BL_POWER_RISE] = {.kind = ANALOGUE},
    [PS_INTERVAL_BL_POWER_TO_PWM] = {ON, PS_POWER_BL_POWER, PS_POWER_BL_PWM},
    [PS_INTERVAL_BL_POWER_TO_ENABLE] = {ON, PS_POWER_BL_POWER, PS_POWER_BL_EN},
    [PS_INTERVAL_DISABLE_TO_BL_POWER_OFF] = {OFF, PS_POWER_BL_POWER, PS_POWER_BL_EN},
    [PS_INTERVAL_PWM_OFF_TO_BL_POWER_OFF] = {OFF, PS_POWER_BL_POWER, PS_POWER_BL_PWM},
    [PS_INTERVAL_BL_POWER_FALL] = {.kind = ANALOGUE},
    [PS_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] = {OFF, PS_POWER_VIDEO, PS_POWER_BL_EN},
    [PS_INTERVAL_VIDEO_OFF_TO_SUPPLY_OFF] = {OFF, PS_POWER_VDD, PS_POWER_VIDEO},
    [PS_INTERVAL_SUPPLY_FALL] = {.kind = ANALOGUE},
    [PS_INTERVAL_SUPPLY_OFF] = {REST, PS_POWER_VDD, PS_POWER_VDD},
};

/* One interval while it is looked at. */
struct watch {
    struct ps_power_checker *checker;
    unsigned row;
    const struct power_trace *outer, *inner;
    int64_t *since;
};

static struct watch watch_of(struct ps_power_checker *checker, unsigned row)
{
    return (struct watch){checker, row, &checker->traces[intervals[row].outer],
                          &checker->traces[intervals[row].inner], &checker->since[row]};
}

static double ms_between(int64_t from, int64_t to)
{
    return (double)(to - from) / PS_PER_MS;
}

static void complete(const struct watch *watch, int64_t from, int64_t to)
{
    if (from != NEVER && to != NEVER) {
        ps_power_measure(watch->checker, watch->row, ms_between(from, to));
    }
    *watch->since = NEVER;
}

static void abandon(const struct watch *watch)
{
    if (*watch->since != NEVER) {
        ps_power_measure_unfinished(watch->checker, watch->row,
                                    ms_between(*watch->since, watch->checker->now));
    }
    *watch->since = NEVER;
}

static void step_on(const struct watch *watch)
{
    if (watch->outer->rose && watch->inner->active) {
        complete(watch, watch->outer->rise, watch->inner->start);
    } else if (watch->outer->rose) {
        *watch->since = watch->outer->rise;
    } else if (watch->inner->rose) {
        complete(watch, *watch->since, watch->inner->rise);
    } else if (watch->outer->fell) {
        abandon(watch);
    }
}

/* The inner signal came back, so this was no shut-down; but the panel went as long without it. */
static void note_gap(const struct watch *watch)
{
    const struct ps_power_row *row = &watch->checker->report.rows[watch->row];
    const double gap = ms_between(*watch->since, watch->checker->now);
    if (row->limit.has_max && gap > row->limit.max) {
        ps_findings_add(
            &watch->checker->report.findings, "power-gap", PS_SEVERITY_WARNING, ps_nowhere(),
            "at %.12g ms: %s returns after %.12g ms with %s high; %s allows %.12g ms",
            power_now_ms(watch->checker), ps_power_signal_name(intervals[watch->row].inner), gap,
            ps_power_signal_name(intervals[watch->row].outer), row->name, row->limit.max);
    }
}

/* While the outer signal is high, `since` is the inner one's fall. If the outer one falls too
 * early, `since` is that fall, until the inner one has ended too. */
static void step_off(const struct watch *watch)
{
    const struct power_trace *outer = watch->outer;
    const struct power_trace *inner = watch->inner;
    if (outer->fell) {
        if (inner->active || inner->fell || *watch->since != NEVER) {
            *watch->since = outer->fall;
        }
    } else if (outer->rose && *watch->since != NEVER) {
        complete(watch, inner->level == PS_LEVEL_HIGH ? outer->rise : inner->fall, *watch->since);
    } else if (outer->level == PS_LEVEL_HIGH && inner->rose) {
        if (*watch->since != NEVER) {
            note_gap(watch);
        }
        *watch->since = NEVER;
    } else if (outer->level == PS_LEVEL_HIGH && inner->fell) {
        *watch->since = inner->fall;
    }
    if (outer->level == PS_LEVEL_LOW && !inner->active) {
        complete(watch, inner->fall, *watch->since);
    }
}

static void step_rest(const struct watch *watch)
{
    if (watch->outer->rose) {
        complete(watch, watch->outer->fall, watch->outer->rise);
    }
}

void ps_power_intervals_start(struct ps_power_checker *checker)
{
    for (unsigned i = 0; i < PS_INTERVAL_COUNT; i++) {
        const struct interval *interval = &intervals[i];
        char *reason = checker->report.rows[i].reason;
        const size_t size = sizeof checker->report.rows[i].reason;
        const enum ps_power_signal needed =
            power_observes(checker, interval->outer) ? interval->inner : interval->outer;
        checker->since[i] = NEVER;
        if (interval->kind == ANALOGUE) {
            snprintf(reason, size, "analogue");
        } else if (interval->kind == INTERNAL) {
            snprintf(reason, size, "inside the panel");
        } else if (!power_observes(checker, needed)) {
            snprintf(reason, size, "no %s signal", ps_power_signal_name(needed));
        }
    }
}

void ps_power_intervals_step(struct ps_power_checker *checker)
{
    for (unsigned i = 0; i < PS_INTERVAL_COUNT; i++) {
        const struct watch watch = watch_of(checker, i);
        if (watch.outer->level == PS_LEVEL_UNKNOWN || watch.inner->level == PS_LEVEL_UNKNOWN) {
            *watch.since = NEVER;
        } else if (intervals[i].kind == ON) {
            step_on(&watch);
        } else if (intervals[i].kind == OFF) {
            step_off(&watch);
        } else if (intervals[i].kind == REST) {
            step_rest(&watch);
        }
    }
}

void ps_power_intervals_finish(struct ps_power_checker *checker)
{
    for (unsigned i = 0; i < PS_INTERVAL_COUNT; i++) {
        const struct watch watch = watch_of(checker, i);
        if (intervals[i].kind == OFF && watch.outer->level == PS_LEVEL_LOW) {
            const bool high = watch.inner->level == PS_LEVEL_HIGH;
            complete(&watch, high ? checker->now : watch.inner->fall, *watch.since);
        } else {
            abandon(&watch);
        }
    }
}
