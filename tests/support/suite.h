/* What every Check program shares. It defines add_tests(); main() is provided. */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <check.h>
#include <stddef.h>
#include <string.h>

void add_tests(TCase *tests);

/* The path of outside data such as "pngsuite/basn0g01.png", valid until the next call. If it is
 * absent, the test is reported as skipped and must return: the result is then NULL. */
const char *shared_path(const char *name);

/* A path in a folder that is removed when the program ends. Valid for the next seven calls. */
const char *scratch_path(const char *name);

/* Writes a file there and returns its path. */
const char *scratch_file(const char *name, const void *bytes, size_t size);

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "\"%s\" is not in \"%s\"", part, text)

#endif
