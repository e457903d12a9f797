#include "receiver/timing.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* A figure that equals its limit must not fail by the rounding of doubles. */
static const double rounding = 1e-9;

enum quantity {
    PIXEL_CLOCK,
    H_TOTAL,
    V_TOTAL,
    FRAME_RATE,
    SKEW,
    JITTER,
    DUTY,
    SPREAD,
    SPREAD_RATE,
    QUANTITIES
};

static const struct {
    const char *rule, *name, *unit;
    double scale; /* from the unit of the limit to the one printed */
} quantities[QUANTITIES] = {
    [PIXEL_CLOCK] = {"pixel-clock", "the pixel clock", "MHz", 1e-6},
    [H_TOTAL] = {"h-total", "the line total", "pixels", 1},
    [V_TOTAL] = {"v-total", "the frame total", "lines", 1},
    [FRAME_RATE] = {"frame-rate", "the frame rate", "Hz", 1},
    [SKEW] = {"pair-skew", "the skew", "ps", 1},
    [JITTER] = {"clock-jitter", "the clock's cycle-to-cycle jitter", "ps", 1},
    [DUTY] = {"clock-duty", "the clock's high time", "%", 100},
    [SPREAD] = {"clock-spread", "the clock's distance from its mean frequency", "%", 1},
    [SPREAD_RATE] = {"clock-spread-rate", "the clock's modulation frequency", "kHz", 1e-3},
};

struct judge {
    const struct ps_receiver_options *options;
    const struct ps_timing_limits *limits;
    struct ps_report *report;
};

struct measurement {
    enum quantity quantity;
    double value, uncertainty;
    const char *pair; /* NULL unless it is of one pair */
};

bool ps_is_limit_rule(const char *rule)
{
    for (size_t i = 0; i < QUANTITIES; i++) {
        if (strcmp(rule, quantities[i].rule) == 0) {
            return true;
        }
    }
    return false;
}

static bool may_hold(const struct ps_range *range, double value, double uncertainty)
{
    const double slack = uncertainty + fabs(value) * rounding;
    return (!range->has_min || value + slack >= range->min) &&
           (!range->has_max || value - slack <= range->max);
}

static void append_range(struct ps_error *text, const struct ps_range *range, double scale)
{
    ps_error_append(text, "%s", text->message[0] != '\0' ? " or " : "");
    if (range->has_min && range->has_max) {
        ps_error_append(text, "%.9g to %.9g", range->min * scale, range->max * scale);
    } else if (range->has_min) {
        ps_error_append(text, "at least %.9g", range->min * scale);
    } else {
        ps_error_append(text, "at most %.9g", range->max * scale);
    }
}

/* The measurement must lie in one of the ranges, if there are any. */
static void check(const struct judge *judge, struct measurement measured,
                  const struct ps_range *ranges, size_t count)
{
    const double scale = quantities[measured.quantity].scale;
    const char *unit = quantities[measured.quantity].unit;
    struct ps_error allowed = {""};
    for (size_t i = 0; i < count; i++) {
        if (may_hold(&ranges[i], measured.value, measured.uncertainty)) {
            return;
        }
        append_range(&allowed, &ranges[i], scale);
    }
    /* The data sheets give only a typical duty, so its limits are unconfirmed. */
    const bool warns = judge->options->mode || measured.quantity == DUTY;
    if (count > 0) {
        ps_findings_add(&judge->report->findings, quantities[measured.quantity].rule,
                        warns ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR, ps_nowhere(),
                        "%s%s%s is %.7g %s, but %s takes %s %s", quantities[measured.quantity].name,
                        measured.pair ? " of " : "", measured.pair ? measured.pair : "",
                        measured.value * scale, unit, judge->options->panel->name, allowed.message,
                        unit);
    }
}

static void check_one(const struct judge *judge, enum quantity quantity, double value,
                      double uncertainty, const struct ps_range *range)
{
    check(judge, (struct measurement){quantity, value, uncertainty, NULL}, range, 1);
}

/* The rate must be one that goes with the frame total; if no window has that total, any will do. */
static void judge_windows(const struct judge *judge, double clock_tolerance)
{
    const struct ps_timing_limits *limits = judge->limits;
    const struct ps_report *report = judge->report;
    struct ps_range totals[PS_MAX_WINDOWS] = {0};
    struct ps_range rates[PS_MAX_WINDOWS] = {0};
    size_t fitting = 0;
    for (size_t i = 0; i < limits->window_count; i++) {
        totals[i] = limits->windows[i].v_total;
        rates[i] = limits->windows[i].rate_hz;
        if (ps_range_holds(&totals[i], report->v_total)) {
            rates[fitting++] = limits->windows[i].rate_hz;
        }
    }
    check(judge, (struct measurement){V_TOTAL, report->v_total, 0, NULL}, totals,
          limits->window_count);
    const double rate = report->frame_rate_hz;
    if (rate > 0) {
        check(judge, (struct measurement){FRAME_RATE, rate, rate * clock_tolerance, NULL}, rates,
              fitting > 0 ? fitting : limits->window_count);
    }
}

static void skip(const struct judge *judge, const char *why)
{
    ps_findings_add(&judge->report->findings, "limits-skipped", PS_SEVERITY_NOTE, ps_nowhere(),
                    "%s", why);
}

static void judge_raster(const struct judge *judge, double clock_tolerance)
{
    const struct ps_report *report = judge->report;
    const double clock = report->pixel_clock_hz;
    if (clock > 0) {
        check_one(judge, PIXEL_CLOCK, clock, clock * clock_tolerance,
                  &judge->limits->pixel_clock_hz);
    }
    if (report->h_total != 0) {
        check_one(judge, H_TOTAL, report->h_total, 0, &judge->limits->h_total);
    }
    if (report->v_total != 0) {
        judge_windows(judge, clock_tolerance);
    }
    if (report->frames == 0) {
        return;
    }
    if (clock <= 0 && report->v_total == 0) {
        skip(judge, "the stream shows neither its clock frequency nor a whole frame period, so the "
                    "pixel clock, the frame total and the frame rate were not checked");
    } else if (clock <= 0) {
        skip(judge, "the clock frequency is unknown, so the pixel clock and the frame rate were "
                    "not checked");
    } else if (report->v_total == 0) {
        skip(judge, "the stream does not show a whole frame period, so the frame total and the "
                    "frame rate were not checked");
    }
}

static void judge_skew(const struct judge *judge, double skew_ps, unsigned pair, double step_ps)
{
    const struct ps_wire *wire = &judge->options->wire;
    const char *name = pair < wire->pairs ? wire->names[pair] : NULL;
    check(judge, (struct measurement){SKEW, skew_ps, step_ps, name}, &judge->limits->skew_ps, 1);
}

/* An interval between two edges is good to one time step, a difference of intervals to two. */
static void judge_edges(const struct judge *judge, const struct ps_edge_timing *edges)
{
    const struct ps_timing_limits *limits = judge->limits;
    const double step_ps = edges->resolution_ps;
    const double step_per_cycle = step_ps * 1e-12 * edges->clock_hz;
    judge_skew(judge, edges->skew_max_ps, edges->skew_max_pair, step_ps);
    judge_skew(judge, edges->skew_min_ps, edges->skew_min_pair, step_ps);
    check_one(judge, JITTER, edges->jitter_ps, 2 * step_ps, &limits->jitter_ps);
    if (edges->duty_max > 0) {
        check_one(judge, DUTY, edges->duty_min, 2 * step_per_cycle, &limits->clock_duty);
        check_one(judge, DUTY, edges->duty_max, 2 * step_per_cycle, &limits->clock_duty);
    }
    const double spreads[] = {edges->spread_min_percent, edges->spread_max_percent};
    for (size_t i = 0; i < PS_COUNT(spreads); i++) {
        check_one(judge, SPREAD, spreads[i], 100 * step_per_cycle, &limits->spread_percent);
    }
    if (edges->spread_rate_hz > 0) {
        /* The rate comes from a few slow cycles, and is good to about a hundredth. */
        check_one(judge, SPREAD_RATE, edges->spread_rate_hz, edges->spread_rate_hz / 100,
                  &limits->spread_rate_hz);
    }
    if ((limits->skew_ps.has_max && step_ps > limits->skew_ps.max) ||
        (limits->jitter_ps.has_max && 2 * step_ps > limits->jitter_ps.max)) {
        ps_findings_add(&judge->report->findings, "coarse-capture", PS_SEVERITY_NOTE, ps_nowhere(),
                        "the capture's time step of %.6g ps is too coarse to show that skew and "
                        "jitter are within their limits",
                        step_ps);
    }
}

void ps_judge_limits(const struct ps_receiver_options *options, double clock_tolerance,
                     const struct ps_edge_timing *edges, struct ps_report *report)
{
    const struct judge judge = {options, &options->panel->timing, report};
    judge_raster(&judge, clock_tolerance);
    if (edges) {
        judge_edges(&judge, edges);
    }
}
