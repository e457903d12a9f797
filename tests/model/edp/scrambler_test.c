#include "edp/scrambler.h"
#include "model/link/sent.h"

/* The first row is also the table of PCI Express 2.1, appendix C. */
static const struct {
    uint16_t states[4];
    const char *keys;
} answers[] = {
    {{0xffff, 0xe817, 0x0328, 0x284b},
     "\xff\x17\xc0\x14\xb2\xe7\x02\x82\x72\x6e\x28\xa6\xbe\x6d\xbf\x8d"
     "\xbe\x40\xa7\xe6\x2c\xd3\xe2\xb2\x07\x02\x77\x2a\xcd\x34\xbe\xe0"},
    {{0xfffe, 0xe917, 0x0311, 0x114b},
     "\xff\x97\xc0\x88\x12\x65\xc9\x94\xba\xbb\xab\x2a\x01\x14\x61\x2f"
     "\x00\x29\xf8\x6f\x87\xcf\xf3\x14\x85\xcf\xf1\x64\x07\xc5\xdf\x3f"},
};

START_TEST(known_key_streams)
{
    uint16_t state = answers[_i].states[0];
    for (size_t i = 0; i < 32; i++) {
        ck_assert(i >= 4 || state == answers[_i].states[i]);
        ck_assert_uint_eq(ps_scrambler_next(&state), (uint8_t)answers[_i].keys[i]);
    }
}
END_TEST

START_TEST(the_table_equals_the_register)
{
    const uint16_t seed = answers[_i].states[0];
    uint16_t state = seed;
    for (size_t start = 0; start < 3 * PS_SCRAMBLER_PERIOD; start += PS_SCRAMBLER_RUN) {
        const uint8_t *keys = ps_scrambler_keys(seed, start);
        for (size_t i = 0; i < PS_SCRAMBLER_RUN; i++) {
            assert_same(keys[i], ps_scrambler_next(&state));
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_key_streams, 0, 2);
    tcase_add_loop_test(tests, the_table_equals_the_register, 0, 2);
}
