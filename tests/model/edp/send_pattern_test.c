#include "base/numbers.h"
#include "edp/code.h"
#include "edp/scrambler.h"
#include "model/link/sent.h"

enum { WORDS = 2 * PS_EDP_IDLE_PERIOD + 100 };

/* Checks the skew, so that tests need look only at the last lane, where the pattern starts. */
static struct sent send_on_four_lanes(enum ps_link_pattern pattern)
{
    struct ps_config config = sent_full_edp();
    config.lanes = 4;
    const struct sent sent = sent_pattern(&config, pattern, WORDS);
    for (unsigned lane = 0; lane < 3; lane++) {
        ck_assert_mem_eq(sent.words[lane], sent.words[lane + 1] + 2,
                         (WORDS - 2) * sizeof(uint16_t));
    }
    return sent;
}

/* With the first bit in bit 0. */
static const struct {
    enum ps_link_pattern pattern;
    size_t period;
    uint16_t words[10];
} repeats[] = {
    {PS_LINK_PATTERN_TPS1, 1, {0x2aa}},
    {PS_LINK_PATTERN_TPS2,
     10,
     {0x17c, 0x18b, 0x283, 0x18b, 0x2aa, 0x2aa, 0x2aa, 0x2aa, 0x2aa, 0x2aa}},
    {PS_LINK_PATTERN_CUSTOM, 1, {0x3e0}},
};

START_TEST(fixed_patterns)
{
    struct sent sent = send_on_four_lanes(repeats[_i].pattern);
    for (size_t i = 0; i < WORDS; i++) {
        assert_same(ps_reverse_bits(sent.words[3][i], 10),
                    repeats[_i].words[i % repeats[_i].period]);
    }
    sent_release(&sent);
}
END_TEST

static unsigned wire_bit(const uint16_t *words, size_t n)
{
    return (unsigned)words[n / 10] >> (9 - n % 10) & 1U;
}

START_TEST(prbs7_follows_its_recurrence)
{
    struct sent sent = send_on_four_lanes(PS_LINK_PATTERN_PRBS7);
    const uint16_t *words = sent.words[3];
    ck_assert_uint_eq(words[0], 0x3f8);
    for (size_t n = 7; n < 10 * WORDS; n++) {
        assert_same(wire_bit(words, n), wire_bit(words, n - 6) ^ wire_bit(words, n - 7));
    }
    sent_release(&sent);
}
END_TEST

START_TEST(idle_has_a_group_every_8192_symbols)
{
    static const uint16_t group[] = {PS_EDP_BS, PS_EDP_BF, PS_EDP_BF, PS_EDP_BS, 0x09};
    struct sent sent = send_on_four_lanes(PS_LINK_PATTERN_IDLE);
    bool positive = false;
    uint16_t state = 0;
    for (size_t i = 0; i < WORDS; i++) {
        unsigned symbol = i % 8192 < PS_COUNT(group) ? group[i % 8192] : 0;
        const unsigned key = ps_scrambler_next(&state);
        if (i == 0 || i == 3) {
            symbol = PS_EDP_SR;
            state = PS_SEED_STANDARD;
        }
        assert_same(sent.words[3][i],
                    ps_code_encode(symbol & PS_WORD_K ? symbol : symbol ^ key, &positive));
    }
    sent_release(&sent);
}
END_TEST

START_TEST(idle_resets_the_scrambler_every_512_groups)
{
    struct ps_config config = sent_full_edp();
    config.lanes = 1;
    config.bpc = 6;
    config.mode.pixel_clock_hz = 100000000;
    config.framing = PS_FRAMING_DEFAULT;
    struct sent sent = sent_pattern(&config, PS_LINK_PATTERN_IDLE, 512 * 8192 + 2);
    const uint16_t *decoded = ps_code_tables()->decoded;
    for (size_t group = 0; group <= 512; group++) {
        assert_same(decoded[sent.words[0][group * 8192]] & PS_CODE_SYMBOL_MASK,
                    group % 512 == 0 ? PS_EDP_SR : PS_EDP_BS);
    }
    ck_assert_uint_eq(decoded[sent.words[0][512 * 8192 + 1]] & PS_CODE_SYMBOL_MASK, 0x09 ^ 0xff);
    sent_release(&sent);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, fixed_patterns, 0, PS_COUNT(repeats));
    tcase_add_test(tests, prbs7_follows_its_recurrence);
    tcase_add_test(tests, idle_has_a_group_every_8192_symbols);
    tcase_add_test(tests, idle_resets_the_scrambler_every_512_groups);
}
