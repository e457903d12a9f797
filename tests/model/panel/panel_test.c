/* The built-in panels against their data sheets, and their corners. */
#include "base/numbers.h"
#include "panelsim/panel.h"
#include "support/suite.h"

#include <math.h>

/* As the sheets print them: minimum, typical and maximum, in link clocks. */
static const struct {
    const char *name;
    unsigned pixels_per_clock;
    double megahertz[3], line[3], frame[3], off_ms;
} sheets[] = {
    {"pv156009y0640k", 2, {59.4, 74.25, 77.34}, {1046, 1100, 1174}, {1092, 1125, 1380}, 1000},
    {"pv31500s0751a", 2, {63, 74.25, 78}, {1060, 1100, 1200}, {1100, 1125, 1149}, 1000},
    {"ts8156fh007-t", 1, {136.65, 147.84, 155}, {2080, 2200, 2248}, {1095, 1120, 1130}, 150},
};

static bool agrees(const struct ps_range *range, double typical, const double sheet[3], double unit)
{
    return range->min == round(sheet[0] * unit) && typical == round(sheet[1] * unit) &&
           range->max == round(sheet[2] * unit);
}

START_TEST(a_built_in_panel_has_its_sheets_figures)
{
    struct ps_panel panel;
    ck_assert(ps_panel_load(&panel, sheets[_i].name, NULL));
    ck_assert_str_eq(panel.name, ps_panel_builtin_name((size_t)_i));
    ck_assert(ps_config_check(&panel.config, NULL));
    const struct ps_mode *mode = &panel.config.mode;
    const double pixels = sheets[_i].pixels_per_clock;
    ck_assert(agrees(&panel.timing.pixel_clock_hz, (double)mode->pixel_clock_hz,
                     sheets[_i].megahertz, pixels * 1e6));
    ck_assert(agrees(&panel.timing.h_total, ps_axis_total(&mode->h), sheets[_i].line, pixels));
    ck_assert(
        agrees(&panel.timing.windows[0].v_total, ps_axis_total(&mode->v), sheets[_i].frame, 1));
    ck_assert(ps_mode_frame_rate(mode) == 60);
    ck_assert(panel.power.intervals[PS_INTERVAL_SUPPLY_OFF].ms.min == sheets[_i].off_ms);
    for (size_t i = 0; i < PS_INTERVAL_COUNT; i++) {
        const struct ps_interval_limit *limit = &panel.power.intervals[i];
        const bool only_order = limit->ms.has_min && limit->ms.min == 0 && !limit->ms.has_max;
        ck_assert(limit->warns_only == only_order);
        ck_assert(ps_range_is_set(&limit->ms) == (limit->label[0] == 'T'));
    }
}
END_TEST

START_TEST(each_interval_key_sets_its_own_interval)
{
    for (unsigned i = 0; i < PS_INTERVAL_COUNT; i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "[link]\ntype=lvds\n[timing]\npixel_clock_hz=9M\nh_active=8\nh_total=16\n"
                 "v_active=8\nv_total=16\n[power]\n%s=7..",
                 ps_interval_name((enum ps_interval)i));
        struct ps_panel panel;
        ck_assert(ps_panel_parse(&panel, text, "f", NULL));
        ck_assert(panel.power.intervals[i].ms.min == 7);
    }
    ck_assert_ptr_null(ps_interval_name(PS_INTERVAL_COUNT));
}
END_TEST

/* Bit 0 is set if the value stands at the minimum, and bit 1 at the maximum. */
static unsigned touches(const struct ps_range *range, double value)
{
    ck_assert(ps_range_holds(range, value));
    return (!range->has_min || value == range->min ? 1U : 0U) |
           (!range->has_max || value == range->max ? 2U : 0U);
}

START_TEST(corners_are_legal_distinct_and_touch_every_limit)
{
    struct ps_panel panel;
    struct ps_mode corners[PS_MAX_CORNERS];
    ck_assert(ps_panel_load(&panel, sheets[_i].name, NULL));
    const struct ps_timing_limits *limits = &panel.timing;
    const size_t count = ps_panel_corners(&panel, corners);
    unsigned clock = 0;
    unsigned line = 0;
    unsigned frame[2] = {0};
    unsigned rate[2] = {0};
    for (size_t i = 0; i < count; i++) {
        const unsigned lines = ps_axis_total(&corners[i].v);
        const size_t window = ps_range_holds(&limits->windows[0].v_total, lines) ? 0 : 1;
        ck_assert_uint_lt(window, limits->window_count);
        line |= touches(&limits->h_total, ps_axis_total(&corners[i].h));
        clock |= touches(&limits->pixel_clock_hz, (double)corners[i].pixel_clock_hz);
        frame[window] |= touches(&limits->windows[window].v_total, lines);
        rate[window] |= touches(&limits->windows[window].rate_hz, ps_mode_frame_rate(&corners[i]));
        for (size_t j = 0; j < i; j++) {
            ck_assert(corners[j].pixel_clock_hz != corners[i].pixel_clock_hz ||
                      ps_mode_frame_rate(&corners[j]) != ps_mode_frame_rate(&corners[i]));
        }
    }
    /* PV31500S0751A's 63 MHz is out of reach: even its smallest raster is then below 57 Hz. */
    ck_assert_uint_eq(clock, _i == 1 ? 2 : 3);
    ck_assert_uint_eq(line, 3);
    for (size_t window = 0; window < limits->window_count; window++) {
        ck_assert(frame[window] == 3 && rate[window] == 3);
    }
}
END_TEST

START_TEST(missing_and_unreachable_limits_give_few_corners)
{
    struct ps_panel panel;
    struct ps_mode corners[PS_MAX_CORNERS];
    ck_assert(ps_panel_load(&panel, "ts8156fh007-t", NULL));
    panel.timing = (struct ps_timing_limits){0};
    ck_assert_uint_eq(ps_panel_corners(&panel, corners), 1);
    ck_assert(ps_mode_frame_rate(corners) == 60);
    panel.timing.pixel_clock_hz =
        (struct ps_range){true, true, 1e8, 9e8}; /* too fast for 2 lanes */
    ck_assert_uint_eq(ps_panel_corners(&panel, corners), 1);
    ck_assert_uint_eq(corners[0].pixel_clock_hz, 100000000);
    panel.timing.window_count = 1;
    panel.timing.windows[0].rate_hz = (struct ps_range){true, true, 1, 2};
    ck_assert_uint_eq(ps_panel_corners(&panel, corners), 0);
}
END_TEST

START_TEST(an_unknown_panel_gets_a_suggestion)
{
    struct ps_panel panel;
    struct ps_error error;
    ck_assert(!ps_panel_load(&panel, "ts8156fh007", &error));
    assert_contains(error.message, "did you mean 'TS8156FH007-T'");
    ck_assert_ptr_null(ps_panel_builtin_name(PS_COUNT(sheets)));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_built_in_panel_has_its_sheets_figures, 0, PS_COUNT(sheets));
    tcase_add_test(tests, each_interval_key_sets_its_own_interval);
    tcase_add_loop_test(tests, corners_are_legal_distinct_and_touch_every_limit, 0,
                        PS_COUNT(sheets));
    tcase_add_test(tests, missing_and_unreachable_limits_give_few_corners);
    tcase_add_test(tests, an_unknown_panel_gets_a_suggestion);
}
