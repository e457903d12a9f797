#include "base/random.h"
#include "base/text.h"
#include "support/suite.h"

#include <stdlib.h>

#define BYTES(literal) (literal), sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *text;
} spellings[] = {
    {BYTES("a\nb"), "a\nb"},
    {BYTES("a\r\nb\rc\x1a"), "a\nb\nc"},
    {BYTES("\xef\xbb\xbfx\xc2\xa0y"), "x y"},
    {BYTES("\xff\xfex\0\r\0\n\0\xb5\0"), "x\n\xc2\xb5"},
    {BYTES("\xfe\xff\0x\x20\xac\xd8\x3d\xde\x00"), "x\xe2\x82\xac\xf0\x9f\x98\x80"},
    {BYTES("x\0y\0"), "xy"},
    {BYTES(""), ""},
};

START_TEST(every_spelling_gives_the_same_text)
{
    char *text = ps_text_read(scratch_file("t", spellings[_i].bytes, spellings[_i].size), NULL);
    ck_assert_str_eq(text, spellings[_i].text);
    free(text);
}
END_TEST

START_TEST(unusable_files_are_named)
{
    struct ps_error error;
    ck_assert_ptr_null(ps_text_read(scratch_file("blob", BYTES("abc\0d")), &error));
    assert_contains(error.message, "blob: holds a zero byte");
    ck_assert_ptr_null(ps_text_read(scratch_path("absent"), &error));
    assert_contains(error.message, "absent: cannot open");
    ck_assert_ptr_null(ps_text_read(scratch_path("."), &error));
    assert_contains(error.message, "cannot read");
    static const char large[PS_MAX_TEXT_BYTES + 1];
    ck_assert_ptr_null(ps_text_read(scratch_file("large", large, sizeof large), &error));
    assert_contains(error.message, "limit of 1 MiB");
}
END_TEST

START_TEST(random_bytes_never_leave_a_carriage_return)
{
    static const unsigned char alphabet[] = {0, '\r', '\n', 'a', 0xff, 0xfe, 0xd8, 0xdc, 0xc2};
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        unsigned char bytes[12];
        const size_t size = ps_random_between(&seed, 0, sizeof bytes);
        for (size_t i = 0; i < size; i++) {
            bytes[i] = alphabet[ps_random_between(&seed, 0, sizeof alphabet - 1)];
        }
        char *text = ps_text_decode(bytes, size, "random", NULL);
        ck_assert(!text || !strchr(text, '\r'));
        free(text);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_the_same_text, 0,
                        sizeof spellings / sizeof spellings[0]);
    tcase_add_test(tests, unusable_files_are_named);
    tcase_add_test(tests, random_bytes_never_leave_a_carriage_return);
}
