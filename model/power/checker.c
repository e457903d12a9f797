/* Takes the samples, finds the edges, and checks the order of events. */
#include "power/checker.h"
#include "base/numbers.h"

#include <stdlib.h>

const char *ps_power_signal_name(enum ps_power_signal signal)
{
    static const char *const names[] = {"vdd", "hpd", "video", "bl_power", "bl_pwm", "bl_en"};
    return names[signal];
}

/* The inner signal is never high without the outer one. */
static const struct order {
    const char *rule;
    enum ps_power_signal outer, inner;
    enum ps_interval source; /* binding only if that interval is; PS_INTERVAL_COUNT: always */
    const char *harm;
} orders[] = {
    {"video-without-supply", PS_POWER_VDD, PS_POWER_VIDEO, PS_INTERVAL_COUNT,
     "driving an unpowered panel can latch it up"},
    {"backlight-without-supply", PS_POWER_VDD, PS_POWER_BL_EN, PS_INTERVAL_COUNT,
     "the backlight shows an unpowered panel"},
    {"backlight-without-video", PS_POWER_VIDEO, PS_POWER_BL_EN, PS_INTERVAL_COUNT,
     "the backlight shows a panel that has no picture"},
    {"enable-without-bl-power", PS_POWER_BL_POWER, PS_POWER_BL_EN, PS_INTERVAL_BL_POWER_TO_ENABLE,
     "an input of the unpowered LED driver is driven"},
    {"pwm-without-bl-power", PS_POWER_BL_POWER, PS_POWER_BL_PWM, PS_INTERVAL_BL_POWER_TO_PWM,
     "an input of the unpowered LED driver is driven"},
};

static enum ps_severity order_severity(const struct ps_power_checker *checker,
                                       const struct order *order)
{
    if (order->source == PS_INTERVAL_COUNT) {
        return PS_SEVERITY_ERROR;
    }
    const struct ps_interval_limit *limit = &checker->limits.intervals[order->source];
    return limit->ms.has_min && !limit->warns_only ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING;
}

static void check_orders(struct ps_power_checker *checker)
{
    unsigned broken = 0;
    for (unsigned i = 0; i < PS_COUNT(orders); i++) {
        const struct order *order = &orders[i];
        if (checker->traces[order->inner].level != PS_LEVEL_HIGH ||
            checker->traces[order->outer].level != PS_LEVEL_LOW) {
            continue;
        }
        broken |= 1U << i;
        if ((checker->orders_broken >> i & 1U) == 0) {
            ps_findings_add(&checker->report.findings, order->rule, order_severity(checker, order),
                            ps_nowhere(), "at %.12g ms: %s is high while %s is low; %s",
                            power_now_ms(checker), ps_power_signal_name(order->inner),
                            ps_power_signal_name(order->outer), order->harm);
        }
    }
    checker->orders_broken = broken;
}

struct ps_power_checker *ps_power_create(const struct ps_power_limits *limits, unsigned signals,
                                         struct ps_error *error)
{
    struct ps_power_checker *checker = calloc(1, sizeof *checker);
    if (!checker) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    checker->limits = *limits;
    checker->signals = signals;
    for (unsigned i = 0; i < PS_POWER_SIGNAL_COUNT; i++) {
        checker->traces[i] = (struct power_trace){
            .level = PS_LEVEL_UNKNOWN, .rise = NEVER, .fall = NEVER, .start = NEVER};
    }
    ps_power_rows_start(checker);
    ps_power_intervals_start(checker);
    return checker;
}

void ps_power_destroy(struct ps_power_checker *checker)
{
    free(checker);
}

/* Simulations often start with X, so that only warns. */
static void take_unknown(struct ps_power_checker *checker, enum ps_power_signal signal)
{
    struct power_trace *trace = &checker->traces[signal];
    ps_findings_add(&checker->report.findings, "power-unknown",
                    trace->ever_known ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING, ps_nowhere(),
                    "at %.12g ms: %s is X or Z; intervals that touch it are not timed",
                    power_now_ms(checker), ps_power_signal_name(signal));
    trace->rise = trace->fall = trace->start = NEVER;
    trace->active = false;
}

static void take_level(struct ps_power_checker *checker, enum ps_power_signal signal,
                       enum ps_power_level level)
{
    struct power_trace *trace = &checker->traces[signal];
    trace->rose = trace->level == PS_LEVEL_LOW && level == PS_LEVEL_HIGH;
    trace->fell = trace->level == PS_LEVEL_HIGH && level == PS_LEVEL_LOW;
    if (level == trace->level && checker->started) {
        return;
    }
    const bool pulse_edge = signal == PS_POWER_BL_PWM && (trace->rose || trace->fell);
    trace->rise = trace->rose ? checker->now : trace->rise;
    trace->fall = trace->fell ? checker->now : trace->fall;
    trace->level = level;
    trace->active = pulse_edge || level == PS_LEVEL_HIGH;
    if (!pulse_edge) {
        trace->start = trace->rise;
        ps_power_note_event(checker, checker->now, signal, level);
    }
    if (level == PS_LEVEL_UNKNOWN) {
        take_unknown(checker, signal);
    } else {
        trace->ever_known = true;
    }
}

void ps_power_sample(struct ps_power_checker *checker, int64_t time_ps,
                     const enum ps_power_level levels[PS_POWER_SIGNAL_COUNT])
{
    checker->now = time_ps;
    if (power_observes(checker, PS_POWER_BL_PWM)) {
        ps_power_pwm_step(checker, levels[PS_POWER_BL_PWM]);
    }
    for (unsigned i = 0; i < PS_POWER_SIGNAL_COUNT; i++) {
        if (power_observes(checker, (enum ps_power_signal)i)) {
            take_level(checker, (enum ps_power_signal)i, levels[i]);
        }
    }
    checker->started = true;
    checker->report.cycles += checker->traces[PS_POWER_VDD].rose;
    check_orders(checker);
    ps_power_intervals_step(checker);
}

void ps_power_finish(struct ps_power_checker *checker, struct ps_power_report *report)
{
    struct ps_findings *findings = &checker->report.findings;
    ps_power_pwm_end_train(checker);
    ps_power_intervals_finish(checker);
    for (unsigned i = 0; i < PS_POWER_SIGNAL_COUNT && checker->started; i++) {
        if (power_observes(checker, (enum ps_power_signal)i) && !checker->traces[i].ever_known) {
            ps_findings_add(findings, "power-unknown", PS_SEVERITY_ERROR, ps_nowhere(),
                            "%s is X or Z throughout",
                            ps_power_signal_name((enum ps_power_signal)i));
        }
    }
    bool limited = false;
    bool checked = false;
    for (unsigned i = 0; i < PS_POWER_ROW_COUNT; i++) {
        limited |= checker->report.rows[i].verdict != PS_POWER_NO_LIMIT;
        checked |= checker->report.rows[i].verdict >= PS_POWER_PASS;
    }
    if (!checked) {
        ps_findings_add(findings, "nothing-checked", PS_SEVERITY_ERROR, ps_nowhere(), "%s",
                        limited ? "no interval that the panel limits was seen from start to end; "
                                  "capture the supply coming on or going off"
                                : "the panel sets no power limits; add them to its panel file");
    }
    *report = checker->report;
}
