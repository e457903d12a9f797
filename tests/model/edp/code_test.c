#include "base/numbers.h"
#include "base/random.h"
#include "edp/encoder.h"
#include "model/link/sent.h"

/* With bit `a` in bit 0, as transceivers' tables list them. */
static const struct {
    unsigned symbol, at_negative, at_positive;
    bool flips;
} answers[] = {
    {PS_EDP_BS, 0x17c, 0x283, true},     {PS_EDP_BE, 0x05b, 0x3a4, false},
    {PS_EDP_SS, 0x2bc, 0x143, true},     {PS_EDP_SE, 0x05d, 0x3a2, false},
    {PS_EDP_FS, 0x05e, 0x3a1, false},    {PS_EDP_FE, 0x057, 0x3a8, false},
    {PS_EDP_SR, 0x0bc, 0x343, false},    {PS_EDP_BF, 0x33c, 0x0c3, true},
    {PS_EDP_CP, 0x27c, 0x183, true},     {0x00, 0x0b9, 0x346, false},
    {PS_EDP_D10_2, 0x2aa, 0x2aa, false}, {PS_EDP_D11_6, 0x18b, 0x18b, false},
    {PS_EDP_D30_3, 0x31e, 0x0e1, true},  {0xf1, 0x3b1, 0x231, true},
    {0xeb, 0x1cb, 0x04b, true},
};

START_TEST(known_groups)
{
    bool positive = false;
    ck_assert_uint_eq(ps_reverse_bits(ps_code_encode(answers[_i].symbol, &positive), 10),
                      answers[_i].at_negative);
    ck_assert_int_eq(positive, answers[_i].flips);
    positive = true;
    ck_assert_uint_eq(ps_reverse_bits(ps_code_encode(answers[_i].symbol, &positive), 10),
                      answers[_i].at_positive);
    ck_assert_int_eq(positive, !answers[_i].flips);
}
END_TEST

START_TEST(every_group_keeps_the_disparity_and_decodes)
{
    const uint16_t *decoded = ps_code_tables()->decoded;
    unsigned symbols = 0;
    for (unsigned symbol = 0; symbol < 2 * PS_CODE_SYMBOLS; symbol++) {
        symbols += ps_code_has_symbol(symbol);
        for (int before = 0; before < 2 && ps_code_has_symbol(symbol); before++) {
            bool after = before;
            const unsigned group = ps_code_encode(symbol, &after);
            int sum = before ? 1 : -1;
            for (int bit = 9; bit >= 0; bit--) {
                sum += group >> bit & 1U ? 1 : -1;
                assert_same(sum >= -3 && sum <= 3, true);
            }
            assert_same(sum, after ? 1 : -1);
            assert_same(decoded[group] & PS_CODE_SYMBOL_MASK, symbol);
            assert_same(!(decoded[group] & (before ? PS_CODE_AT_POSITIVE : PS_CODE_AT_NEGATIVE)),
                        0);
            assert_same(!(decoded[group] & PS_CODE_FLIPS), after == before);
        }
    }
    ck_assert_uint_eq(symbols, 268);
    unsigned groups = 0;
    for (unsigned group = 0; group < PS_CODE_GROUPS; group++) {
        groups += decoded[group] != 0;
    }
    ck_assert_uint_eq(groups, 464);
}
END_TEST

/* Only K28.1, K28.5 and K28.7 hold a comma, and only K28.7 can form one with a neighbour. */
static void check_neighbours(unsigned first, unsigned second, bool positive)
{
    const unsigned k28_7 = PS_WORD_K | 0xfc;
    unsigned bits = ps_code_encode(first, &positive) << 10;
    bits |= ps_code_encode(second, &positive);
    for (unsigned skipped = 0; skipped < 10; skipped++) {
        const unsigned seven = bits >> (13 - skipped) & 0x7f;
        const bool comma = seven == 0x1f || seven == 0x60;
        assert_same(seven >> 1 == 0 || seven >> 1 == 0x3f, false);
        if (first != k28_7) {
            assert_same(comma, skipped == 0 && (first == PS_EDP_BS || first == PS_EDP_CP));
        }
    }
}

START_TEST(no_two_groups_make_a_long_run_or_a_false_comma)
{
    for (unsigned first = 0; first < PS_CODE_SYMBOLS; first++) {
        for (unsigned second = 0; second < PS_CODE_SYMBOLS; second++) {
            if (ps_code_has_symbol(first) && ps_code_has_symbol(second)) {
                check_neighbours(first, second, false);
                check_neighbours(first, second, true);
            }
        }
    }
}
END_TEST

/* Some 100 times every symbol at each disparity, at all lengths around the vector's. */
START_TEST(the_fast_encoders_equal_the_definition)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 1000; round++) {
        uint16_t words[130];
        uint16_t expected[PS_COUNT(words)];
        const size_t count = round % PS_COUNT(words);
        bool positive = ps_random_between(&seed, 0, 1);
        bool expected_positive = positive;
        for (size_t i = 0; i < count; i++) {
            do {
                words[i] = (uint16_t)ps_random_between(&seed, 0, PS_CODE_SYMBOLS - 1);
            } while (!ps_code_has_symbol(words[i]));
            expected[i] = (uint16_t)ps_code_encode(words[i], &expected_positive);
        }
        (_i == 0 ? ps_encode : ps_encode_by_table)(words, count, &positive);
        assert_same(memcmp(words, expected, count * sizeof words[0]), 0);
        assert_same(positive, expected_positive);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_groups, 0, PS_COUNT(answers));
    tcase_add_test(tests, every_group_keeps_the_disparity_and_decodes);
    tcase_add_test(tests, no_two_groups_make_a_long_run_or_a_false_comma);
    tcase_add_loop_test(tests, the_fast_encoders_equal_the_definition, 0, 2);
}
