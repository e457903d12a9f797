#include "base/ini_file.h"
#include "base/numbers.h"
#include "base/random.h"
#include "support/suite.h"

#include <stdio.h>

static const char *const values[][2] = {
    {"[s]\nkey=v", "v"},
    {"\n  [ S ] ; note\n\n\tKEY : v  \r\n", "v"},
    {"[s]#note\n# key = no\n; key = no\nkey = v # note", "v"},
    {"[s]\nother = 1\n    key = v\n", "v"},
    {"[s]\nother = 1\n    key: v\n", "v"},
    {"[s]\nkey = a#b;c ;note", "a#b;c"},
    {"[s]\nkey = rgb[23:0] = x", "rgb[23:0] = x"},
    {"[s]\nkey = \" a # \"\"b\"\" \" # note", " a # \"b\" "},
    {"[s]\nkey = 'a ; b'", "a ; b"},
    {"[s]\nkey = 15.6\" wide # or 17\"", "15.6\" wide"},
    {"[s]\nkey = 1'b0 ; isn't 1", "1'b0"},
    {"[s]\nkey = \"a\" \"b\"", "\"a\" \"b\""},
    {"[s]\nkey =\n  a # note\n\n  gray:1\nother = 2", "a gray:1"},
    {"[s]\n[t]\nkey = no\n[s]\nkey =", ""},
};

START_TEST(values_are_read_however_they_are_typed)
{
    struct ps_error error;
    struct ps_ini *ini = ps_ini_parse(values[_i][0], "f", &error);
    ck_assert_msg(ini, "%s", error.message);
    ck_assert_str_eq(ps_ini_find(ini, "s", "key")->value, values[_i][1]);
    ps_ini_destroy(ini);
}
END_TEST

static const char *const mistakes[][2] = {
    {"key = 1", "f:1: 'key' stands before the first [section]"},
    {"[one]\n\nwidth 3", "f:3: expected '[section]' or 'key = value', not 'width 3'"},
    {"[one]\n= 3", "f:2: expected"},
    {"[one", "f:1: expected"},
    {"[]", "f:1: expected"},
    {"[one] width = 3", "f:1: expected"},
    {"[one]\nwidth=1\n[ONE]\nWidth=2", "f:4: 'Width' was already given on line 2"},
    {"[onne]", "f:1: unknown section [onne] (did you mean 'one'?); the sections are [one] [two]"},
    {"[one]\nwidht=1", "f:2: unknown key 'widht' in [one] (did you mean 'width'?)"},
    {"[one]\ndepth=1", "f:2: unknown key 'depth' in [one]; it belongs in [two]"},
    {"[free]\nany=1\n[one]\nzzz=1", "f:4: unknown key 'zzz' in [one]; its keys are width, height"},
};

START_TEST(mistakes_name_their_line)
{
    static const struct ps_ini_name names[] = {
        {"one", "width"}, {"one", "height"}, {"two", "depth"}, {"free", NULL}};
    struct ps_error error;
    struct ps_ini *ini = ps_ini_parse(mistakes[_i][0], "f", &error);
    ck_assert(!ini || !ps_ini_check_names(ini, names, PS_COUNT(names), &error));
    assert_contains(error.message, mistakes[_i][1]);
    ps_ini_destroy(ini);
}
END_TEST

START_TEST(long_lines_are_kept_and_long_files_refused)
{
    static char text[100000];
    snprintf(text, sizeof text, "[s]\n# %05000d\nkey = %09000d\nlast = 1", 0, 0);
    struct ps_ini *ini = ps_ini_parse(text, "f", NULL);
    ck_assert_uint_eq(strlen(ps_ini_find(ini, "s", "key")->value), 9000);
    ck_assert_uint_eq(ps_ini_find(ini, "s", "last")->line, 4);
    ps_ini_destroy(ini);

    struct ps_error error;
    for (size_t i = 0; i <= PS_INI_MAX_ENTRIES; i++) {
        snprintf(text + 4 * i, 5, "[s]\n");
    }
    ck_assert_ptr_null(ps_ini_parse(text, "f", &error));
    assert_contains(error.message, "more than 4000 keys");
}
END_TEST

START_TEST(a_key_may_hold_a_slice)
{
    struct ps_ini *ini = ps_ini_parse("[s]\nmode[3:0] = 4'hA\nmode[3:2]: x[1:0]", "f", NULL);
    ck_assert_str_eq(ps_ini_find(ini, "s", "mode[3:0]")->value, "4'hA");
    ck_assert_str_eq(ps_ini_find(ini, "s", "mode[3:2]")->value, "x[1:0]");
    ps_ini_destroy(ini);
    ck_assert_ptr_null(ps_ini_parse("[s]\nmode[3:0]", "f", NULL));
}
END_TEST

START_TEST(lists_split_into_words)
{
    static const char *const words[] = {"a.v", "my file.v", "switch:0,255", "N=a b", "it's", "b"};
    const char *cursor = " a.v,'my file.v' , switch:0,255 \"\" N=\"a b\"\tit's b,";
    char word[16];
    for (size_t i = 0; i < PS_COUNT(words); i++) {
        ck_assert_uint_eq(ps_ini_next_word(&cursor, word, sizeof word), strlen(words[i]));
        ck_assert_str_eq(word, words[i]);
    }
    ck_assert_uint_eq(ps_ini_next_word(&cursor, word, sizeof word), 0);
    cursor = "abc\"def\"";
    ck_assert_uint_eq(ps_ini_next_word(&cursor, word, 3), 6);
    ck_assert_str_eq(word, "ab");
}
END_TEST

START_TEST(random_text_is_read_or_refused_with_a_line)
{
    static const char alphabet[] = "[]=:#;\"', \n\n\tab1";
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        char text[32] = "[s]\nk=";
        for (size_t i = strlen(text); i + 1 < sizeof text; i++) {
            text[i] = alphabet[ps_random_between(&seed, 0, sizeof alphabet - 2)];
        }
        struct ps_error error;
        struct ps_ini *ini = ps_ini_parse(text, "f", &error);
        ck_assert(ini ? ps_ini_find(ini, "s", "k") != NULL : strncmp(error.message, "f:", 2) == 0);
        ps_ini_destroy(ini);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, values_are_read_however_they_are_typed, 0, PS_COUNT(values));
    tcase_add_loop_test(tests, mistakes_name_their_line, 0, PS_COUNT(mistakes));
    tcase_add_test(tests, long_lines_are_kept_and_long_files_refused);
    tcase_add_test(tests, a_key_may_hold_a_slice);
    tcase_add_test(tests, lists_split_into_words);
    tcase_add_test(tests, random_text_is_read_or_refused_with_a_line);
}
