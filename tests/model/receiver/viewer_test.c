#include "model/diagnose/damage.h"
#include "receiver/expectation.h"
#include "support/suite.h"

static struct ps_config config;
static struct ps_report report;

static struct tape record(enum ps_format format, const char *pattern, unsigned frames)
{
    config = tape_lvds_config(format, 2, "16x4/24x10");
    config.frames = frames;
    return tape_record(&config, pattern);
}

static size_t frame_words(void)
{
    return tape_word(&config, 1, 0, 0) - tape_word(&config, 0, 0, 0);
}

static const char *write_png(const char *pattern, const char *mode)
{
    const struct ps_config sized = tape_lvds_config(PS_FORMAT_VESA_24, 2, mode);
    struct ps_picture *picture = damage_draw(&sized, pattern, 0);
    const char *path = scratch_path("expected.png");
    FILE *file = fopen(path, "wb");
    ck_assert(file && ps_picture_write_png(picture, file, NULL) && fclose(file) == 0);
    ps_picture_destroy(picture);
    return path;
}

START_TEST(a_wrong_bit_is_found_counted_and_drawn)
{
    const struct ps_pattern pattern = tape_pattern("gray:16");
    struct tape tape = record(PS_FORMAT_VESA_24, "gray:16", 2);
    tape_row(&tape, "ch1_d0")[tape_word(&config, 0, 2, 7)] ^= 1; /* R0 */
    tape_row(&tape, "ch0_d1")[tape_word(&config, 1, 0, 0)] ^= 1;
    struct ps_receiver *receiver =
        tape_receive(&tape, (struct ps_receiver_options){.expected_pattern = &pattern,
                                                         .mode = _i ? &config.mode : NULL,
                                                         .keep_picture = true});
    ck_assert_uint_eq(ps_receiver_frames(receiver), 2);
    ck_assert(ps_receiver_finish(receiver, NULL, &report, NULL));
    const struct ps_finding *wrong = ps_findings_find(&report.findings, "pixel");
    ck_assert(wrong->position.frame == 0 && wrong->position.line == 2 &&
              wrong->position.pixel == 7);
    assert_contains(wrong->message, "17, 16, 16 where 16, 16, 16");
    ck_assert(wrong->count == 2 && report.pixels_wrong == 2 && report.pixels_compared == 128);

    struct ps_picture *expected = ps_receiver_expected_picture(receiver);
    struct ps_picture *difference = ps_receiver_difference_picture(receiver);
    for (unsigned i = 0; i < 64; i++) {
        const unsigned hit = i == 2 * 16 + 7;
        ck_assert_uint_eq(ps_receiver_picture(receiver)->pixels[i],
                          ps_pixel_from_rgb8(16 + hit, 16, 16));
        ck_assert_uint_eq(expected->pixels[i], ps_pixel_from_rgb8(16, 16, 16));
        ck_assert_uint_eq(difference->pixels[i], ps_pixel_from_rgb8(255 * hit, 0, 0));
    }
    ps_picture_destroy(expected);
    ps_picture_destroy(difference);
    ps_receiver_destroy(receiver);
    tape_free(&tape);
}
END_TEST

START_TEST(a_stream_may_start_at_any_early_frame_but_must_then_keep_order)
{
    const char *name = _i ? "random:3" : "switch:10,200";
    const struct ps_pattern pattern = tape_pattern(name);
    const struct ps_receiver_options options = {.expected_pattern = &pattern};
    struct tape tape = record(PS_FORMAT_VESA_24, name, PS_START_FRAMES + 3);
    tape_remove(&tape, 0, (PS_START_FRAMES - 1) * frame_words());
    assert_errors(tape_judge(&tape, options), "");
    tape_remove(&tape, 0, frame_words());
    assert_errors(tape_judge(&tape, options), _i ? "pixel" : "");
    tape_free(&tape);

    tape = record(PS_FORMAT_VESA_24, name, 3);
    tape_remove(&tape, frame_words(), frame_words());
    ck_assert_uint_eq(tape_judge(&tape, options)->pixels_wrong, 64);
    tape_free(&tape);
}
END_TEST

START_TEST(a_pattern_may_start_anew_after_the_link_was_down)
{
    const struct ps_pattern pattern = tape_pattern("random:1");
    struct tape tape = record(PS_FORMAT_VESA_24, "random:1", 1);
    const size_t once = tape.count;
    tape_insert(&tape, once, 50 + once);
    for (unsigned row = 0; row < tape.wire.pairs; row++) {
        memcpy(tape.rows[row] + once + 50, tape.rows[row], once * sizeof(uint16_t));
    }
    const struct ps_report *verdict =
        tape_judge(&tape, (struct ps_receiver_options){.expected_pattern = &pattern});
    ck_assert(ps_report_ok(verdict) && verdict->pixels_compared == 128);
    tape_free(&tape);
}
END_TEST

START_TEST(a_png_is_compared_at_the_depth_that_both_have)
{
    config = tape_lvds_config((enum ps_format)_i, 2, "16x4/24x10");
    struct tape tape = damage_send(&config, damage_draw(&config, "random:1", 0));
    struct ps_receiver_options options = {.format = config.format,
                                          .expected_png = write_png("random:1", "16x4/24x10")};
    const struct ps_report *verdict = tape_judge(&tape, options);
    ck_assert(ps_report_ok(verdict) && verdict->pixels_compared == 64);
    options.expected_png = write_png("random:2", "16x4/24x10");
    ck_assert_uint_eq(tape_judge(&tape, options)->pixels_wrong, 64);
    tape_free(&tape);
}
END_TEST

START_TEST(an_expectation_of_another_size_fails_with_both_sizes)
{
    struct tape tape = record(PS_FORMAT_VESA_24, "white", 1);
    const struct ps_receiver_options options = {
        .expected_png = write_png("white", _i ? "16x5/24x10" : "18x4/24x10")};
    const struct ps_report *verdict = tape_diagnose(&tape, options);
    assert_errors(verdict, "active-size");
    assert_contains(tape_message(verdict, "active-size"),
                    _i ? "16x4, but the expected one is 16x5" : "18x4");
    ck_assert_uint_eq(verdict->cause_count, 0);
    tape_free(&tape);
}
END_TEST

START_TEST(wrong_pixels_count_in_a_cut_frame)
{
    const struct ps_pattern pattern = tape_pattern("white");
    struct tape tape = record(PS_FORMAT_VESA_24, "white", 2);
    struct ps_source *source = ps_source_from_pattern(&pattern, ps_config_shape(&config), NULL);
    tape_row(&tape, "ch0_d0")[tape_word(&config, 1, 1, 0)] = 0;
    tape.count = tape_word(&config, 1, 3, 0);
    const struct ps_report *verdict =
        tape_judge(&tape, (struct ps_receiver_options){.expected_source = source});
    ck_assert(verdict->frames == 1 && verdict->pixels_wrong == 1);
    ps_source_destroy(source);
    tape_free(&tape);
}
END_TEST

START_TEST(without_a_frame_there_is_no_picture)
{
    const struct ps_pattern pattern = tape_pattern("white");
    struct tape tape = record(PS_FORMAT_VESA_24, "white", 1);
    tape.count = _i ? tape_word(&config, 0, 3, 0) : 0;
    struct ps_receiver *receiver = tape_receive(
        &tape, (struct ps_receiver_options){.expected_pattern = &pattern, .keep_picture = true});
    ck_assert(ps_receiver_finish(receiver, NULL, &report, NULL));
    assert_errors(&report, "no-frame");
    uint16_t crc[3];
    ck_assert(!ps_receiver_picture(receiver) && !ps_receiver_expected_picture(receiver) &&
              !ps_receiver_difference_picture(receiver) && !ps_receiver_test_crc(receiver, crc));
    ps_receiver_destroy(receiver);
    tape_free(&tape);
}
END_TEST

START_TEST(unusable_options_are_refused)
{
    static struct ps_panel panel;
    struct ps_error error;
    ck_assert(ps_panel_load(&panel, "ts8156fh007-t", NULL));
    config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "16x4/24x10");
    const struct ps_wire wire = ps_config_wire(&config, PS_STAGE_WIRE);
    const struct ps_receiver_options options[] = {{.panel = &panel},
                                                  {.wire = wire, .panel = &panel},
                                                  {.wire = wire, .format = PS_FORMAT_COUNT},
                                                  {.wire = wire, .expected_png = "absent.png"}};
    const char *const parts[] = {"needs a link", "takes edp", "not an LVDS format", "absent.png"};
    ck_assert_ptr_null(ps_receiver_create(&options[_i], &error));
    assert_contains(error.message, parts[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_wrong_bit_is_found_counted_and_drawn, 0, 2);
    tcase_add_loop_test(tests, a_stream_may_start_at_any_early_frame_but_must_then_keep_order, 0,
                        2);
    tcase_add_loop_test(tests, a_png_is_compared_at_the_depth_that_both_have, 1, PS_FORMAT_COUNT);
    tcase_add_loop_test(tests, an_expectation_of_another_size_fails_with_both_sizes, 0, 2);
    tcase_add_test(tests, a_pattern_may_start_anew_after_the_link_was_down);
    tcase_add_test(tests, wrong_pixels_count_in_a_cut_frame);
    tcase_add_loop_test(tests, without_a_frame_there_is_no_picture, 0, 2);
    tcase_add_loop_test(tests, unusable_options_are_refused, 0, 4);
}
