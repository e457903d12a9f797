/* Fills the report: measurements against their limits, and the timeline. */
#include "base/numbers.h"
#include "power/checker.h"

#include <math.h>
#include <stdio.h>

const char *ps_power_verdict_name(enum ps_power_verdict verdict)
{
    static const char *const names[] = {"no limit", "not checked", "pass", "warn", "fail"};
    return names[verdict];
}

/* Measurements are whole picoseconds, so a limit must be too if equality is to be exact. */
static double whole_picoseconds(double ms)
{
    return round(ms * PS_PER_MS) / PS_PER_MS;
}

static void start_row(struct ps_power_row *row, const char *name, const char *unit,
                      struct ps_range limit)
{
    row->name = name;
    row->unit = unit;
    row->limit = limit;
    row->verdict = limit.has_min || limit.has_max ? PS_POWER_NOT_CHECKED : PS_POWER_NO_LIMIT;
    snprintf(row->reason, sizeof row->reason, "the capture does not show it");
}

void ps_power_rows_start(struct ps_power_checker *checker)
{
    const struct ps_power_limits *limits = &checker->limits;
    struct ps_power_row *rows = checker->report.rows;
    for (unsigned i = 0; i < PS_INTERVAL_COUNT; i++) {
        struct ps_range ms = limits->intervals[i].ms;
        ms.min = whole_picoseconds(ms.min);
        ms.max = whole_picoseconds(ms.max);
        start_row(&rows[i], ps_interval_name((enum ps_interval)i), "ms", ms);
        snprintf(rows[i].label, sizeof rows[i].label, "%s", limits->intervals[i].label);
    }
    start_row(&rows[PS_POWER_ROW_PWM_HZ], "pwm_hz", "Hz", limits->pwm_hz);
    start_row(&rows[PS_POWER_ROW_PWM_DUTY], "pwm_duty_percent", "%", limits->pwm_duty_percent);
    start_row(&rows[PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY], "pwm_hz_at_min_duty", "Hz",
              limits->pwm_hz_at_min_duty);
    for (unsigned i = PS_POWER_ROW_PWM_HZ; i < PS_POWER_ROW_COUNT; i++) {
        if (!power_observes(checker, PS_POWER_BL_PWM)) {
            snprintf(rows[i].reason, sizeof rows[i].reason, "no bl_pwm signal");
        }
    }
}

static bool only_warns(const struct ps_power_checker *checker, unsigned index)
{
    /* A data sheet says where its lowest duty is reachable; it does not forbid the rest. */
    return index < PS_INTERVAL_COUNT ? checker->limits.intervals[index].warns_only
                                     : index == PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY;
}

static void report_breach(struct ps_power_checker *checker, unsigned index, double value,
                          const char *verb)
{
    struct ps_power_row *row = &checker->report.rows[index];
    const bool warns = only_warns(checker, index);
    const bool low = row->limit.has_min && value < row->limit.min;
    row->verdict = warns ? PS_POWER_WARN : PS_POWER_FAIL;
    ps_findings_add(&checker->report.findings, row->name,
                    warns ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR, ps_nowhere(),
                    "at %.12g ms: %s %s %.13g %s, %s of %.13g %s", power_now_ms(checker),
                    row->label[0] != '\0' ? row->label : row->name, verb, value, row->unit,
                    low ? "below the minimum" : "above the maximum",
                    low ? row->limit.min : row->limit.max, row->unit);
}

static void record(struct ps_power_row *row, double value)
{
    row->min = row->count == 0 ? value : PS_MIN(row->min, value);
    row->max = row->count == 0 ? value : PS_MAX(row->max, value);
    row->count++;
    row->reason[0] = '\0';
}

void ps_power_measure(struct ps_power_checker *checker, unsigned row, double value)
{
    struct ps_power_row *measured = &checker->report.rows[row];
    measured->unfinished &= value < measured->max;
    record(measured, value);
    if (!ps_range_holds(&measured->limit, value)) {
        report_breach(checker, row, value, "is");
    } else if (measured->verdict == PS_POWER_NOT_CHECKED) {
        measured->verdict = PS_POWER_PASS;
    }
}

/* An interval that never ended says something only once it has outlasted its maximum. */
void ps_power_measure_unfinished(struct ps_power_checker *checker, unsigned row, double value)
{
    struct ps_power_row *measured = &checker->report.rows[row];
    if (measured->limit.has_max && value > measured->limit.max) {
        measured->unfinished |= measured->count == 0 || value > measured->max;
        record(measured, value);
        report_breach(checker, row, value, "has not ended after");
    }
}

/* What a train of pulses did is known only later, so events may come out of order, or correct
 * an earlier one. */
void ps_power_note_event(struct ps_power_checker *checker, int64_t time_ps,
                         enum ps_power_signal signal, enum ps_power_level level)
{
    struct ps_power_report *report = &checker->report;
    size_t place = report->event_count;
    while (place > 0 && report->events[place - 1].time_ps > time_ps) {
        place--;
    }
    for (size_t i = place; i > 0 && report->events[i - 1].time_ps == time_ps; i--) {
        if (report->events[i - 1].signal == signal) {
            report->events[i - 1].level = level;
            return;
        }
    }
    if (report->event_count == PS_MAX_POWER_EVENTS) {
        report->events_left_out++;
    } else {
        report->event_count++;
    }
    for (size_t i = report->event_count - 1; i > place; i--) {
        report->events[i] = report->events[i - 1];
    }
    if (place < PS_MAX_POWER_EVENTS) {
        report->events[place] = (struct ps_power_event){time_ps, signal, level};
    }
}
