#include "base/text.h"
#include "io/output.h"
#include "io/word_list.h"
#include "support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void assert_holds(const char *path, const char *expected)
{
    char *text = ps_text_read(path, NULL);
    ck_assert_pstr_eq(text, expected);
    free(text);
}

START_TEST(the_old_file_stays_until_the_commit)
{
    const char *path = scratch_file("out", "old", 3);
    struct output output;
    ck_assert(output_open(&output, path, NULL));
    fputs("new", output.file);
    fflush(output.file);
    assert_holds(path, "old");
    ck_assert(output_commit(&output, NULL));
    assert_holds(path, "new");
    ck_assert_int_ne(access(output.temporary, F_OK), 0);
}
END_TEST

START_TEST(a_failed_write_is_reported_and_loses_nothing)
{
    const char *path = scratch_file("out", "old", 3);
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 16, 1 << 16}), 0);
    struct output output;
    struct ps_error error;
    ck_assert(output_open(&output, path, NULL));
    fprintf(output.file, "%*s", 1 << 17, "");
    ck_assert(!output_commit(&output, &error));
    assert_contains(error.message, "out: cannot write: File too large");
    assert_holds(path, "old");
    ck_assert_int_ne(access(output.temporary, F_OK), 0);
}
END_TEST

START_TEST(a_signal_leaves_no_temporary_file)
{
    ck_assert(make_folder(scratch_path("a/b"), NULL));
    const pid_t child = fork();
    if (child == 0) {
        struct output output;
        signal(SIGTERM, SIG_DFL);
        if (output_open(&output, scratch_path("a/b/out"), NULL)) {
            raise(SIGTERM);
        }
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    ck_assert(WIFSIGNALED(status));
    ck_assert_int_eq(rmdir(scratch_path("a/b")), 0);
}
END_TEST

START_TEST(a_file_in_the_way_of_a_folder_is_named)
{
    struct ps_error error;
    ck_assert(!make_folder(scratch_file("plain", "", 0), &error));
    assert_contains(error.message, "plain: cannot write to the folder");
}
END_TEST

START_TEST(shell_words_are_quoted)
{
    struct word_list words = {0};
    word_list_add_split(&words, " run  --x=a/b.c ");
    word_list_add(&words, "it's $HOME");
    word_list_add(&words, "%s", "");
    char *text = word_list_to_shell(&words);
    ck_assert_str_eq(text, "run --x=a/b.c 'it'\\''s $HOME' ''");
    free(text);
    word_list_release(&words);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_old_file_stays_until_the_commit);
    tcase_add_test(tests, a_failed_write_is_reported_and_loses_nothing);
    tcase_add_test(tests, a_signal_leaves_no_temporary_file);
    tcase_add_test(tests, a_file_in_the_way_of_a_folder_is_named);
    tcase_add_test(tests, shell_words_are_quoted);
}
