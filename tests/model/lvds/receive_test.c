#include "base/random.h"
#include "model/receiver/tape.h"
#include "support/suite.h"

enum { DE = 0x40, VS = 0x20, HS = 0x10, LINE = 20 /* words */ };

static const struct ps_receiver_options protocol_only;
static struct ps_config config;
static struct tape tape;

static void record(unsigned frames)
{
    config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "24x6/40x12");
    config.frames = frames;
    tape = tape_record(&config, "random:1");
}

static void change_controls(size_t first, size_t count, unsigned clear, unsigned set)
{
    for (size_t i = first; i < first + count; i++) {
        tape_row(&tape, "ch0_d2")[i] = (uint16_t)((tape_row(&tape, "ch0_d2")[i] & ~clear) | set);
        tape_row(&tape, "ch1_d2")[i] = (uint16_t)((tape_row(&tape, "ch1_d2")[i] & ~clear) | set);
    }
}

static const struct ps_report *judge(void)
{
    const struct ps_report *report = tape_judge(&tape, protocol_only);
    tape_free(&tape);
    return report;
}

static void add_garbage(uint64_t *seed, size_t count)
{
    tape_insert(&tape, 0, count);
    for (unsigned row = 0; row < tape.wire.pairs; row++) {
        for (size_t i = 0; i < count; i++) {
            tape.rows[row][i] = (uint16_t)ps_random_between(seed, 0, 0x7f);
        }
    }
}

static void assert_picture(struct ps_receiver *receiver, const struct ps_pattern *pattern,
                           unsigned frame)
{
    struct ps_source *source = ps_source_from_pattern(pattern, ps_config_shape(&config), NULL);
    struct ps_picture *sent = ps_source_render(source, frame, NULL);
    const struct ps_picture *shown = ps_receiver_picture(receiver);
    ck_assert(shown->width == sent->width && shown->height == sent->height);
    ck_assert_uint_eq(shown->bpc, sent->bpc);
    ck_assert(!memcmp(shown->pixels, sent->pixels, sizeof(ps_pixel) * sent->width * sent->height));
    ps_picture_destroy(sent);
    ps_source_destroy(source);
}

START_TEST(any_mode_returns_its_picture_from_any_start_and_bit_offset)
{
    uint64_t seed = 1;
    const struct ps_pattern pattern = tape_pattern("random:5");
    for (int round = 0; round < 300; round++) {
        config = tape_random_lvds_config(&seed, 4);
        config.frames = 3;
        tape = tape_record(&config, "random:5");
        const unsigned lost = ps_random_between(&seed, 0, 1);
        if (lost) {
            tape_remove(
                &tape, 0,
                ps_random_between(&seed, (unsigned)tape_word(&config, 0, 0, 0),
                                  (unsigned)tape_word(&config, 0, config.mode.v.active, 0)));
        }
        tape_delay(&tape, ~0U, (int)ps_random_between(&seed, 0, 6));
        tape_delay(&tape, tape_rows(&tape, "ch1"), (int)ps_random_between(&seed, 0, 6) - 3);
        if (!lost) {
            add_garbage(&seed, ps_random_between(&seed, 0, 30));
            tape_insert(&tape, 0, ps_random_between(&seed, 0, 30));
        }
        tape.chop_seed = round % 2 ? seed : 0;
        struct ps_receiver *receiver =
            tape_receive(&tape, (struct ps_receiver_options){.format = config.format,
                                                             .expected_pattern = &pattern,
                                                             .keep_picture = true});
        static struct ps_report report;
        ck_assert(ps_receiver_finish(receiver, NULL, &report, NULL));
        ck_assert_msg(report.findings.count == 0, "round %d: %s", round,
                      report.findings.items[0].message);
        ck_assert_uint_eq(report.frames, 3 - lost);
        ck_assert_uint_eq(report.pixels_compared,
                          report.frames * config.mode.h.active * config.mode.v.active);
        ck_assert_uint_eq(report.h_total, ps_axis_total(&config.mode.h));
        ck_assert_uint_eq(report.v_total, ps_axis_total(&config.mode.v));
        assert_picture(receiver, &pattern, lost);
        ps_receiver_destroy(receiver);
        tape_free(&tape);
    }
}
END_TEST

START_TEST(one_frame_shows_its_total_by_vs_alone)
{
    uint64_t seed = 2;
    for (int round = 0; round < 50; round++) {
        config = tape_random_lvds_config(&seed, 4);
        tape = tape_record(&config, "white");
        ck_assert_uint_eq(judge()->v_total, ps_axis_total(&config.mode.v));
    }
    record(1);
    change_controls(0, tape.count, HS | VS, 0);
    const struct ps_report *report = judge();
    ck_assert(ps_report_ok(report) && report->frames == 1 && report->v_total == 0);
}
END_TEST

START_TEST(noise_in_syncs_and_blanking_changes_nothing)
{
    uint64_t seed = 3;
    const struct ps_pattern pattern = tape_pattern("random:1");
    record(2);
    for (size_t i = 0; i < tape.count; i++) {
        change_controls(i, 1, HS | VS, ps_random_between(&seed, 0, 3) << 4);
        if (!(tape_row(&tape, "ch0_d2")[i] & DE)) {
            tape_row(&tape, "ch1_d0")[i] = (uint16_t)ps_random_between(&seed, 0, 0x7f);
        }
    }
    const struct ps_report *report =
        tape_judge(&tape, (struct ps_receiver_options){.expected_pattern = &pattern});
    ck_assert(ps_report_ok(report) && report->frames == 2 && report->v_total == 12);
    tape_free(&tape);
}
END_TEST

START_TEST(frames_of_one_line_need_their_mode)
{
    config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "24x1/40x8");
    config.frames = 2;
    tape = tape_record(&config, "white");
    const struct ps_report *report =
        tape_judge(&tape, (struct ps_receiver_options){.mode = &config.mode});
    ck_assert(ps_report_ok(report) && report->frames == 2 && report->v_total == 8);
    tape_free(&tape);
}
END_TEST

START_TEST(a_second_channel_may_share_the_first_clock)
{
    record(1);
    tape_drop_pair(&tape, "ch1_clk");
    tape_delay(&tape, ~0U, 5);
    const struct ps_report *report = judge();
    ck_assert(ps_report_ok(report) && report->lanes == 2 && report->h_active == 24);
}
END_TEST

START_TEST(every_wrong_clock_bit_is_an_error_that_spares_the_frame)
{
    record(1);
    const char *pair = _i < 7 ? "ch0_clk" : "ch1_clk";
    tape_row(&tape, pair)[tape_word(&config, 0, 2, 4)] ^= (uint16_t)(1U << _i % 7);
    tape.chop_seed = (uint64_t)_i;
    const struct ps_report *report = judge();
    assert_errors(report, "lvds-clock");
    assert_contains(tape_message(report, "lvds-clock"), pair);
    const struct ps_finding *finding = ps_findings_find(&report->findings, "lvds-clock");
    ck_assert(finding->count == 1 && finding->position.line == 2 && report->frames == 1);
}
END_TEST

START_TEST(a_slipped_bit_loses_one_frame)
{
    record(3);
    const size_t slip = tape_word(&config, 1, 3, 0);
    struct tape late = tape_record(&config, "random:1");
    tape_delay(&late, ~0U, 2);
    for (unsigned row = 0; row < tape.wire.pairs; row++) {
        memcpy(tape.rows[row] + slip, late.rows[row] + slip,
               (tape.count - slip) * sizeof(uint16_t));
    }
    tape_free(&late);
    const struct ps_report *report = judge();
    assert_errors(report, "lvds-clock");
    ck_assert_uint_eq(report->frames, 2);
}
END_TEST

START_TEST(a_link_may_stop_but_not_pause_in_a_frame)
{
    record(2);
    tape_insert(&tape, tape.count, 100);
    const struct ps_report *report = judge();
    assert_errors(report, "");
    assert_warnings(report, "lvds-link-stopped");

    record(2);
    tape_insert(&tape, tape_word(&config, 0, 8, 0), 100);
    report = judge();
    ck_assert(ps_report_ok(report) && report->frames == 2);

    record(2);
    tape_insert(&tape, tape_word(&config, 0, 3, 4), 100);
    assert_errors(judge(), "lvds-clock");
}
END_TEST

START_TEST(uneven_lines_and_frames_are_errors)
{
    record(1);
    change_controls(tape_word(&config, 0, 3, 22), 1, DE, 0);
    assert_errors(judge(), "line-length");

    record(1);
    tape_remove(&tape, tape_word(&config, 0, 3, 30), 1);
    assert_errors(judge(), "line-period");

    record(2);
    tape_remove(&tape, tape_word(&config, 0, 8, 30), 1);
    assert_errors(judge(), "line-period");

    record(2);
    change_controls(tape_word(&config, 1, 5, 0), LINE, DE, 0);
    assert_contains(tape_rules(judge(), PS_SEVERITY_ERROR), "frame-height");

    record(3);
    tape_remove(&tape, tape_word(&config, 1, 8, 0), LINE);
    assert_errors(judge(), "frame-period");

    record(2);
    const size_t stuck = tape_word(&config, 1, 1, 0);
    change_controls(stuck, tape.count - stuck, 0, DE);
    assert_errors(judge(), "line-length");
}
END_TEST

START_TEST(a_line_past_the_limit_is_refused)
{
    config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "8192x3/8200x8");
    tape = tape_record(&config, "white");
    ck_assert(ps_report_ok(tape_judge(&tape, protocol_only)));
    change_controls(tape_word(&config, 0, 0, 8192), 1, 0, DE);
    assert_contains(tape_message(judge(), "line-length"), "limit of 8192");
}
END_TEST

START_TEST(channels_must_agree_on_de_and_should_on_the_rest)
{
    static const struct {
        unsigned flip, clear;
        const char *errors, *warnings;
    } cases[] = {{DE, 0, "lvds-channel-de", ""},
                 {HS, 0, "", "lvds-channel-sync"},
                 {VS, 0, "", "lvds-channel-sync"},
                 {0, DE | HS | VS, "", "lvds-channel-controls"}};
    record(1);
    uint16_t *second = tape_row(&tape, "ch1_d2");
    second[tape_word(&config, 0, 0, 0)] ^= (uint16_t)cases[_i].flip;
    for (size_t i = 0; i < tape.count; i++) {
        second[i] &= (uint16_t)~cases[_i].clear;
    }
    const struct ps_report *report = judge();
    assert_errors(report, cases[_i].errors);
    assert_warnings(report, cases[_i].warnings);
}
END_TEST

START_TEST(the_reserved_bit_warns)
{
    record(1);
    tape_row(&tape, "ch1_d3")[100] |= 0x40;
    tape_row(&tape, "ch1_d3")[102] |= 0x40;
    const struct ps_report *report = judge();
    assert_errors(report, "");
    assert_contains(tape_message(report, "lvds-reserved"), "ch1_d3");
    ck_assert_uint_eq(ps_findings_find(&report->findings, "lvds-reserved")->count, 2);
}
END_TEST

START_TEST(unknown_bits_warn_before_the_link_starts_and_fail_after)
{
    record(1);
    tape_insert(&tape, 0, 20);
    for (size_t i = 0; i < 35; i++) {
        tape.rows[_i][i] |= PS_WORD_UNKNOWN;
    }
    const struct ps_report *report = tape_judge(&tape, protocol_only);
    assert_errors(report, "");
    assert_warnings(report, "unknown-bits");
    tape.rows[_i][20 + tape_word(&config, 0, 0, 0) + (_i % 5 == 3)] |= PS_WORD_UNKNOWN;
    report = judge();
    assert_errors(report, "unknown-bits");
    assert_contains(tape_message(report, "unknown-bits"), tape.wire.names[_i]);
}
END_TEST

START_TEST(one_blank_line_is_enough_before_the_first_frame)
{
    record(1);
    tape_remove(&tape, 0, tape_word(&config, 0, 0, 0) - LINE + (size_t)_i);
    assert_errors(judge(), _i == 0 ? "" : "no-frame");
}
END_TEST

START_TEST(the_mapping_is_stated_when_assumed)
{
    static const enum ps_format usual[] = {PS_FORMAT_JEIDA_18, PS_FORMAT_VESA_24,
                                           PS_FORMAT_VESA_30};
    config = tape_lvds_config(usual[_i], 1, "24x6/40x12");
    tape = tape_record(&config, "white");
    ck_assert_uint_eq(
        tape_judge(&tape, (struct ps_receiver_options){.format = usual[_i]})->findings.count, 0);
    assert_contains(tape_message(judge(), "lvds-format-assumed"), ps_format_name(usual[_i]));
}
END_TEST

START_TEST(the_pairs_must_suffice_for_the_panel)
{
    static struct ps_panel panel;
    ck_assert(ps_panel_load(&panel, "pv156009y0640k", NULL));
    const struct ps_receiver_options options = {.panel = &panel, .mode = &config.mode};
    for (unsigned channels = 1; channels <= 2; channels++) {
        config = tape_lvds_config(channels == 1 ? PS_FORMAT_VESA_24 : PS_FORMAT_JEIDA_18, channels,
                                  "24x6/40x12");
        tape = tape_record(&config, "white");
        assert_errors(tape_judge(&tape, options), "lvds-pairs");
        tape_free(&tape);
    }
    config = tape_lvds_config(PS_FORMAT_VESA_30, 2, "24x6/40x12");
    tape = tape_record(&config, "white");
    ck_assert_str_eq(tape_rules(tape_judge(&tape, options), PS_SEVERITY_NOTE), "lvds-pairs");

    struct ps_error error;
    tape_drop_pair(&tape, "ch0_clk");
    ck_assert_ptr_null(
        ps_receiver_create(&(struct ps_receiver_options){.wire = tape.wire}, &error));
    assert_contains(error.message, "no ch0_clk");
    tape_drop_pair(&tape, "ch1_d1");
    ck_assert_ptr_null(
        ps_receiver_create(&(struct ps_receiver_options){.wire = tape.wire}, &error));
    assert_contains(error.message, "no ch1_d1");
    tape_free(&tape);
}
END_TEST

START_TEST(a_missing_frame_is_explained)
{
    record(1);
    tape_invert(&tape, tape_rows(&tape, "ch1_clk"));
    assert_contains(tape_message(judge(), "no-frame"), "ch1_clk never sends");
    record(1);
    change_controls(0, tape.count, DE, 0);
    assert_contains(tape_message(judge(), "no-frame"), "DE never rises");
    record(1);
    tape.count = tape_word(&config, 0, 4, 6);
    assert_contains(tape_message(judge(), "no-frame"), "ends 4 lines into");
    record(1);
    tape_remove(&tape, 0, tape_word(&config, 0, 0, 6));
    const struct ps_report *report = judge();
    assert_contains(tape_message(report, "no-frame"), "DE marks 5 lines");
    ck_assert(report->h_active == 24 && report->h_total == 40 && report->v_active == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, any_mode_returns_its_picture_from_any_start_and_bit_offset);
    tcase_add_loop_test(tests, one_blank_line_is_enough_before_the_first_frame, 0, 2);
    tcase_add_test(tests, one_frame_shows_its_total_by_vs_alone);
    tcase_add_test(tests, noise_in_syncs_and_blanking_changes_nothing);
    tcase_add_test(tests, frames_of_one_line_need_their_mode);
    tcase_add_test(tests, a_second_channel_may_share_the_first_clock);
    tcase_add_loop_test(tests, every_wrong_clock_bit_is_an_error_that_spares_the_frame, 0, 14);
    tcase_add_test(tests, a_slipped_bit_loses_one_frame);
    tcase_add_test(tests, a_link_may_stop_but_not_pause_in_a_frame);
    tcase_add_test(tests, uneven_lines_and_frames_are_errors);
    tcase_add_test(tests, a_line_past_the_limit_is_refused);
    tcase_add_loop_test(tests, channels_must_agree_on_de_and_should_on_the_rest, 0, 4);
    tcase_add_test(tests, the_reserved_bit_warns);
    tcase_add_loop_test(tests, unknown_bits_warn_before_the_link_starts_and_fail_after, 0, 10);
    tcase_add_loop_test(tests, the_mapping_is_stated_when_assumed, 0, 3);
    tcase_add_test(tests, the_pairs_must_suffice_for_the_panel);
    tcase_add_test(tests, a_missing_frame_is_explained);
}
