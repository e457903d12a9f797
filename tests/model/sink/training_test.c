/* Training, and the virtual panel behind it. */
#include "base/numbers.h"
#include "model/sink/aux_source.h"
#include "support/suite.h"

#include <stdio.h>

static const struct ps_sink_behavior plain;
static struct ps_report report;

static void begin_link(struct ps_sink_behavior behavior)
{
    source_begin(behavior, 2);
    assert_reply("80 01 00 01 0A 82", "00");
}

static const char *status_after(enum ps_link_pattern pattern, unsigned offset, unsigned inverted)
{
    source_send_pattern(pattern, offset, inverted);
    source_wait(400);
    return source_ask("90 02 02 00");
}

static const char *error_of(const char *rule)
{
    ck_assert(ps_sink_judge(aux_source.sink, &report, NULL));
    const struct ps_finding *finding = ps_findings_find(&report.findings, rule);
    ck_assert_msg(finding && finding->severity == PS_SEVERITY_ERROR, "no error %s", rule);
    return finding->message;
}

/* From Mike Field's log of a real monitor. That one counts no sinks; a panel counts itself. */
START_TEST(a_captured_exchange_is_repeated)
{
    source_begin(plain, 1);
    assert_reply("80 01 00 01 0A 01", "00");
    assert_reply("80 01 02 00 21", "00");
    source_send_pattern(PS_LINK_PATTERN_TPS1, 0, 0);
    assert_reply("80 01 02 00 22", "00");
    source_send_pattern(PS_LINK_PATTERN_TPS2, 0, 0);
    assert_reply("90 02 00 07", "00 01 00 07 00 81 00 00 00");
    assert_reply("90 02 04 00", "00 01");
    assert_contains(aux_source.log, "write 00102h TRAINING_PATTERN_SET=21 (TPS1)\nACK\n");
    assert_finding("training-wait");
    source_end();
}
END_TEST

START_TEST(only_the_announced_pattern_locks_at_any_offset)
{
    const unsigned offset = (unsigned)_i;
    begin_link(plain);
    source_send_pattern(PS_LINK_PATTERN_TPS1, offset, 0);
    assert_reply("80 01 02 00 21", "00");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_TPS2, offset, 0), "00 00");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_CUSTOM, offset, 0), "00 00");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_PRBS7, offset, 0), "00 00");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_TPS1, offset, 0), "00 11");
    assert_reply("80 01 02 00 22", "00");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_TPS1, offset, 0), "00 11");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_IDLE, offset, 0), "00 11");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_TPS2, offset, 1), "00 71");
    ck_assert_str_eq(status_after(PS_LINK_PATTERN_TPS2, offset, 0), "00 77");
    ck_assert(!ps_sink_is_trained(aux_source.sink));
    assert_reply("80 01 02 00 00", "00");
    ck_assert(ps_sink_is_trained(aux_source.sink));
    ck_assert_uint_eq(ps_sink_findings(aux_source.sink)->count, 0);
    source_end();
}
END_TEST

static const struct {
    struct ps_sink_behavior behavior;
    const char *setting, *status, *reason;
} refusals[] = {
    {{0}, "80 01 00 00 06", "00 00 00 80 00 00 00", "not the rate on the lanes"},
    {{.max_link_rate = 6}, "80 01 00 00 0A", "00 00 00 80 00 00 00", "above MAX_LINK_RATE"},
    {{0}, "80 01 01 00 04", "00 00 00 80 00 00 00", "LANE_COUNT_SET"},
    {{0}, "80 06 00 00 02", "00 00 00 80 00 00 00", "asleep"},
    {{.never_recovers = 2}, "80 06 00 00 01", "00 07 00 81 00 00 00", "lane 1 has no clock"},
    {{.loses_clock = 1}, "80 06 00 00 01", "00 70 00 81 00 00 00", "lane 0 has no clock"},
    {{.never_equalizes = 1}, "80 06 00 00 01", "00 75 00 81 00 00 00", "lane 0 has no equal"},
    {{.never_locks_symbols = 2}, "80 06 00 00 01", "00 37 00 81 00 00 00", "lane 1 has no equal"},
    {{.never_aligns = true}, "80 06 00 00 01", "00 77 00 80 00 00 00", "not aligned"},
    {{.swing = {0, 2}}, "80 01 04 00 01", "00 07 00 80 00 20 00", "at swing 1"},
    {{.emphasis = {3, 0}}, "80 06 00 00 01", "00 71 00 80 00 0C 00", "lane 0 has no equal"},
    {{.swing = {3, 3}, .asks_gradually = true}, "80 01 03 00 01", "00 00 00 80 00 12 00", "lane 0"},
    {{.swing = {3, 3}, .asks_restlessly = true},
     "80 01 03 00 01",
     "00 00 00 80 00 10 00",
     "lane 0"},
};

START_TEST(failed_training_says_why)
{
    begin_link(refusals[_i].behavior);
    assert_reply(refusals[_i].setting, "00");
    ck_assert_str_eq(source_train(), refusals[_i].status);
    ck_assert(!ps_sink_is_trained(aux_source.sink));
    assert_contains(error_of("training"), refusals[_i].reason);
    source_end();
}
END_TEST

START_TEST(levels_must_be_set_and_driven)
{
    begin_link((struct ps_sink_behavior){.swing = {2, 1}, .emphasis = {3, 1}});
    assert_reply("80 01 03 01 0A 09", "00");
    aux_source.inputs =
        (struct ps_sink_inputs){true, .has_levels = true, .swing = {2, 1}, .emphasis = {1, 1}};
    aux_source.inputs.emphasis[1] ^= (uint8_t)_i;
    ck_assert_str_eq(source_train(), "00 77 00 81 00 5E 00");
    ck_assert_uint_eq(ps_sink_findings(aux_source.sink)->count, (size_t)_i);
    source_end();
}
END_TEST

START_TEST(seed_and_framing_come_from_dpcd_alone)
{
    const bool told_assr = _i & 1;
    const bool told_enhanced = _i & 2;
    const bool lies_on_seed = _i / 4 == 1;
    const bool lies_on_framing = _i / 4 == 2;
    source_begin(plain, 2);
    assert_reply(told_enhanced ? "80 01 00 01 0A 82" : "80 01 00 01 0A 02", "00");
    assert_reply(told_assr ? "80 01 0A 00 01" : "80 01 0A 00 00", "00");
    source_train();
    struct ps_config config = aux_source.config;
    config.scrambler_seed = told_assr != lies_on_seed ? PS_SEED_ALTERNATE : PS_SEED_STANDARD;
    config.framing = told_enhanced != lies_on_framing ? PS_FRAMING_ENHANCED : PS_FRAMING_DEFAULT;
    source_send_video(&config);
    ck_assert(ps_sink_judge(aux_source.sink, &report, NULL));
    ck_assert_int_eq(ps_report_ok(&report), _i < 4);
    ck_assert_int_eq(ps_findings_find(&report.findings, "dpcd-framing") != NULL, lies_on_framing);
    ck_assert(_i >= 4 || report.pixels_compared == (uint64_t)256 * 16);
    ck_assert_ptr_nonnull(ps_sink_receiver(aux_source.sink));
    source_end();
}
END_TEST

/* The serial definition: polynomial 8005h, each sample at the top of 16 bits. */
static unsigned crc_of_white(unsigned pixels)
{
    unsigned crc = 0;
    for (unsigned bit = 0; bit < 16 * pixels; bit++) {
        crc = (crc << 1 ^ ((crc >> 15 ^ (bit % 16 < 8)) ? 0x8005 : 0)) & 0xffff;
    }
    return crc;
}

START_TEST(test_crc_counts_frames_once_started)
{
    char expected[32];
    const unsigned crc = crc_of_white(256 * 16);
    ck_assert_uint_eq(crc_of_white(1), 0x820f);
    snprintf(expected, sizeof expected, "00 %02X %02X 23", crc & 0xff, crc >> 8);
    begin_link(plain);
    source_train();
    assert_reply(_i ? "80 02 70 00 01" : "80 02 70 00 00", "00");
    aux_source.config.frames = 3;
    source_send_video(&aux_source.config);
    assert_reply("90 02 44 02", _i ? expected : "00 00 00 20");
    assert_reply("90 02 05 00", "00 01");
    assert_reply("80 02 70 00 00", "00");
    assert_reply("90 02 44 02", "00 00 00 20");
    source_end();
}
END_TEST

START_TEST(lock_is_lost_in_mid_frame_and_regained)
{
    begin_link(ps_sink_fault_find("lost-lock", NULL)->behavior);
    source_train();
    aux_source.config.frames = 3;
    source_send_video(&aux_source.config);
    ck_assert_uint_eq(ps_sink_frames(aux_source.sink), 1);
    assert_reply("90 02 02 02", "00 00 00 80");
    ck_assert(!aux_source.outputs.hpd);
    source_train();
    source_send_video(&aux_source.config);
    ck_assert(ps_sink_judge(aux_source.sink, &report, NULL));
    ck_assert(ps_report_ok(&report));
    ck_assert_uint_eq(report.frames, 3);
    ps_sink_feed(aux_source.sink, &(struct ps_block){.count = 4});
    ck_assert(!ps_sink_is_trained(aux_source.sink));
    source_end();
}
END_TEST

START_TEST(retraining_hides_no_earlier_error)
{
    begin_link(plain);
    source_train();
    struct ps_config wrong = aux_source.config;
    wrong.mode.h.active -= 2;
    wrong.mode.h.front += 2;
    source_send_video(&wrong);
    source_train();
    source_send_video(&aux_source.config);
    ck_assert(ps_sink_judge(aux_source.sink, &report, NULL));
    ck_assert(!ps_report_ok(&report));
    source_end();
}
END_TEST

START_TEST(bytes_in_front_of_a_transceiver_train_too)
{
    static const uint16_t tps2[] = {0x1bc, 0xcb, 0x1bc, 0xcb, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a};
    static struct ps_block block = {.count = 60};
    source_begin(plain, 1);
    ps_sink_destroy(aux_source.sink);
    aux_source.sink = ps_sink_create(
        &(struct ps_sink_options){
            .receiver = {.wire = ps_config_wire(&aux_source.config, PS_STAGE_SCRAMBLED),
                         .panel = &aux_source.panel}},
        NULL);
    source_wait(101);
    assert_reply("80 01 00 01 0A 01", "00");
    for (unsigned pattern = 1; pattern <= 2; pattern++) {
        assert_reply(pattern == 1 ? "80 01 02 00 21" : "80 01 02 00 22", "00");
        for (size_t i = 0; i < block.count; i++) {
            block.words[0][i] = pattern == 1 ? 0x4a : tps2[(i + 3) % 10] & (_i ? 0xff : 0x1ff);
        }
        ps_sink_feed(aux_source.sink, &block);
    }
    assert_reply("90 02 02 00", _i ? "00 01" : "00 07"); /* without its K flags, it is no TPS2 */
    source_end();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_captured_exchange_is_repeated);
    tcase_add_loop_test(tests, only_the_announced_pattern_locks_at_any_offset, 0, 10);
    tcase_add_loop_test(tests, failed_training_says_why, 0, PS_COUNT(refusals));
    tcase_add_loop_test(tests, levels_must_be_set_and_driven, 0, 2);
    tcase_add_loop_test(tests, seed_and_framing_come_from_dpcd_alone, 0, 12);
    tcase_add_loop_test(tests, test_crc_counts_frames_once_started, 0, 2);
    tcase_add_test(tests, lock_is_lost_in_mid_frame_and_regained);
    tcase_add_loop_test(tests, bytes_in_front_of_a_transceiver_train_too, 0, 2);
    tcase_add_test(tests, retraining_hides_no_earlier_error);
}
