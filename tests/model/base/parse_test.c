#include "base/numbers.h"
#include "base/parse.h"
#include "base/random.h"
#include "support/suite.h"

#include <stdio.h>

START_TEST(frequencies_are_exact_in_every_spelling)
{
    uint64_t seed = 1;
    for (int round = 0; round < 1000; round++) {
        const unsigned hertz = ps_random_between(&seed, 1, 2000000000);
        static const char *const units[] = {"M", " MHz", "mhz", "e6", "e+3 kHz"};
        char text[40];
        snprintf(text, sizeof text, "%u.%06u%s", hertz / 1000000, hertz % 1000000,
                 units[round % 5]);
        uint64_t value = 0;
        ck_assert_msg(ps_parse_hertz(text, &value) && value == hertz, "%s", text);
    }
}
END_TEST

START_TEST(what_is_not_a_number_is_refused)
{
    static const char *const texts[] = {"",   "-1",    ".",   "1.2.3", "1,5",
                                        "0x", "1e999", "nan", "5 MB",  "99999999999999999999"};
    for (size_t i = 0; i < PS_COUNT(texts); i++) {
        uint64_t value = 0;
        ck_assert_msg(!ps_parse_hertz(texts[i], &value), "%s", texts[i]);
        ck_assert_msg(!ps_parse_unsigned(texts[i], 0, UINT64_MAX, &value), "%s", texts[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, frequencies_are_exact_in_every_spelling);
    tcase_add_test(tests, what_is_not_a_number_is_refused);
}
