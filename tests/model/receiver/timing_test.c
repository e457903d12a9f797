#include "base/numbers.h"
#include "model/receiver/tape.h"
#include "receiver/timing.h"
#include "support/suite.h"

static struct ps_panel panel;

/* A panel of 16x4 pixels with two frame windows. */
static struct ps_receiver_options small_panel(void)
{
#define RANGE(least, most) {true, true, least, most}
    panel = (struct ps_panel){
        .name = "small",
        .config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "16x4/40x10"),
        .timing = {.pixel_clock_hz = RANGE(20000, 30001),
                   .h_total = RANGE(36, 44),
                   .window_count = 2,
                   .windows = {{RANGE(9, 11), RANGE(55, 70)}, {RANGE(14, 15), RANGE(40, 50)}},
                   .skew_ps = RANGE(-400, 400),
                   .jitter_ps = {.has_max = true, .max = 200},
                   .clock_duty = RANGE(0.5, 0.6),
                   .spread_percent = RANGE(-2, 2),
                   .spread_rate_hz = RANGE(60e3, 200e3)}};
    return (struct ps_receiver_options){.panel = &panel};
}

static struct tape send(const char *mode, uint64_t pixel_clock_hz)
{
    struct ps_config config = panel.config;
    ck_assert(ps_mode_parse(&config.mode, mode, NULL));
    struct tape tape = tape_record(&config, "white");
    tape.wire.clock_hz = (pixel_clock_hz + 1) / 2;
    return tape;
}

static const struct {
    const char *mode;
    uint64_t pixel_clock_hz;
    const char *broken;
} rasters[] = {
    {"16x4/36x10", 20000, ""},
    {"16x4/36x10", 19996, "pixel-clock"},
    {"16x4/44x11", 30001, ""},
    {"16x4/44x11", 30006, "pixel-clock"},
    {"16x4/34x10", 22000, "h-total"},
    {"16x4/46x10", 28000, "h-total"},
    {"16x4/40x9", 22000, ""},
    {"16x4/40x8", 22000, "v-total"},
    {"16x4/40x12", 28000, "v-total"},
    {"16x4/40x16", 28000, "v-total"},
    {"16x4/40x10", 22000, ""},
    {"16x4/40x10", 21996, "frame-rate"},
    {"16x4/40x10", 28000, ""},
    {"16x4/40x10", 28004, "frame-rate"},
    {"16x4/40x14", 28000, ""},
    {"16x4/36x14", 30000, "frame-rate"},
    {"16x4/40x15", 23996, "frame-rate"},
    {"16x4/40x13", 27000, "frame-rate v-total"},
};

START_TEST(limits_fail_a_panel_and_warn_with_a_mode)
{
    struct ps_receiver_options options = small_panel();
    struct tape tape = send(rasters[_i].mode, rasters[_i].pixel_clock_hz);
    assert_errors(tape_judge(&tape, options), rasters[_i].broken);
    options.mode = &panel.config.mode;
    const struct ps_report *report = tape_diagnose(&tape, options);
    assert_errors(report, "");
    assert_warnings(report, rasters[_i].broken);
    ck_assert_uint_eq(tape.plays, 0);
    tape_free(&tape);
}
END_TEST

START_TEST(every_corner_of_a_real_panel_passes)
{
    static struct ps_report report;
    struct ps_mode corners[PS_MAX_CORNERS];
    ck_assert(ps_panel_load(&panel, ps_panel_builtin_name((size_t)_i), NULL));
    const size_t count = ps_panel_corners(&panel, corners);
    ck_assert_uint_gt(count, 0);
    for (size_t i = 0; i < count; i++) {
        report.frames = 1;
        report.h_total = ps_axis_total(&corners[i].h);
        report.v_total = ps_axis_total(&corners[i].v);
        report.pixel_clock_hz = (double)corners[i].pixel_clock_hz;
        report.frame_rate_hz = report.pixel_clock_hz / report.h_total / report.v_total;
        ps_judge_limits(&(struct ps_receiver_options){.panel = &panel}, 0, NULL, &report);
        ck_assert_msg(report.findings.count == 0, "%s", report.findings.items[0].message);
    }
}
END_TEST

START_TEST(another_size_than_the_panel_is_an_error)
{
    const struct ps_receiver_options options = small_panel();
    struct tape tape = send(_i ? "18x4/40x10" : "16x5/40x10", 24000);
    const struct ps_report *report = tape_judge(&tape, options);
    assert_errors(report, "active-size");
    assert_contains(tape_message(report, "active-size"), "the panel is 16x4");
    tape_free(&tape);
}
END_TEST

START_TEST(limits_that_cannot_be_checked_are_named)
{
    const struct ps_receiver_options options = small_panel();
    struct tape tape = send("16x4/46x10", 99000);
    tape.wire.clock_hz = 0;
    const struct ps_report *report = tape_judge(&tape, options);
    assert_errors(report, "h-total");
    assert_contains(tape_message(report, "limits-skipped"), "clock frequency is unknown");

    tape.count = tape_word(&panel.config, 0, 4, 0) * 46 / 40; /* the last line, but no blanking */
    report = tape_judge(&tape, options);
    ck_assert_uint_eq(report->frames, 1);
    assert_contains(tape_message(report, "limits-skipped"), "neither");
    tape.wire.clock_hz = 24000 / panel.config.lanes;
    assert_contains(tape_message(tape_judge(&tape, options), "limits-skipped"), "frame total");
    tape_free(&tape);
}
END_TEST

static const struct {
    struct ps_edge_timing edges;
    const char *rule, *part;
} edge_cases[] = {
    {{.skew_min_ps = -400, .skew_max_ps = 400, .jitter_ps = 200}, NULL, NULL},
    {{.duty_min = 0.5, .duty_max = 0.6, .spread_rate_hz = 200e3}, NULL, NULL},
    {{.spread_min_percent = -2, .spread_max_percent = 2, .spread_rate_hz = 60e3}, NULL, NULL},
    {{.skew_max_ps = 410, .jitter_ps = 220, .resolution_ps = 10}, NULL, NULL},
    {{.skew_max_ps = 411, .skew_max_pair = 2, .resolution_ps = 10},
     "pair-skew",
     "ch0_d1 is 411 ps"},
    {{.skew_min_ps = -401, .skew_min_pair = 1}, "pair-skew", "ch0_d0 is -401 ps"},
    {{.jitter_ps = 221, .resolution_ps = 10}, "clock-jitter", "at most 200 ps"},
    {{.duty_min = 0.49, .duty_max = 0.55}, "clock-duty", "49 %"},
    {{.duty_min = 0.55, .duty_max = 0.61}, "clock-duty", "61 %"},
    {{.spread_min_percent = -2.1}, "clock-spread", "-2 to 2 %"},
    {{.spread_max_percent = 2.1}, "clock-spread", "2.1 %"},
    {{.spread_rate_hz = 30e3}, "clock-spread-rate", "60 to 200 kHz"},
    {{.skew_max_ps = 800, .resolution_ps = 500}, "coarse-capture", "500 ps"},
    {{.clock_hz = 1000}, "pixel-clock", "MHz"},
};

START_TEST(edges_are_judged_within_the_resolution)
{
    static struct ps_report report;
    struct ps_receiver_options options = small_panel();
    options.format = panel.config.format;
    struct tape tape = send("16x4/40x10", 24000);
    struct ps_receiver *receiver = tape_receive(&tape, options);
    ck_assert(ps_receiver_finish(receiver, &edge_cases[_i].edges, &report, NULL));
    if (edge_cases[_i].rule) {
        assert_contains(tape_message(&report, edge_cases[_i].rule), edge_cases[_i].part);
        ck_assert(ps_report_ok(&report) ==
                  (strstr("clock-duty coarse-capture", edge_cases[_i].rule) != NULL));
    } else {
        ck_assert_msg(report.findings.count == 0, "%s", report.findings.items[0].message);
    }
    ps_receiver_destroy(receiver);
    tape_free(&tape);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, limits_fail_a_panel_and_warn_with_a_mode, 0, PS_COUNT(rasters));
    tcase_add_loop_test(tests, every_corner_of_a_real_panel_passes, 0, 3);
    tcase_add_loop_test(tests, another_size_than_the_panel_is_an_error, 0, 2);
    tcase_add_test(tests, limits_that_cannot_be_checked_are_named);
    tcase_add_loop_test(tests, edges_are_judged_within_the_resolution, 0, PS_COUNT(edge_cases));
}
