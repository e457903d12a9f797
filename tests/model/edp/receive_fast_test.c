/* The receiver's fast paths equal their plain definitions. */
#include "base/random.h"
#include "edp/receive/groups.h"
#include "edp/receive/pixels.h"
#include "model/link/sent.h"

enum { COUNT = 100, D21_5 = 0x2aa };

static size_t decode_both_ways(struct ps_edp_coding coding, const uint16_t *words, size_t count)
{
    uint8_t bytes[2][COUNT];
    uint8_t controls[2][COUNT];
    struct ps_edp_coding fast = coding;
    const size_t good = ps_edp_decode_groups_plain(&coding, words, count, bytes[0], controls[0]);
    assert_same(ps_edp_fastest_group_decoder()(&fast, words, count, bytes[1], controls[1]), good);
    assert_same(fast.positive, coding.positive);
    assert_same(memcmp(bytes[0], bytes[1], good), 0);
    assert_same(memcmp(controls[0], controls[1], good), 0);
    return good;
}

START_TEST(every_word_decodes_alike_at_both_disparities)
{
    unsigned legal = 0;
    for (unsigned word = 0; word < 2 * PS_CODE_GROUPS; word++) {
        uint16_t words[COUNT + 1];
        for (size_t i = 0; i <= COUNT; i++) {
            words[i] = D21_5;
        }
        words[word % 61] = (uint16_t)(word / 2);
        legal += decode_both_ways((struct ps_edp_coding){0, word % 2}, words, COUNT) == COUNT;
    }
    ck_assert_uint_eq(legal, 2 * (256 + 12));
}
END_TEST

START_TEST(runs_decode_alike_at_every_offset)
{
    uint64_t seed = 1;
    for (unsigned round = 0; round < 3000; round++) {
        const struct ps_edp_coding coding = {round % 10, round / 10 % 2};
        const size_t count = ps_random_between(&seed, 0, COUNT);
        uint16_t words[COUNT + 1];
        bool positive = coding.positive;
        unsigned bits = 0;
        for (size_t i = 0; i <= COUNT; i++) {
            const unsigned symbol = ps_random_between(&seed, 0, PS_CODE_SYMBOLS - 1);
            bits = bits << 10 |
                   ps_code_encode(ps_code_has_symbol(symbol) ? symbol : symbol & 0xff, &positive);
            words[i] = bits >> coding.offset & 0x3ff;
        }
        assert_same(decode_both_ways(coding, words, count), count);
        const unsigned bit = ps_random_between(&seed, 0, 10);
        words[ps_random_between(&seed, 0, COUNT)] ^=
            (uint16_t)(bit < 10 ? 1 << bit : PS_WORD_UNKNOWN);
        decode_both_ways(coding, words, count);
    }
}
END_TEST

START_TEST(pixels_unpack_alike)
{
    static struct ps_edp_line_bytes bytes;
    static ps_pixel pixels[2][PS_MAX_ACTIVE + PS_EDP_LINE_SLACK];
    uint64_t seed = 2;
    for (size_t i = 0; i < sizeof bytes; i++) {
        ((uint8_t *)&bytes)[i] = (uint8_t)ps_random_next(&seed);
    }
    for (unsigned round = 0; round < 9 * 70; round++) {
        const struct ps_edp_line_shape shape = {1U << round % 3, 6 + 2 * (round / 3 % 3),
                                                round < 9 ? PS_MAX_ACTIVE : round / 9};
        ps_edp_unpack_plain(&bytes, shape, pixels[0]);
        ps_edp_unpack(&bytes, shape, pixels[1]);
        assert_same(memcmp(pixels[0], pixels[1], shape.width * sizeof(ps_pixel)), 0);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_word_decodes_alike_at_both_disparities);
    tcase_add_test(tests, runs_decode_alike_at_every_offset);
    tcase_add_test(tests, pixels_unpack_alike);
}
