/* The corners of the box of clock, line and frame, pulled in to where the frame rate is legal. */
#include "base/numbers.h"
#include "panelsim/panel.h"

#include <math.h>

enum { CLOCK, LINE, FRAME, DIMENSIONS, BOX_CORNERS = 1 << DIMENSIONS };

/* The multiples of `step` from `low` to `high`. */
struct span {
    double low, high, step;
};

/* A side without a limit stays at the typical value. */
static struct span span_of(const struct ps_range *range, double typical, double least, double step)
{
    const double low = range->has_min   ? range->min
                       : range->has_max ? fmin(typical, range->max)
                                        : typical;
    const double high = range->has_max ? range->max : fmax(typical, low);
    const struct span span = {ceil(fmax(low, least) / step) * step, floor(high / step) * step,
                              step};
    return span;
}

static double rate_at(const double point[DIMENSIONS])
{
    return point[CLOCK] / (point[LINE] * point[FRAME]);
}

/* Moves one dimension just far enough to make the rate legal, or else to its own limit. */
static void pull_in(double point[DIMENSIONS], unsigned which, const struct span *span,
                    const struct ps_range *rate_hz)
{
    const double rate = rate_at(point);
    if (ps_range_holds(rate_hz, rate)) {
        return;
    }
    const double target = rate_hz->has_min && rate < rate_hz->min ? rate_hz->min : rate_hz->max;
    const double exact = which == CLOCK ? target * point[LINE] * point[FRAME]
                                        : point[CLOCK] / (target * point[LINE + FRAME - which]);
    const double steps =
        exact > point[which] ? ceil(exact / span->step) : floor(exact / span->step);
    point[which] = fmin(fmax(steps * span->step, span->low), span->high);
}

static bool make_corner(const struct ps_panel *panel, const struct ps_frame_window *window,
                        unsigned corner, struct ps_mode *mode)
{
    struct ps_config config = panel->config;
    *mode = config.mode;
    const double step = config.link == &ps_link_lvds ? config.lanes : 1;
    const struct span spans[DIMENSIONS] = {
        span_of(&panel->timing.pixel_clock_hz, (double)mode->pixel_clock_hz, 1, step),
        span_of(&panel->timing.h_total, ps_axis_total(&mode->h), mode->h.active + 1, step),
        span_of(&window->v_total, ps_axis_total(&mode->v), mode->v.active + 4, 1)};
    double point[DIMENSIONS];
    for (unsigned i = 0; i < DIMENSIONS; i++) {
        if (spans[i].low > spans[i].high) {
            return false;
        }
        point[i] = corner >> i & 1U ? spans[i].high : spans[i].low;
    }
    /* The clock comes last again, in case whole lines stepped over a narrow window. */
    static const unsigned order[] = {CLOCK, FRAME, LINE, CLOCK};
    for (size_t i = 0; i < PS_COUNT(order); i++) {
        pull_in(point, order[i], &spans[order[i]], &window->rate_hz);
    }
    mode->pixel_clock_hz = (uint64_t)point[CLOCK];
    if (!ps_range_holds(&window->rate_hz, rate_at(point)) ||
        !ps_mode_resize(mode, mode->h.active, mode->v.active, (unsigned)point[LINE],
                        (unsigned)point[FRAME], NULL)) {
        return false;
    }
    config.mode = *mode;
    return ps_config_check(&config, NULL);
}

static bool is_listed(const struct ps_mode *mode, const struct ps_mode *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (mode->pixel_clock_hz == list[i].pixel_clock_hz &&
            ps_axis_total(&mode->h) == ps_axis_total(&list[i].h) &&
            ps_axis_total(&mode->v) == ps_axis_total(&list[i].v)) {
            return true;
        }
    }
    return false;
}

size_t ps_panel_corners(const struct ps_panel *panel, struct ps_mode corners[PS_MAX_CORNERS])
{
    _Static_assert(PS_MAX_WINDOWS * BOX_CORNERS <= PS_MAX_CORNERS, "no room for every corner");
    static const struct ps_frame_window unlimited;
    const struct ps_timing_limits *limits = &panel->timing;
    size_t count = 0;
    for (size_t i = 0; i < PS_MAX(limits->window_count, 1) * BOX_CORNERS; i++) {
        const struct ps_frame_window *window =
            limits->window_count > 0 ? &limits->windows[i / BOX_CORNERS] : &unlimited;
        struct ps_mode mode;
        if (make_corner(panel, window, i % BOX_CORNERS, &mode) &&
            !is_listed(&mode, corners, count)) {
            corners[count++] = mode;
        }
    }
    return count;
}
