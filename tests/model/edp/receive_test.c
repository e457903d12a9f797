/* What the receiver must accept, and survive. */
#include "base/numbers.h"
#include "base/random.h"
#include "edp/code.h"
#include "model/edp/received.h"

#include <stdlib.h>

#ifndef ROUNDS
#define ROUNDS 150
#endif

static void check_frames(const struct ps_report *report, uint64_t frames, unsigned width,
                         unsigned height, unsigned round)
{
    const char *findings = received_findings(report, PS_SEVERITY_WARNING);
    ck_assert_msg(findings[0] == '\0', "round %u: %s", round, findings);
    ck_assert_msg(report->frames == frames, "round %u: %d frames", round, (int)report->frames);
    assert_same(report->h_active, width);
    assert_same(report->v_active, height);
    assert_same(report->pixels_compared >= frames * width * height, true);
}

START_TEST(our_own_streams_come_back_whole_at_every_stage)
{
    uint64_t seed = (uint64_t)_i;
    for (unsigned round = 0; round < ROUNDS; round++) {
        const struct ps_config config = sent_random_edp(&seed);
        struct ps_source *source = sent_source(&config, "random:7");
        struct sent stream = sent_video(&config, source, (enum ps_stage)_i);
        struct ps_receiver_options options = received_options(&stream, (enum ps_stage)_i);
        options.wire.clock_hz = config.symbol_clock_hz;
        const struct ps_report *report = received(&stream, &options);
        check_frames(report, config.frames, config.mode.h.active, config.mode.v.active, round);
        assert_same(report->h_total, ps_axis_total(&config.mode.h));
        assert_same(report->v_total, ps_axis_total(&config.mode.v));
        assert_same(report->lanes, config.lanes);
        assert_same(report->bpc, config.bpc);
        assert_same(report->framing, config.framing);
        assert_same(report->scrambler_seed, _i == PS_STAGE_FRAMED ? 0 : config.scrambler_seed);
        ck_assert_double_eq_tol(report->pixel_clock_hz / (double)config.mode.pixel_clock_hz, 1,
                                1e-4);

        uint16_t crc[3];
        struct ps_picture *picture = ps_source_render(source, 0, NULL);
        ps_picture_test_crc(picture, crc);
        ck_assert_mem_eq(report->test_crc, crc, sizeof crc);
        ps_picture_destroy(picture);
        sent_release(&stream);
        ps_source_destroy(source);
    }
}
END_TEST

START_TEST(foreign_streams_raise_nothing_at_any_bit_offset)
{
    uint64_t seed = 1;
    for (unsigned round = 0; round < 2 * ROUNDS; round++) {
        struct foreign foreign = foreign_random(&seed);
        struct sent video = foreign_frame(&foreign);
        struct sent stream = {0};
        foreign_send(&video, round % 2 ? PS_SEED_STANDARD : PS_SEED_ALTERNATE);
        foreign_add_noise(&stream, foreign.lanes, ps_random_between(&seed, 0, 200),
                          round % 3 ? 0x3ff : 0, &seed);
        foreign_append(&stream, &video, 0, video.count);
        for (unsigned lane = 0; lane < foreign.lanes; lane++) {
            foreign_delay(&stream, lane, ps_random_between(&seed, 0, 9), 10);
        }
        const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
        const struct ps_report *report = received(&stream, &options);
        check_frames(report, foreign.frames, foreign.width, foreign.height, round);
        assert_same(report->h_total, foreign.h_total);
        assert_same(report->v_total, foreign.v_total);
        assert_same(report->bpc, foreign.bpc);
        sent_release(&video);
        sent_release(&stream);
    }
}
END_TEST

START_TEST(a_capture_may_start_and_end_anywhere)
{
    uint64_t seed = 2;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct foreign foreign = foreign_random(&seed);
        foreign.frames = 3;
        struct sent video = foreign_frame(&foreign);
        struct sent stream = {0};
        const unsigned frame = foreign.v_total * foreign.period;
        const unsigned blanking = frame - foreign.height * foreign.period;
        foreign_send(&video, PS_SEED_ALTERNATE);
        foreign_append(&stream, &video, ps_random_between(&seed, blanking + 10, frame),
                       ps_random_between(&seed, 2 * frame + blanking + 90, 3 * frame - 1));
        const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
        check_frames(received(&stream, &options), 1, foreign.width, foreign.height, round);
        sent_release(&video);
        sent_release(&stream);
    }
}
END_TEST

START_TEST(noise_that_looks_like_an_sr_is_forgiven)
{
    struct foreign foreign = foreign_plain();
    struct sent stream = {0};
    uint64_t seed = 5;
    foreign.lanes = 1;
    foreign.period = 800;
    foreign.first_sr = 100;
    struct sent video = foreign_frame(&foreign);
    foreign_scramble(&video, PS_SEED_STANDARD);
    video.words[0][100] = PS_EDP_SR;
    foreign_encode(&video);
    foreign_add_noise(&stream, 1, 50, 0x3ff, &seed);
    foreign_append(&stream, &video, 100, video.count);
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    check_frames(received(&stream, &options), 2, foreign.width, foreign.height, 0);
    sent_release(&video);
    sent_release(&stream);
}
END_TEST

/* Overwrites the end of the idle pattern with the lead-in of docs/edp.md. */
static void write_lead_in(struct sent *idle, size_t length)
{
    for (unsigned lane = 0; idle->words[lane]; lane++) {
        const size_t start = idle->count - length + PS_EDP_LANE_SKEW * lane;
        bool positive = false;
        for (size_t i = 0; i < idle->count; i++) {
            const unsigned symbol = i == start && positive ? PS_EDP_D30_3 : PS_EDP_D10_2;
            if (i < start) {
                const int ones = __builtin_popcount(idle->words[lane][i]);
                positive = ones == 5 ? positive : ones > 5;
            } else {
                idle->words[lane][i] = (uint16_t)ps_code_encode(symbol, &positive);
            }
        }
    }
}

START_TEST(our_lead_in_and_early_sr_raise_nothing)
{
    uint64_t seed = 6;
    for (unsigned round = 0; round < ROUNDS / 3; round++) {
        const struct ps_config config = sent_random_edp(&seed);
        const size_t group = (config.framing == PS_FRAMING_ENHANCED ? 4 : 1) + 12 / config.lanes;
        const size_t length = 7 + round % 30;
        struct ps_source *source = sent_source(&config, "random:7");
        struct sent video = sent_video(&config, source, PS_STAGE_WIRE);
        struct sent stream =
            sent_pattern(&config, PS_LINK_PATTERN_IDLE,
                         round % 2 * PS_EDP_IDLE_PERIOD + group + round % 7 * (round % 7) + length);
        write_lead_in(&stream, length);
        foreign_append(&stream, &video, 0, video.count);
        const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
        check_frames(received(&stream, &options), config.frames, config.mode.h.active,
                     config.mode.v.active, round);
        sent_release(&stream);
        sent_release(&video);
        ps_source_destroy(source);
    }
}
END_TEST

START_TEST(nine_bit_words_may_come_without_skew)
{
    struct foreign foreign = foreign_plain();
    struct sent stream = foreign_frame(&foreign);
    foreign_scramble(&stream, PS_SEED_STANDARD);
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_SCRAMBLED);
    check_frames(received(&stream, &options), 2, foreign.width, foreign.height, 0);
    sent_release(&stream);
}
END_TEST

START_TEST(unused_upper_lanes_may_be_captured_too)
{
    struct foreign foreign = foreign_plain();
    foreign.lanes = 1U << _i;
    foreign.period = 800;
    struct sent stream = foreign_frame(&foreign);
    foreign_send(&stream, PS_SEED_STANDARD);
    for (unsigned lane = 0; lane < PS_EDP_MAX_LANES; lane++) {
        if (!stream.words[lane]) {
            stream.words[lane] = calloc(stream.count, sizeof(uint16_t));
        }
    }
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    const struct ps_report *report = received(&stream, &options);
    check_frames(report, 2, foreign.width, foreign.height, 0);
    ck_assert_uint_eq(report->lanes, foreign.lanes);
    sent_release(&stream);
}
END_TEST

START_TEST(without_constant_dummies_the_receiver_waits_for_an_sr)
{
    struct foreign foreign = foreign_plain();
    foreign.lanes = 1U << _i / 2;
    foreign.period = 800;
    foreign.random_dummy = true;
    foreign.first_sr = foreign.v_total;
    const uint16_t seed = _i % 2 ? PS_SEED_STANDARD : PS_SEED_ALTERNATE;
    struct sent stream = foreign_frame(&foreign);
    foreign_send(&stream, seed);
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    const struct ps_report *report = received(&stream, &options);
    ck_assert_str_eq(received_findings(report, PS_SEVERITY_ERROR), "");
    assert_finding(report, "note edp-scrambler-start: 10 lines before an SR");
    ck_assert_uint_eq(report->frames, 1);
    ck_assert_uint_eq(report->scrambler_seed, seed);
    stream.count = foreign.groups[foreign.first_sr];
    assert_finding(received(&stream, &options), "no whole frame: there is no SR");
    sent_release(&stream);
}
END_TEST

START_TEST(every_flipped_bit_is_an_error)
{
    uint64_t seed = 3;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct foreign foreign = foreign_random(&seed);
        struct sent stream = foreign_frame(&foreign);
        foreign_send(&stream, PS_SEED_STANDARD);
        const unsigned word = ps_random_between(&seed, 16, (unsigned)stream.count - 40);
        stream.words[round % foreign.lanes][word] ^= (uint16_t)(1U << round % 10);
        const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
        const char *errors = received_findings(received(&stream, &options), PS_SEVERITY_ERROR);
        ck_assert_msg(strstr(errors, "edp-code") || strstr(errors, "edp-disparity"), "round %u: %s",
                      round, errors);
        sent_release(&stream);
    }
}
END_TEST

/* Damage before the coding reaches the parser; damage after it, the lanes. */
static void damage(struct sent *stream, unsigned mask, uint64_t *seed)
{
    static const uint16_t controls[] = {PS_EDP_BS, PS_EDP_SR, PS_EDP_BE, PS_EDP_FS, PS_EDP_FE,
                                        PS_EDP_SS, PS_EDP_SE, PS_EDP_BF, PS_EDP_CP, 0x19c};
    const unsigned lanes = foreign_lanes(stream);
    for (unsigned count = 1U << ps_random_between(seed, 0, 9); count > 0; count--) {
        const size_t at = ps_random_next(seed) % stream->count;
        const unsigned choice = ps_random_between(seed, 0, 2 * PS_COUNT(controls));
        const uint16_t word = choice < PS_COUNT(controls) ? controls[choice]
                                                          : (uint16_t)(ps_random_next(seed) & mask);
        for (unsigned lane = count % 4 ? 0 : lanes - 1; lane < lanes; lane++) {
            stream->words[lane][at] = word;
        }
    }
}

START_TEST(garbage_neither_crashes_nor_hangs_nor_passes)
{
    uint64_t seed = 4;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct foreign foreign = foreign_random(&seed);
        const enum ps_stage stage = (enum ps_stage)(round % 3);
        struct sent stream = foreign_frame(&foreign);
        struct sent noise = {0};
        damage(&stream, 0xff, &seed);
        foreign_scramble(&stream, stage == PS_STAGE_FRAMED ? 0 : PS_SEED_STANDARD);
        if (stage == PS_STAGE_WIRE) {
            foreign_send(&stream, 0);
        }
        if (round % 2) {
            damage(&stream, round % 4 == 1 ? 0x83ff : 0x1ff, &seed);
        }
        const struct ps_receiver_options options = received_options(&stream, stage);
        assert_same(received(&stream, &options)->frames < stream.count, true);
        foreign_add_noise(&noise, foreign.lanes, round % 4 * round * 10 % 3000,
                          round % 2 ? 0x3ff : 0x1ff, &seed);
        assert_same(ps_report_ok(received(&noise, &options)), false);
        sent_release(&noise);
        sent_release(&stream);
    }
}
END_TEST

/* Feeds 9-bit lines of `blocks` blocks each, with no MSA, on four lanes. */
static void feed_black_lines(struct ps_receiver *receiver, unsigned lines, unsigned blocks)
{
    static struct ps_block head = {.count = 5};
    static struct ps_block black = {.count = PS_BLOCK_WORDS};
    for (unsigned line = 0; line <= lines; line++) {
        for (unsigned lane = 0; lane < PS_EDP_MAX_LANES; lane++) {
            head.words[lane][0] = line % PS_EDP_SR_PERIOD ? PS_EDP_BS : PS_EDP_SR;
            head.words[lane][1] = line == 0 || line == lines;
            head.words[lane][4] = line < lines ? PS_EDP_BE : 0;
        }
        ps_receiver_feed(receiver, &head);
        for (unsigned block = 0; block < blocks; block++) {
            ps_receiver_feed(receiver, &black);
        }
    }
}

START_TEST(memory_is_bounded_whatever_the_size_of_lines_and_frames)
{
    static const struct {
        unsigned lines, blocks;
        const char *finding;
    } sizes[] = {{2, 4, "error line-length: a line has 10752 active pixels"},
                 {2, 40, "error line-length: a line has 107520 active pixels"},
                 {1400, 3, "warning edp-msa-missing"}};
    static struct ps_report report;
    struct ps_config config = sent_full_edp();
    config.lanes = PS_EDP_MAX_LANES;
    const struct ps_receiver_options options = {.wire = ps_config_wire(&config, PS_STAGE_FRAMED)};
    struct ps_receiver *receiver = ps_receiver_create(&options, NULL);
    feed_black_lines(receiver, sizes[_i].lines, sizes[_i].blocks);
    ck_assert(ps_receiver_finish(receiver, NULL, &report, NULL));
    assert_finding(&report, sizes[_i].finding);
    ck_assert_uint_eq(report.v_active, sizes[_i].lines);
    ps_receiver_destroy(receiver);
}
END_TEST

START_TEST(options_that_make_no_link_are_refused)
{
    static const char *const reasons[] = {"not 3", "10 bits", "ffff or fffe"};
    const struct ps_config config = sent_full_edp();
    struct ps_receiver_options options = {.wire = ps_config_wire(&config, PS_STAGE_WIRE)};
    struct ps_error error;
    options.wire.pairs += _i == 0;
    options.wire.bits -= _i == 1;
    options.scrambler_seed = _i == 2;
    ck_assert_ptr_null(ps_receiver_create(&options, &error));
    assert_contains(error.message, reasons[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, our_own_streams_come_back_whole_at_every_stage, 0, 3);
    tcase_add_test(tests, foreign_streams_raise_nothing_at_any_bit_offset);
    tcase_add_test(tests, a_capture_may_start_and_end_anywhere);
    tcase_add_test(tests, noise_that_looks_like_an_sr_is_forgiven);
    tcase_add_test(tests, our_lead_in_and_early_sr_raise_nothing);
    tcase_add_test(tests, nine_bit_words_may_come_without_skew);
    tcase_add_loop_test(tests, unused_upper_lanes_may_be_captured_too, 0, 2);
    tcase_add_loop_test(tests, without_constant_dummies_the_receiver_waits_for_an_sr, 0, 6);
    tcase_add_test(tests, every_flipped_bit_is_an_error);
    tcase_add_test(tests, garbage_neither_crashes_nor_hangs_nor_passes);
    tcase_add_loop_test(tests, memory_is_bounded_whatever_the_size_of_lines_and_frames, 0, 3);
    tcase_add_loop_test(tests, options_that_make_no_link_are_refused, 0, 3);
}
