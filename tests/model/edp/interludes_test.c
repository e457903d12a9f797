/* Idle, training and PHY patterns before, between and in place of video. */
#include "base/random.h"
#include "edp/code.h"
#include "model/edp/received.h"

#include <stdlib.h>

enum { ROUNDS = 30 };

/* Symbols that stand in for video; `kind` counts from 0 to INTERLUDES - 1. */
enum { IDLE, TPS1, TPS2, TPS3, CP2520_1, CP2520_2, CP2520_3, INTERLUDES };

static unsigned interlude_symbol(unsigned kind, const struct foreign *foreign, size_t i)
{
    static const unsigned inner[] = {PS_EDP_CP, PS_EDP_BF, PS_EDP_BS};
    const size_t markers = foreign->enhanced ? 4 : 1;
    const size_t at = i % (kind == TPS2 ? 10 : kind == TPS3 ? 34 : kind == IDLE ? 8192 : 252);
    switch (kind) {
    case IDLE:
        if (at < markers) {
            return at % 3 ? PS_EDP_BF : i < 4 ? PS_EDP_SR : PS_EDP_BS;
        }
        return at < markers + 12 / foreign->lanes && (at - markers) % 3 == 0 ? 0x19 : 0;
    case TPS1:
        return PS_EDP_D10_2;
    case TPS2:
        return at >= 4 ? PS_EDP_D10_2 : at % 2 ? PS_EDP_D11_6 : PS_EDP_BS;
    case TPS3:
        return at < 4 || at == 12 || at == 13 ? PS_EDP_BS : at < 12 ? PS_EDP_D10_2 : PS_EDP_D30_3;
    default:
        return at >= 4 ? 0 : at % 3 ? inner[kind - CP2520_1] : PS_EDP_SR;
    }
}

static void add_interlude(struct sent *stream, unsigned kind, const struct foreign *foreign,
                          size_t count)
{
    struct sent part = {.count = count};
    for (unsigned lane = 0; lane < foreign->lanes; lane++) {
        part.words[lane] = malloc(count * sizeof(uint16_t));
        for (size_t i = 0; i < count; i++) {
            part.words[lane][i] = (uint16_t)interlude_symbol(kind, foreign, i);
        }
    }
    foreign_scramble(&part, kind >= TPS1 && kind <= TPS3 ? 0 : PS_SEED_STANDARD);
    foreign_append(stream, &part, 0, count);
    sent_release(&part);
}

/* The first video is cut at any symbol: in blanking that raises nothing, in a frame a warning. */
static void check_interrupted(struct sent *stream, const struct foreign *foreign, size_t cut,
                              unsigned round)
{
    struct ps_receiver_options options = received_options(stream, PS_STAGE_WIRE);
    options.expected_pattern = foreign->pattern;
    const struct ps_report *report = received(stream, &options);
    const size_t top = foreign->pixel_starts[2 * foreign->v_total - foreign->height];
    const char *findings = received_findings(report, PS_SEVERITY_WARNING);
    const bool warned = strncmp(findings, "warning edp-video-stops", 23) == 0;
    ck_assert_msg(warned ? strchr(findings, '\n')[1] == '\0' && cut + 8 > top : !findings[0],
                  "round %u: %s", round, findings);
    assert_same(warned || cut < top + 8, true);
    assert_same(report->frames, 3);
    sent_release(stream);
}

static size_t make_video_to_cut(struct foreign *foreign, struct sent *video, uint64_t *seed)
{
    static const struct ps_pattern still = {.kind = PS_PATTERN_CTS_RAMPS};
    *foreign = foreign_random(seed);
    foreign->pattern = &still;
    foreign->frames = 2;
    foreign->first_sr = 0;
    foreign->late_msa = false;
    *video = foreign_frame(foreign);
    foreign_scramble(video, PS_SEED_STANDARD);
    const unsigned line = ps_random_between(seed, foreign->v_total + 1, 2 * foreign->v_total - 1);
    const unsigned reach = ps_random_between(seed, 0, 1) ? 60 : foreign->period - 1;
    return line * foreign->period + ps_random_between(seed, 0, reach);
}

START_TEST(coded_patterns_may_come_before_and_between_video)
{
    uint64_t seed = (uint64_t)_i;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct foreign foreign;
        struct sent video;
        struct sent stream = {0};
        const size_t cut = make_video_to_cut(&foreign, &video, &seed);
        add_interlude(&stream, (unsigned)_i, &foreign, round ? 504 : 8500);
        foreign_append(&stream, &video, 0, cut);
        add_interlude(&stream, (unsigned)_i, &foreign, ps_random_between(&seed, 300, 900));
        foreign_append(&stream, &video, 0, video.count);
        foreign_send(&stream, 0);
        check_interrupted(&stream, &foreign, cut, round);
        sent_release(&video);
    }
}
END_TEST

START_TEST(raw_patterns_and_silence_may_come_before_and_between_video)
{
    uint64_t seed = (uint64_t)_i;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct foreign foreign;
        struct sent video;
        struct sent stream = {0};
        struct sent pattern = {0};
        struct ps_config config = sent_full_edp();
        const size_t cut = make_video_to_cut(&foreign, &video, &seed);
        config.lanes = foreign.lanes;
        config.mode.pixel_clock_hz /= 4;
        if (_i < 2) {
            pattern =
                sent_pattern(&config, _i ? PS_LINK_PATTERN_PRBS7 : PS_LINK_PATTERN_CUSTOM, 300);
        } else {
            foreign_add_noise(&pattern, foreign.lanes, ps_random_between(&seed, 10, 100), 0, &seed);
        }
        foreign_encode(&video);
        foreign_append(&stream, &pattern, 0, pattern.count);
        foreign_append(&stream, &video, 0, cut);
        foreign_append(&stream, &pattern, 0, pattern.count);
        foreign_append(&stream, &video, 0, video.count);
        for (unsigned lane = 0; lane < foreign.lanes; lane++) {
            foreign_delay(&stream, lane, 20 * lane + round % 10, 10);
        }
        check_interrupted(&stream, &foreign, cut, round);
        sent_release(&pattern);
        sent_release(&video);
    }
}
END_TEST

START_TEST(a_stream_of_one_pattern_is_named)
{
    static const char *const names[] = {"the idle pattern", "TPS1", "a training pattern", "PRBS7",
                                        "an 80-bit pattern"};
    const struct ps_config config = sent_full_edp();
    struct sent stream = sent_pattern(&config, (enum ps_link_pattern)_i, 20000);
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    const struct ps_report *report = received(&stream, &options);
    ck_assert_uint_eq(report->findings.count, 1);
    assert_finding(report, "error no-frame: the stream holds no whole frame: lane0 carries");
    assert_finding(report, names[_i]);
    sent_release(&stream);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, coded_patterns_may_come_before_and_between_video, 0, INTERLUDES);
    tcase_add_loop_test(tests, raw_patterns_and_silence_may_come_before_and_between_video, 0, 3);
    tcase_add_loop_test(tests, a_stream_of_one_pattern_is_named, 0, 5);
}
