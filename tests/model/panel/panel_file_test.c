#include "base/numbers.h"
#include "model/panel/round_trip.h"
#include "support/suite.h"

#include <stdlib.h>

#define TIMING                                                                                     \
    "[timing]\npixel_clock_hz = 148.5M\nh_active = 1920\nh_total = 2200\nv_active = 1080\n"        \
    "v_total = 1125\n"
/* What follows these starts on line 9. */
#define LVDS TIMING "[link]\ntype = lvds\n"
#define EDP TIMING "[link]\ntype = eDP\n"

static const char *const defaults[][2] = {
    {LVDS, "vesa-24"},
    {LVDS "bpc = 6", "jeida-18"},
    {LVDS "formats = jeida-30,jeida-24", "jeida-24"},
    {EDP, "2x2.7g-8bpc-enhanced-ffff"},
    {EDP "bpc = 10", "4x2.7g-10bpc-enhanced-ffff"},
    {EDP "lanes = 1\nframing = Default\nscrambler_seed = 0xFFFE", "1x5.4g-8bpc-default-fffe"},
    {EDP "rate_gbps = 1.62\nnvid = 0x8000", "4x1.62g-8bpc-enhanced-ffff"},
};

START_TEST(a_minimal_file_gets_a_link_that_runs)
{
    struct ps_panel panel;
    char label[64];
    ck_assert(ps_panel_parse(&panel, defaults[_i][0], "some/folder/mine.ini", NULL));
    ck_assert_str_eq(panel.name, "mine");
    ck_assert(ps_config_check(&panel.config, NULL));
    ck_assert(ps_mode_frame_rate(&panel.config.mode) == 60);
    ps_config_label(&panel.config, label, sizeof label);
    ck_assert_str_eq(label, defaults[_i][1]);
    assert_round_trip(&panel);
}
END_TEST

START_TEST(a_mode_that_the_link_cannot_carry_still_loads)
{
    struct ps_panel panel;
    ck_assert(ps_panel_parse(&panel, EDP "lanes = 1\nrate_gbps = 1.62", "f", NULL));
    ck_assert(!ps_config_check(&panel.config, NULL));
}
END_TEST

START_TEST(ranges_take_units_and_open_ends)
{
    struct ps_panel panel;
    ck_assert(ps_panel_parse(&panel,
                             LVDS "[limits]\nframe_rate_hz_3 = 59.94Hz..\n"
                                  "spread_rate_hz = 60k .. 0.2 MHz\nskew_ps = ..-3",
                             "f", NULL));
    const struct ps_timing_limits *limits = &panel.timing;
    ck_assert_uint_eq(limits->window_count, 1);
    ck_assert(limits->windows[0].rate_hz.min == 59.94 && !limits->windows[0].rate_hz.has_max);
    ck_assert(limits->spread_rate_hz.min == 60e3 && limits->spread_rate_hz.max == 200e3);
    ck_assert(!limits->skew_ps.has_min && limits->skew_ps.max == -3);
}
END_TEST

static const char *const mistakes[][2] = {
    {"", "f: [link] needs a line such as 'type = lvds'"},
    {"[panel]\nversion = 2\n[future]", "f:2: this is a panel file of version 2"},
    {"[panel]\nversion = A", "f:2: version is that of the file format"},
    {TIMING "[link]\ntype = hdmi", "f:8: type takes lvds or edp"},
    {LVDS "chanels = 2", "f:9: unknown key 'chanels' in [link] (did you mean 'channels'?)"},
    {LVDS "[limit]", "f:9: unknown section [limit] (did you mean 'limits'?)"},
    {LVDS "lanes = 4", "f:9: lanes is for edp panels"},
    {EDP "format = vesa", "f:9: format is for lvds panels"},
    {LVDS "channels = 3", "f:9: channels takes a whole number from 1 to 2, not '3'"},
    {EDP "lanes = 3", "f:9: lanes takes 1, 2 or 4"},
    {EDP "bpc = 7", "f:9: bpc takes 6, 8 or 10"},
    {EDP "rate_gbps = 2,7", "f:9: rate_gbps takes"},
    {LVDS "format = ns", "f:9: "},
    {LVDS "formats = vesa ns", "f:9: "},
    {LVDS "formats =", "f:9: formats takes a list"},
    {LVDS "format = vesa\nformats = jeida", "f:10: formats must include"},
    {LVDS "format = vesa\nbpc = 6", "f:10: bpc = 6 contradicts"},
    {LVDS "[timing]\nh_front = 8", "f:3: h_active needs either all of"},
    {LVDS "[timing]\nv_front=1\nv_sync=2\nv_back=3", "f:6: v_total is 1125, but"},
    {LVDS "[timing]\nv_front=1\nv_sync=2\nv_back=32000", "f:5: v_active and its blanking"},
    {"[link]\ntype=edp\n[timing]\npixel_clock_hz=148.5\nh_active=8\nv_active=8",
     "f:4: pixel_clock_hz takes a frequency"},
    {"[link]\ntype=edp\n[timing]\npixel_clock_hz=9M\nh_active=8\nv_active=8\nh_total=8",
     "f:7: h_total leaves too little blanking"},
    {LVDS "[limits]\nh_total = 1046 .. 1174",
     "f:10: h_total allows no total above the active 1920"},
    {LVDS "[limits]\nv_total_2 = 9 .. 8", "f:10: the minimum of v_total_2 is above"},
    {LVDS "[limits]\nv_total = 1125", "f:10: v_total takes a range"},
    {LVDS "[limits]\nv_total = 1100...1200", "f:10: v_total takes a range"},
    {LVDS "[limits]\nskew_ps = ..", "f:10: skew_ps takes a range"},
    {LVDS "[limits]\npixel_clock_hz = 120 .. 150 MHz", "f:10: pixel_clock_hz takes a range"},
    {LVDS "[limits]\nclock_duty = 45 .. 55", "f:10: clock_duty cannot be above 1"},
    {LVDS "[power]\nsupply_off = -1 ..", "f:10: supply_off cannot be negative"},
    {LVDS "[power]\nsupply_off = 1 s ..", "f:10: supply_off takes a range"},
    {LVDS "[power]\nsupply_rise = 0,5 .. 10", "f:10: supply_rise takes a range"},
    {LVDS "[power]\nsupply_rise = 1 .. 10,5", "f:10: supply_rise takes ms"},
    {LVDS "[power]\nsupply_rise = 1 .., T1, wran", "f:10: supply_rise takes ms"},
    {LVDS "[patterns]\nmosaic = 8", "f:10: mosaic takes columns and rows"},
    {LVDS "[patterns]\nnames = red blu", "f:10: unknown pattern 'blu' (did you mean 'blue'?)"},
    {LVDS "[patterns]\nnames = gray:0000000000000000000000000000001", "f:10: the limit is 48"},
    {LVDS "[panel]\nname = 0123456789012345678901234567890123456789012345678901234567890123",
     "f:10: name is longer than 63 bytes"},
};

START_TEST(mistakes_name_line_and_cause)
{
    struct ps_panel panel;
    struct ps_error error;
    ck_assert(!ps_panel_parse(&panel, mistakes[_i][0], "f", &error));
    assert_contains(error.message, mistakes[_i][1]);
    ck_assert(!ps_panel_parse(&panel, mistakes[_i][0], "f", NULL));
}
END_TEST

START_TEST(whatever_is_read_can_be_written_and_read_again)
{
    struct ps_panel panel;
    ck_assert(ps_panel_load(&panel, ps_panel_builtin_name((size_t)_i), NULL));
    snprintf(panel.name, sizeof panel.name, " 15.6\" ; 'A' #1 ");
    assert_round_trip(&panel);
    char *text = panel_text(&panel);
    uint64_t seed = (uint64_t)_i;
    unsigned accepted = 0;
    for (int round = 0; round < 200; round++) {
        struct ps_mode corners[PS_MAX_CORNERS];
        if (ps_panel_parse(&panel, damaged_text(text, &seed), "f", NULL)) {
            assert_round_trip(&panel);
            accepted += ps_panel_corners(&panel, corners) > 0;
        }
    }
    ck_assert_uint_gt(accepted, 5);
    free(text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_minimal_file_gets_a_link_that_runs, 0, PS_COUNT(defaults));
    tcase_add_test(tests, a_mode_that_the_link_cannot_carry_still_loads);
    tcase_add_test(tests, ranges_take_units_and_open_ends);
    tcase_add_loop_test(tests, mistakes_name_line_and_cause, 0, PS_COUNT(mistakes));
    tcase_add_loop_test(tests, whatever_is_read_can_be_written_and_read_again, 0, 3);
}
