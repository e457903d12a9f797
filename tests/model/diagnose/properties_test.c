/* Seeded properties of the diagnosis: a sample, or PANELSIM_ROUNDS full rounds. */
#include "base/numbers.h"
#include "base/random.h"
#include "model/diagnose/damage.h"
#include "support/suite.h"

#include <stdlib.h>

static int cases(int in_a_sample, int in_a_round)
{
    const char *rounds = getenv("PANELSIM_ROUNDS");
    return rounds ? in_a_round * (int)strtol(rounds, NULL, 10) : in_a_sample;
}

static struct ps_config random_config(uint64_t *seed, unsigned kinds)
{
    const unsigned needs_two =
        1U << DAMAGE_CHANNEL_SWAP | 1U << DAMAGE_CHANNEL_SKEW | 1U << DAMAGE_PAIR_STUCK;
    struct ps_config config;
    do {
        config = tape_random_lvds_config(seed, 16);
    } while (config.bpc != 8 || (kinds & needs_two && config.lanes != 2));
    return config;
}

static bool names(const struct ps_report *report, enum damage_kind kind)
{
    return strstr(tape_causes(report), damage_causes[kind]) != NULL;
}

static const struct ps_report *diagnose(unsigned kinds, uint64_t seed)
{
    const struct ps_pattern pattern = tape_pattern("random:7");
    const struct ps_config config = random_config(&seed, kinds);
    struct tape tape = damage_randomly(config, "random:7", kinds, &seed);
    tape_delay(&tape, ~0U, (int)ps_random_between(&seed, 0, 6));
    tape.chop_seed = seed % 2 * seed;
    const struct ps_report *report = tape_diagnose(
        &tape, (struct ps_receiver_options){.format = config.format, .expected_pattern = &pattern});
    ck_assert_uint_le(tape.plays, 3);
    tape_free(&tape);
    return report;
}

START_TEST(one_random_fault_is_named)
{
    for (unsigned kind = 0; kind < DAMAGE_KINDS; kind++) {
        const struct ps_report *report = diagnose(1U << kind, (uint64_t)_i * DAMAGE_KINDS + kind);
        ck_assert_str_eq(tape_causes(report), damage_causes[kind]);
    }
}
END_TEST

enum { PAIRS_OF_KINDS = DAMAGE_KINDS * (DAMAGE_KINDS - 1) / 2 };

START_TEST(two_random_faults_are_named)
{
    enum damage_kind first = 0;
    unsigned second = (unsigned)_i * 7 % PAIRS_OF_KINDS + 1;
    for (; second >= DAMAGE_KINDS; first++) {
        second -= DAMAGE_KINDS - first - 2;
    }
    const struct ps_report *report = diagnose(1U << first | 1U << second, (uint64_t)_i);
    /* A stuck pair hides what else befell it. */
    const bool hidden = second == DAMAGE_PAIR_STUCK && first >= DAMAGE_PAIR_SWAP;
    ck_assert_msg(names(report, second) && (names(report, first) || hidden),
                  "%s and %s gave \"%s\"", damage_causes[first], damage_causes[second],
                  tape_causes(report));
}
END_TEST

START_TEST(another_pattern_has_no_cause)
{
    static const char *const patterns[] = {"white",      "black",       "red",       "gray:128",
                                           "gray:64",    "h-stripe",    "v-stripe",  "mosaic:4x3",
                                           "dot-on-off", "crosstalk",   "ramp-gray", "ramp-red",
                                           "color-bars", "walking-one", "random:1",  "random:2"};
    const size_t count = PS_COUNT(patterns);
    const size_t sent = (size_t)_i * 5 % count;
    const size_t expected = (sent + 1 + ((size_t)_i / count + sent * 7) % (count - 1)) % count;
    const struct ps_config config = tape_lvds_config(PS_FORMAT_VESA_24, 2, "32x12/48x20");
    const struct ps_pattern pattern = tape_pattern(patterns[expected]);
    struct tape tape = tape_record(&config, patterns[sent]);
    const struct ps_report *report =
        tape_diagnose(&tape, (struct ps_receiver_options){.expected_pattern = &pattern});
    ck_assert_msg(!ps_report_ok(report) && report->cause_count == 0, "%s for %s: %s",
                  patterns[sent], patterns[expected], report->causes[0].message);
    tape_free(&tape);
}
END_TEST

START_TEST(garbage_fails_and_harms_nothing)
{
    uint64_t seed = (uint64_t)_i;
    const struct ps_pattern pattern = tape_pattern("ramp-gray");
    const struct ps_config config = tape_random_lvds_config(&seed, 4);
    struct tape tape = tape_record(&config, "ramp-gray");
    const unsigned rows = _i % 2 ? tape_rows(&tape, "_d") : ~0U;
    const unsigned rarity = 1U << ps_random_between(&seed, 0, 4);
    for (unsigned row = 0; row < tape.wire.pairs; row++) {
        for (size_t i = 0; rows >> row & 1U && i < tape.count; i++) {
            if (ps_random_between(&seed, 1, rarity) == 1) {
                tape.rows[row][i] = (uint16_t)(ps_random_next(&seed) >> (_i % 3 ? 57 : 48));
            }
        }
    }
    tape.chop_seed = seed;
    const struct ps_report *report = tape_diagnose(
        &tape, (struct ps_receiver_options){.format = config.format, .expected_pattern = &pattern});
    ck_assert(!ps_report_ok(report));
    ck_assert_str_eq(tape_causes(report), "");
    tape_free(&tape);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, one_random_fault_is_named, 0, cases(2, 3));
    tcase_add_loop_test(tests, two_random_faults_are_named, 0, cases(8, PAIRS_OF_KINDS));
    tcase_add_loop_test(tests, another_pattern_has_no_cause, 0, cases(2, 16));
    tcase_add_loop_test(tests, garbage_fails_and_harms_nothing, 0, cases(6, 12));
}
