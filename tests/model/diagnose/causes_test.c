#include "base/numbers.h"
#include "model/diagnose/damage.h"
#include "support/suite.h"

enum { PAIRS = 10, CH0_D2 = 3, CH1_D2 = 8 };

static struct ps_config config;
static struct tape tape;
static const struct ps_report *report;

static void record_as(enum ps_format format, const char *pattern)
{
    config = tape_lvds_config(format, 2, "32x12/48x20");
    tape = tape_record(&config, pattern);
}

static void record(const char *pattern)
{
    record_as(PS_FORMAT_VESA_24, pattern);
}

static struct ps_picture *draw(const char *pattern)
{
    config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "32x12/48x20");
    return damage_draw(&config, pattern, 0);
}

/* `expected` may be NULL. `part` must be in the first cause's sentence. */
static void assert_causes_as(enum ps_format format, const char *expected, const char *causes,
                             const char *part)
{
    const struct ps_pattern pattern = tape_pattern(expected ? expected : "black");
    report =
        tape_diagnose(&tape, (struct ps_receiver_options){
                                 .format = format, .expected_pattern = expected ? &pattern : NULL});
    tape_free(&tape);
    ck_assert(!ps_report_ok(report));
    ck_assert_str_eq(tape_causes(report), causes);
    assert_contains(report->causes[0].message, part);
}

static void assert_causes(const char *expected, const char *causes, const char *part)
{
    assert_causes_as(config.link == &ps_link_lvds ? PS_FORMAT_VESA_24 : PS_FORMAT_NONE, expected,
                     causes, part);
}

static const char *sentence(const char *between, const char *first, const char *second)
{
    static struct ps_error text;
    ps_error_set(&text, "%s%s%s", first, between, second);
    return text.message;
}

START_TEST(every_pair_inverted_or_stuck)
{
    record("ramp-gray");
    tape_invert(&tape, 1U << _i);
    assert_causes("ramp-gray", "pair-inverted",
                  sentence(" is inverted: P and N are exchanged", tape.wire.names[_i], ""));
    for (int level = 0; level < 2; level++) {
        record("walking-one");
        tape_stick(&tape, 1U << _i, level);
        assert_causes("walking-one", "pair-stuck",
                      sentence(" is stuck at ", tape.wire.names[_i], level ? "1" : "0"));
    }
}
END_TEST

START_TEST(every_two_pairs_exchanged)
{
    for (unsigned other = (unsigned)_i + 1; other < PAIRS; other++) {
        if (_i == 0 && other == PAIRS / 2) {
            continue; /* the clocks are alike */
        }
        record("walking-one");
        tape_swap(&tape, (unsigned)_i, other);
        assert_causes("walking-one", "pair-swap",
                      sentence(" and ", tape.wire.names[_i], tape.wire.names[other]));
    }
}
END_TEST

START_TEST(every_data_pair_early_or_late)
{
    record("walking-one");
    const unsigned row = 1 + (unsigned)_i / 2 + (unsigned)_i / 8;
    tape_delay(&tape, 1U << row, _i % 2 ? 2 : -1);
    assert_causes("walking-one", "slot-shift",
                  sentence(_i % 2 ? " is 2 bit times late" : " is 1 bit time early",
                           tape.wire.names[row], ""));
}
END_TEST

START_TEST(faults_of_both_channels_count_as_one)
{
    record("walking-one");
    tape_swap(&tape, 1, 2);
    tape_swap(&tape, 6, 7);
    assert_causes("walking-one", "pair-swap", "and so are ch1_d0 and ch1_d1");
    record("walking-one");
    tape_invert(&tape, tape_rows(&tape, "_d1"));
    assert_causes("walking-one", "pair-inverted", "ch0_d1 and ch1_d1 are inverted");
    record("walking-one");
    tape_invert(&tape, ~0U);
    assert_causes("walking-one", "pair-inverted", "all pairs are inverted");
    record("walking-one");
    tape_swap_channels(&tape);
    assert_causes("walking-one", "channel-swap", "leftmost pixel on ch0");
}
END_TEST

static const struct {
    enum ps_format sent, read;
} formats[] = {
    {PS_FORMAT_JEIDA_24, PS_FORMAT_VESA_24},  {PS_FORMAT_VESA_24, PS_FORMAT_JEIDA_24},
    {PS_FORMAT_JEIDA_18, PS_FORMAT_VESA_24},  {PS_FORMAT_JEIDA_18, PS_FORMAT_JEIDA_24},
    {PS_FORMAT_VESA_24, PS_FORMAT_JEIDA_18},  {PS_FORMAT_JEIDA_30, PS_FORMAT_VESA_30},
    {PS_FORMAT_VESA_30, PS_FORMAT_VESA_24},   {PS_FORMAT_VESA_24, PS_FORMAT_VESA_30},
    {PS_FORMAT_JEIDA_24, PS_FORMAT_JEIDA_30},
};

START_TEST(another_mapping_or_depth)
{
    record_as(formats[_i].sent, "random:1");
    assert_causes_as(formats[_i].read, "random:1", "format",
                     sentence(", but it is read as ", ps_format_name(formats[_i].sent),
                              ps_format_name(formats[_i].read)));
}
END_TEST

START_TEST(a_shallow_source_is_told_from_a_broken_low_pair)
{
    record_as(PS_FORMAT_JEIDA_24, "random:1");
    tape_stick(&tape, tape_rows(&tape, "_d3"), false);
    assert_causes("random:1", "format", "is jeida-18");
    record_as(PS_FORMAT_JEIDA_24, "random:1");
    tape_invert(&tape, tape_rows(&tape, "_d3"));
    assert_causes_as(PS_FORMAT_JEIDA_24, "random:1", "pair-inverted", "ch0_d3 and ch1_d3");

    struct ps_picture *picture = draw("random:1");
    damage_tear(picture, ps_pixel_mask(8) & ~ps_pixel_mask(6), 100);
    tape = damage_send(&config, picture);
    assert_causes("random:1", "format", "only the top 6 of 8 bits");
}
END_TEST

START_TEST(jeida_with_red_and_blue_exchanged)
{
    struct ps_picture *picture = draw("walking-one");
    damage_color_order(picture, 2, 1, 0);
    config.format = PS_FORMAT_JEIDA_24;
    tape = damage_send(&config, picture);
    assert_causes("walking-one", "color-order format", "jeida-24");
    assert_contains(report->causes[1].message, "red and blue are exchanged");
}
END_TEST

START_TEST(faults_of_the_picture_on_either_link)
{
    struct ps_picture *pictures[] = {draw("random:1"), draw("random:1"), draw("random:1"),
                                     draw("mosaic:4x3"), draw("random:1")};
    if (_i) {
        config = tape_edp_config(2, "32x12/128x20");
    }
    damage_color_order(pictures[0], 1, 2, 0);
    damage_shift(pictures[1], 11, 0, 0);
    damage_shift(pictures[2], -1, -4, ps_pixel_mask(8));
    damage_shift(pictures[3], 0, 3, 0);
    damage_tear(pictures[4], ps_pixel_from_rgb8(3, 0, 128), 1);
    static const char *const results[][3] = {
        {"random:1", "color-order", "sent as green, blue, red"},
        {"random:1", "picture-shift", "11 pixels too far right:"},
        {"random:1", "picture-shift", "1 pixel too far left and 4 lines too high"},
        {"mosaic:4x3", "picture-shift", "3 lines too low"},
        {"random:1", "torn-word", "bits R1 R0 B7 come from the pixel 1 to the right"}};
    for (size_t i = 0; i < PS_COUNT(pictures); i++) {
        tape = damage_send(&config, pictures[i]);
        assert_causes(results[i][0], results[i][1], results[i][2]);
    }
}
END_TEST

START_TEST(four_lanes_in_reverse)
{
    config = tape_edp_config(4, "32x12/128x20");
    tape = tape_record(&config, "random:1");
    tape_swap(&tape, 0, 3);
    tape_swap(&tape, 1, 2);
    assert_causes(_i ? "random:1" : NULL, "pair-swap pair-swap", "lane0 and lane3");
}
END_TEST

START_TEST(faults_of_the_framing_need_no_expected_picture)
{
    record("random:1");
    tape_invert(&tape, tape_rows(&tape, "ch0_clk"));
    assert_causes(NULL, "pair-inverted", "ch0_clk is");
    record("random:1");
    tape_invert(&tape, 1U << CH0_D2);
    assert_causes(NULL, "pair-inverted", "ch0_d2 is");
    record("random:1");
    tape_reverse(&tape, ~0U);
    assert_causes(NULL, "bit-order", "all data pairs");
    record("random:1");
    tape_delay(&tape, tape_rows(&tape, "_d"), -1);
    assert_causes(NULL, "slot-shift", "all data pairs are 1 bit time early");
    record_as(PS_FORMAT_JEIDA_18, "random:1");
    tape_invert(&tape, tape_rows(&tape, "_d2"));
    assert_causes_as(PS_FORMAT_JEIDA_18, NULL, "pair-inverted", "ch0_d2 and ch1_d2");
    assert_contains(tape_message(report, "ambiguous-cause"), "the protocol alone");
    record("random:1");
    tape_delay(&tape, tape_rows(&tape, _i ? "ch1" : "ch0"), 21);
    assert_causes(NULL, "channel-skew", _i ? "ch1 is 3 clocks behind" : "ch0 is 3 clocks behind");
}
END_TEST

START_TEST(dead_pairs_that_nothing_replaces_are_named)
{
    record("random:1");
    tape_stick(&tape, ~0U, false);
    assert_causes(NULL, "pair-stuck", "all pairs are stuck at 0");
    record("random:1");
    tape_stick(&tape, 1U << CH0_D2 | 1U << CH1_D2, true);
    assert_causes("random:1", "pair-stuck", "ch0_d2 and ch1_d2 are stuck at 1");
    config = tape_lvds_config(PS_FORMAT_VESA_24, 1, "32x12/48x20");
    tape = tape_record(&config, "black");
    tape_stick(&tape, 1, false);
    assert_causes("black", "pair-stuck", "ch0_clk is");
}
END_TEST

START_TEST(a_dead_de_pair_is_named_when_the_second_channel_has_no_de)
{
    record("random:1");
    for (size_t i = 0; i < tape.count; i++) {
        tape.rows[CH1_D2][i] &= 0x0f;
    }
    tape_stick(&tape, 1U << CH0_D2, false);
    assert_causes(_i ? "random:1" : NULL, "pair-stuck", "ch0_d2 is stuck at 0");
}
END_TEST

START_TEST(a_stuck_pair_explains_its_reserved_bit)
{
    record("gray:21");
    tape_stick(&tape, tape_rows(&tape, "ch1_d3"), true);
    assert_causes("gray:21", "pair-stuck", "ch1_d3 is stuck at 1");
    assert_contains(tape_message(report, "ambiguous-cause"), "pair-inverted");
}
END_TEST

START_TEST(a_poor_pattern_is_said_to_be_ambiguous)
{
    const char *pattern = _i ? "random:1" : "v-stripe";
    record(pattern);
    tape_swap_channels(&tape);
    assert_causes(pattern, "channel-swap", "");
    ck_assert((strstr(tape_message(report, "ambiguous-cause"), "random:1") != NULL) == !_i);
}
END_TEST

START_TEST(a_fault_that_shows_only_in_a_later_frame)
{
    config = tape_lvds_config(PS_FORMAT_JEIDA_24, 2, "32x12/48x20");
    config.frames = 2;
    tape = tape_record(&config, "switch:0,100");
    tape_invert(&tape, _i ? 1 : 0);
    assert_causes("switch:0,100", _i ? "format pair-inverted" : "format", "jeida-24");
}
END_TEST

START_TEST(accidents_have_no_cause)
{
    static const char *const patterns[] = {"white", "black"};
    record(patterns[_i]);
    tape_row(&tape, "ch1_d3")[tape_word(&config, 0, 6, 31)] ^= 1;
    assert_causes(patterns[_i], "", "");
    record(patterns[_i]);
    tape.rows[CH0_D2][tape_word(&config, 0, 6, 8)] ^= 0x40;
    assert_causes(NULL, "", "");
    record(_i ? "crosstalk" : "h-stripe");
    tape_remove(&tape, 0, tape_word(&config, 0, 0, 4));
    assert_causes(NULL, "", "");
}
END_TEST

START_TEST(a_fault_that_ends_halfway_is_not_confirmed)
{
    config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "32x12/48x20");
    config.frames = 2;
    tape = tape_record(&config, "ramp-gray");
    const size_t count = tape.count;
    tape.count = tape_word(&config, 1, 11, 0);
    tape_swap_channels(&tape);
    tape_invert(&tape, 2);
    tape.count = count;
    assert_causes("ramp-gray", "", "");
}
END_TEST

static bool fail_later(void *plays, ps_block_consumer *consume, void *consumer,
                       struct ps_error *error)
{
    return (*(int *)plays)-- > 0 ? tape_play(&tape, consume, consumer, error)
                                 : PS_FAIL(error, "gone");
}

START_TEST(a_failed_replay_is_passed_on)
{
    static struct ps_report verdict;
    const struct ps_pattern pattern = tape_pattern("ramp-gray");
    record_as(PS_FORMAT_JEIDA_24, "ramp-gray");
    const struct ps_receiver_options options = {.wire = tape.wire, .expected_pattern = &pattern};
    verdict = *tape_judge(&tape, options);
    struct ps_error error;
    int plays = _i;
    ck_assert(!ps_diagnose(&options, fail_later, &plays, &verdict, &error));
    ck_assert(strcmp(error.message, "gone") == 0 && verdict.cause_count == 0);
    tape_free(&tape);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_pair_inverted_or_stuck, 0, PAIRS);
    tcase_add_loop_test(tests, every_two_pairs_exchanged, 0, PAIRS - 1);
    tcase_add_loop_test(tests, every_data_pair_early_or_late, 0, 16);
    tcase_add_test(tests, faults_of_both_channels_count_as_one);
    tcase_add_loop_test(tests, another_mapping_or_depth, 0, PS_COUNT(formats));
    tcase_add_test(tests, a_shallow_source_is_told_from_a_broken_low_pair);
    tcase_add_test(tests, jeida_with_red_and_blue_exchanged);
    tcase_add_loop_test(tests, faults_of_the_picture_on_either_link, 0, 2);
    tcase_add_loop_test(tests, four_lanes_in_reverse, 0, 2);
    tcase_add_loop_test(tests, faults_of_the_framing_need_no_expected_picture, 0, 2);
    tcase_add_test(tests, dead_pairs_that_nothing_replaces_are_named);
    tcase_add_loop_test(tests, a_dead_de_pair_is_named_when_the_second_channel_has_no_de, 0, 2);
    tcase_add_test(tests, a_stuck_pair_explains_its_reserved_bit);
    tcase_add_loop_test(tests, a_poor_pattern_is_said_to_be_ambiguous, 0, 2);
    tcase_add_loop_test(tests, a_fault_that_shows_only_in_a_later_frame, 0, 2);
    tcase_add_loop_test(tests, accidents_have_no_cause, 0, 2);
    tcase_add_test(tests, a_fault_that_ends_halfway_is_not_confirmed);
    tcase_add_loop_test(tests, a_failed_replay_is_passed_on, 0, 3);
}
