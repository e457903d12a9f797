#include "base/numbers.h"
#include "base/random.h"
#include "panelsim/mode.h"
#include "support/suite.h"

static const struct ps_mode full_hd = {
    {1920, 88, 44, 148, true}, {1080, 4, 5, 36, false}, 148500000};

START_TEST(spare_blanking_goes_to_the_back_porch)
{
    struct ps_mode mode = full_hd;
    ck_assert(ps_mode_frame_rate(&mode) == 60);
    ck_assert(ps_mode_parse(&mode, "64X8/400x60", NULL));
    ck_assert(mode.h.active == 64 && mode.h.front == 88 && mode.h.sync == 44 && mode.h.back == 204);
    ck_assert(mode.v.active == 8 && mode.v.front == 4 && mode.v.sync == 5 && mode.v.back == 43);
    ck_assert(mode.h.sync_low && !mode.v.sync_low && mode.pixel_clock_hz == 148500000);
}
END_TEST

START_TEST(every_resize_keeps_its_promises)
{
    uint64_t seed = 1;
    struct ps_mode mode = full_hd;
    for (int round = 0; round < 5000; round++) {
        const unsigned most = round % 2 ? 8 : 400;
        const unsigned h_blank = ps_random_between(&seed, 1, most);
        const unsigned v_blank = ps_random_between(&seed, 2, most);
        mode = round % 3 ? mode : full_hd;
        const bool even = (mode.h.front | mode.h.sync | h_blank) % 2 == 0;
        ck_assert(ps_mode_resize(&mode, 32, 4, 32 + h_blank, 4 + v_blank, NULL));
        ck_assert(ps_axis_total(&mode.h) == 32 + h_blank && ps_axis_total(&mode.v) == 4 + v_blank);
        ck_assert(mode.h.back < h_blank && mode.v.back < v_blank);
        ck_assert(mode.h.sync >= 1 && mode.v.sync >= 1 && mode.v.front >= 1);
        ck_assert(v_blank < 4 || mode.v.sync + mode.v.back >= 3);
        ck_assert(!even || (mode.h.front | mode.h.sync | mode.h.back) % 2 == 0);
    }
}
END_TEST

static const char *const refusals[][2] = {
    {"", "not of the form"},
    {"1920x1080", "not of the form"},
    {"64x8/80x16x", "not of the form"},
    {"-64x8/80x16", "not of the form"},
    {"4294967360x8/80x16", "not of the form"},
    {"0x8/80x16", "each side is 1 to 8192"},
    {"64x8193/80x9000", "each side is 1 to 8192"},
    {"64x8/32768x16", "limit of 32767"},
    {"1920x1080/1100x1125", "at least 1921x1082"},
    {"64x8/80x9", "too little blanking"},
};

START_TEST(impossible_modes_are_refused_and_change_nothing)
{
    struct ps_mode mode = full_hd;
    struct ps_error error;
    ck_assert(!ps_mode_parse(&mode, refusals[_i][0], &error));
    assert_contains(error.message, refusals[_i][1]);
    ck_assert(mode.h.active == 1920 && ps_mode_frame_rate(&mode) == 60);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, spare_blanking_goes_to_the_back_porch);
    tcase_add_test(tests, every_resize_keeps_its_promises);
    tcase_add_loop_test(tests, impossible_modes_are_refused_and_change_nothing, 0,
                        PS_COUNT(refusals));
}
