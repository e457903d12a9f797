#include "base/numbers.h"
#include "base/random.h"
#include "panelsim/power.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

#define MS INT64_C(1000000000)
#define US INT64_C(1000000)

enum { VDD, HPD, VIDEO, BL_POWER, BL_PWM, BL_EN, ALL = (1 << PS_POWER_SIGNAL_COUNT) - 1 };

static struct ps_power_checker *checker;
static enum ps_power_level levels[PS_POWER_SIGNAL_COUNT];
static struct ps_power_report report;

static void begin(const struct ps_power_limits *limits, unsigned signals)
{
    checker = ps_power_create(limits, signals, NULL);
    memset(levels, 0, sizeof levels);
}

static void begin_panel(const char *name, unsigned signals)
{
    struct ps_panel panel;
    ck_assert(ps_panel_load(&panel, name, NULL));
    begin(&panel.power, signals);
}

static void set(int64_t time, unsigned signal, unsigned level)
{
    levels[signal] = (enum ps_power_level)level;
    ps_power_sample(checker, time, levels);
}

/* Returns true if the sequence passed. */
static bool end(int64_t time)
{
    ps_power_sample(checker, time, levels);
    ps_power_finish(checker, &report);
    ps_power_destroy(checker);
    return ps_findings_count(&report.findings, PS_SEVERITY_ERROR) == 0;
}

static int64_t pulse(int64_t time, unsigned count, int64_t period, int64_t high)
{
    for (unsigned i = 0; i < count; i++, time += period) {
        set(time, BL_PWM, 1);
        set(time + high, BL_PWM, 0);
    }
    return time;
}

static enum ps_severity severity_of(const char *rule)
{
    const struct ps_finding *finding = ps_findings_find(&report.findings, rule);
    ck_assert_msg(finding != NULL, "no finding %s", rule);
    return finding->severity;
}

/* The two edges of each interval that pins show, written down apart from the checker's table. */
static const struct {
    enum ps_interval interval;
    unsigned first, first_level, second, second_level;
} spans[] = {
    {PS_INTERVAL_SUPPLY_TO_HPD, VDD, 1, HPD, 1},
    {PS_INTERVAL_SUPPLY_TO_VIDEO, VDD, 1, VIDEO, 1},
    {PS_INTERVAL_SUPPLY_TO_BACKLIGHT, VDD, 1, BL_EN, 1},
    {PS_INTERVAL_VIDEO_TO_BACKLIGHT, VIDEO, 1, BL_EN, 1},
    {PS_INTERVAL_BL_POWER_TO_PWM, BL_POWER, 1, BL_PWM, 1},
    {PS_INTERVAL_BL_POWER_TO_ENABLE, BL_POWER, 1, BL_EN, 1},
    {PS_INTERVAL_DISABLE_TO_BL_POWER_OFF, BL_EN, 0, BL_POWER, 0},
    {PS_INTERVAL_PWM_OFF_TO_BL_POWER_OFF, BL_PWM, 0, BL_POWER, 0},
    {PS_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF, BL_EN, 0, VIDEO, 0},
    {PS_INTERVAL_VIDEO_OFF_TO_SUPPLY_OFF, VIDEO, 0, VDD, 0},
    {PS_INTERVAL_SUPPLY_OFF, VDD, 0, VDD, 1},
};

static enum ps_power_verdict try_span(const struct ps_power_limits *limits, size_t index,
                                      int64_t length)
{
    const int64_t start = 7777 * MS;
    const unsigned first = spans[index].first;
    const unsigned second = spans[index].second;
    begin(limits, 1U << first | 1U << second);
    levels[second] = spans[index].second_level ? PS_LEVEL_LOW : PS_LEVEL_HIGH;
    set(0, first, !spans[index].first_level);
    if (length > 0) {
        set(start, first, spans[index].first_level);
    }
    levels[second] = (enum ps_power_level)spans[index].second_level;
    if (length < 0) {
        ps_power_sample(checker, start + length, levels);
    }
    set(start + PS_MAX(length, 0), length > 0 ? second : first,
        length > 0 ? spans[index].second_level : spans[index].first_level);
    const bool passed = end(20000 * MS);
    const struct ps_power_row *row = &report.rows[spans[index].interval];
    ck_assert_uint_eq(row->count, 1);
    ck_assert_double_eq(row->min, (double)length / 1e9);
    ck_assert(row->verdict != PS_POWER_FAIL || !passed);
    ck_assert(row->verdict != PS_POWER_PASS || passed);
    return row->verdict;
}

START_TEST(every_limit_of_every_panel_is_exact_to_the_picosecond)
{
    struct ps_panel panel;
    ck_assert(ps_panel_load(&panel, ps_panel_builtin_name((size_t)_i), NULL));
    unsigned tried = 0;
    for (size_t i = 0; i < PS_COUNT(spans); i++) {
        const struct ps_interval_limit *limit = &panel.power.intervals[spans[i].interval];
        const enum ps_power_verdict breach = limit->warns_only ? PS_POWER_WARN : PS_POWER_FAIL;
        if (limit->ms.has_min) {
            const int64_t min = llround(limit->ms.min * 1e9);
            ck_assert_int_eq(try_span(&panel.power, i, min), PS_POWER_PASS);
            ck_assert_int_eq(try_span(&panel.power, i, min - 1), breach);
            tried++;
        }
        if (limit->ms.has_max) {
            const int64_t max = llround(limit->ms.max * 1e9);
            ck_assert_int_eq(try_span(&panel.power, i, max), PS_POWER_PASS);
            ck_assert_int_eq(try_span(&panel.power, i, max + 1), breach);
        }
    }
    ck_assert_uint_ge(tried, 5);
}
END_TEST

START_TEST(decimal_limits_are_exact_too)
{
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        const size_t index = ps_random_between(&seed, 0, PS_COUNT(spans) - 1);
        const unsigned microseconds = ps_random_between(&seed, 1, 3000000);
        const double ms = microseconds * 1e-3;
        struct ps_power_limits limits = {0};
        limits.intervals[spans[index].interval].ms = (struct ps_range){true, true, ms, ms};
        ck_assert_int_eq(try_span(&limits, index, microseconds * US), PS_POWER_PASS);
        ck_assert_int_eq(try_span(&limits, index, microseconds * US + 1), PS_POWER_FAIL);
        ck_assert_int_eq(try_span(&limits, index, microseconds * US - 1), PS_POWER_FAIL);
    }
}
END_TEST

static int64_t cycle(int64_t time, int64_t to_backlight)
{
    set(time, VDD, 1);
    set(time += 50 * MS, VIDEO, 1);
    set(time += to_backlight, BL_EN, 1);
    set(time += 1000 * MS, BL_EN, 0);
    set(time += 200 * MS, VIDEO, 0);
    set(time += 10 * MS, VDD, 0);
    return time + 1000 * MS;
}

START_TEST(one_bad_cycle_in_a_thousand_fails)
{
    begin_panel("pv31500s0751a", 1 << VDD | 1 << VIDEO | 1 << BL_EN);
    set(0, VDD, 0);
    int64_t time = MS;
    for (int i = 0; i < 1000; i++) {
        time = cycle(time, _i == 1 && i == 876 ? 199 * MS : 300 * MS);
    }
    ck_assert_int_eq(end(time), _i == 0);
    ck_assert_uint_eq(report.cycles, 1000);
    ck_assert_uint_eq(report.rows[PS_INTERVAL_SUPPLY_OFF].count, 999);
    ck_assert_uint_eq(report.rows[PS_INTERVAL_VIDEO_TO_BACKLIGHT].count, 1000);
    ck_assert_double_eq(report.rows[PS_INTERVAL_VIDEO_TO_BACKLIGHT].min, _i == 1 ? 199 : 300);
    ck_assert_uint_eq(report.findings.count, (size_t)_i);
    ck_assert_uint_eq(report.event_count + report.events_left_out, 3 + 6 * 1000);
    ck_assert_str_eq(report.rows[PS_INTERVAL_SUPPLY_RISE].reason, "analogue");
}
END_TEST

static const struct {
    unsigned inner, outer;
    const char *rule;
} disorders[] = {{VIDEO, VDD, "video-without-supply"},
                 {BL_EN, VDD, "backlight-without-supply"},
                 {BL_EN, VIDEO, "backlight-without-video"},
                 {BL_EN, BL_POWER, "enable-without-bl-power"},
                 {BL_PWM, BL_POWER, "pwm-without-bl-power"}};

START_TEST(a_wrong_order_is_named_even_without_edges)
{
    begin(&(struct ps_power_limits){0}, 1U << disorders[_i].inner | 1U << disorders[_i].outer);
    set(0, disorders[_i].inner, 1);
    ck_assert(!end(MS));
    ck_assert_int_eq(severity_of(disorders[_i].rule),
                     disorders[_i].outer == BL_POWER ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR);
    ck_assert_uint_eq(ps_findings_find(&report.findings, disorders[_i].rule)->count, 1);
}
END_TEST

START_TEST(an_end_that_never_comes_fails_after_the_maximum)
{
    begin_panel("pv156009y0640k", ALL);
    set(0, VDD, 0);
    set(MS, VDD, 1);
    ck_assert(!end(201 * MS + _i));
    const struct ps_power_row *row = &report.rows[PS_INTERVAL_SUPPLY_TO_VIDEO];
    ck_assert_int_eq(row->verdict, _i ? PS_POWER_FAIL : PS_POWER_NOT_CHECKED);
    ck_assert_int_eq(row->unfinished, _i);
    ck_assert_int_eq(ps_findings_find(&report.findings, "nothing-checked") == NULL, _i);

    begin_panel("pv156009y0640k", ALL);
    set(0, VDD, 0);
    set(MS, VDD, 1);
    set(2 * MS, VIDEO, 1);
    set(3 * MS, VIDEO, 0);
    ck_assert_int_eq(end(203 * MS + _i), !_i);
}
END_TEST

START_TEST(a_gap_in_video_is_no_shut_down)
{
    begin_panel("pv156009y0640k", ALL);
    set(0, VDD, 0);
    set(MS, VDD, 1);
    set(2 * MS, VIDEO, 1);
    set(3 * MS, VIDEO, 0);
    set(900 * MS, VIDEO, 1);
    ck_assert(end(2000 * MS));
    ck_assert_int_eq(severity_of("power-gap"), PS_SEVERITY_WARNING);
    ck_assert_uint_eq(report.rows[PS_INTERVAL_SUPPLY_TO_VIDEO].count, 1);
}
END_TEST

START_TEST(unknown_levels_are_reported_and_not_timed)
{
    begin_panel("pv31500s0751a", 1 << VDD | 1 << VIDEO | 1 << BL_EN);
    set(0, VDD, PS_LEVEL_UNKNOWN);
    set(MS, VDD, 0);
    const int64_t time = cycle(2 * MS, 300 * MS);
    if (_i == 1) {
        set(time - 900 * MS, VDD, PS_LEVEL_UNKNOWN);
        set(time - 800 * MS, VDD, 0);
        set(time - 700 * MS, VDD, 1);
    }
    ck_assert_int_eq(end(time - 690 * MS), !_i);
    ck_assert_int_eq(severity_of("power-unknown"), _i ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING);
    ck_assert_int_eq(report.rows[PS_INTERVAL_SUPPLY_OFF].verdict, PS_POWER_NOT_CHECKED);
}
END_TEST

START_TEST(a_signal_that_is_never_known_fails)
{
    begin_panel("pv31500s0751a", ALL);
    set(0, HPD, PS_LEVEL_UNKNOWN);
    ck_assert(!end(cycle(MS, 300 * MS)));
    assert_contains(ps_findings_find(&report.findings, "power-unknown")->message, "hpd is X or Z");
}
END_TEST

static const struct {
    int64_t period, high;
    unsigned row;
    enum ps_power_verdict verdict;
} dimmings[] = {
    {10 * MS, 5 * MS, PS_POWER_ROW_PWM_HZ, PS_POWER_PASS},
    {10 * MS + 1, 5 * MS, PS_POWER_ROW_PWM_HZ, PS_POWER_FAIL},
    {1000 * MS, 5 * MS, PS_POWER_ROW_PWM_HZ, PS_POWER_FAIL},
    {50 * US, 25 * US, PS_POWER_ROW_PWM_HZ, PS_POWER_PASS},
    {50 * US - 1, 25 * US, PS_POWER_ROW_PWM_HZ, PS_POWER_FAIL},
    {3 * MS, 30 * US, PS_POWER_ROW_PWM_DUTY, PS_POWER_PASS},
    {3 * MS, 30 * US - 1, PS_POWER_ROW_PWM_DUTY, PS_POWER_FAIL},
    {MS, 10 * US, PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY, PS_POWER_PASS},
    {MS - 100, 10 * US - 1, PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY, PS_POWER_WARN},
    {100 * US, 50 * US, PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY, PS_POWER_NOT_CHECKED},
};

START_TEST(pwm_limits_are_exact)
{
    begin_panel("ts8156fh007-t", 1 << BL_PWM);
    set(0, BL_PWM, 0);
    end(pulse(MS, 5, dimmings[_i].period, dimmings[_i].high));
    ck_assert_int_eq(report.rows[dimmings[_i].row].verdict, dimmings[_i].verdict);
    ck_assert_uint_eq(report.rows[PS_POWER_ROW_PWM_HZ].count, 4);
}
END_TEST

START_TEST(a_pause_in_dimming_is_no_frequency)
{
    begin_panel("ts8156fh007-t", 1 << BL_PWM);
    set(0, BL_PWM, 0);
    int64_t time = pulse(MS, 100, MS, 300 * US);
    time = pulse(time + 500 * MS, 100, 2 * MS, 300 * US);
    set(time, BL_PWM, 1);
    set(time + 700 * MS, BL_PWM, 0);
    ck_assert(end(pulse(time + 701 * MS, 100, MS, 300 * US)));
    ck_assert_double_eq(report.rows[PS_POWER_ROW_PWM_HZ].min, 500);
    ck_assert_double_eq(report.rows[PS_POWER_ROW_PWM_DUTY].max, 30);
    ck_assert_uint_le(report.event_count, 14);
}
END_TEST

START_TEST(a_train_of_pulses_is_timed_from_its_first_edge_to_its_last)
{
    begin_panel("ts8156fh007-t", 1 << BL_PWM | 1 << BL_POWER);
    set(0, BL_PWM, 0);
    int64_t time = pulse(10 * MS, _i ? 3 : 0, MS, 100 * US);
    set(time - 500 * US, BL_POWER, 1);
    time = pulse(time, 20, MS, 100 * US);
    set(time - 500 * US, BL_POWER, 0);
    end(pulse(time, _i ? 2 : 0, MS, 100 * US) + 50 * MS);
    ck_assert_double_eq(report.rows[PS_INTERVAL_BL_POWER_TO_PWM].min, _i ? -2.5 : 0.5);
    ck_assert_double_eq(report.rows[PS_INTERVAL_PWM_OFF_TO_BL_POWER_OFF].min, _i ? -1.6 : 0.4);
    ck_assert_uint_eq(report.findings.count, _i ? 3 : 0);
}
END_TEST

START_TEST(random_levels_give_a_consistent_report)
{
    uint64_t seed = 7;
    for (int round = 0; round < 60; round++) {
        begin_panel("ts8156fh007-t", ps_random_between(&seed, 0, ALL));
        int64_t time = -MS;
        for (int i = 0; i < 300; i++) {
            time += (int64_t)ps_random_between(&seed, 0, 3) << ps_random_between(&seed, 20, 38);
            set(time, ps_random_between(&seed, 0, BL_EN), ps_random_between(&seed, 0, 40) / 20);
        }
        const bool passed = end(time);
        for (size_t i = 1; i < report.event_count; i++) {
            ck_assert_int_le(report.events[i - 1].time_ps, report.events[i].time_ps);
        }
        for (size_t i = 0; i < PS_POWER_ROW_COUNT; i++) {
            const struct ps_power_row *row = &report.rows[i];
            const bool inside =
                ps_range_holds(&row->limit, row->min) && ps_range_holds(&row->limit, row->max);
            ck_assert(row->count == 0 || inside == (row->verdict <= PS_POWER_PASS));
            ck_assert(row->verdict != PS_POWER_FAIL || !passed);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_limit_of_every_panel_is_exact_to_the_picosecond, 0, 3);
    tcase_add_test(tests, decimal_limits_are_exact_too);
    tcase_add_loop_test(tests, one_bad_cycle_in_a_thousand_fails, 0, 2);
    tcase_add_loop_test(tests, a_wrong_order_is_named_even_without_edges, 0, PS_COUNT(disorders));
    tcase_add_loop_test(tests, an_end_that_never_comes_fails_after_the_maximum, 0, 2);
    tcase_add_test(tests, a_gap_in_video_is_no_shut_down);
    tcase_add_loop_test(tests, unknown_levels_are_reported_and_not_timed, 0, 2);
    tcase_add_test(tests, a_signal_that_is_never_known_fails);
    tcase_add_loop_test(tests, pwm_limits_are_exact, 0, PS_COUNT(dimmings));
    tcase_add_test(tests, a_pause_in_dimming_is_no_frequency);
    tcase_add_loop_test(tests, a_train_of_pulses_is_timed_from_its_first_edge_to_its_last, 0, 2);
    tcase_add_test(tests, random_levels_give_a_consistent_report);
}
