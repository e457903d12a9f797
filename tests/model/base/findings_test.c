#include "panelsim/findings.h"
#include "support/suite.h"

#include <stdio.h>

START_TEST(repeats_are_counted_and_keep_the_first_message)
{
    struct ps_findings findings = {0};
    struct ps_findings more = {0};
    ps_findings_add(&findings, "a", PS_SEVERITY_WARNING, ps_nowhere(), "first");
    ps_findings_add(&findings, "a", PS_SEVERITY_WARNING, ps_nowhere(), "second");
    ps_findings_add(&more, "a", PS_SEVERITY_WARNING, ps_nowhere(), "third");
    ps_findings_add(&more, "a", PS_SEVERITY_ERROR, ps_nowhere(), "graver");
    ps_findings_merge(&findings, &more);
    ck_assert_uint_eq(findings.count, 2);
    ck_assert_uint_eq(findings.items[0].count, 3);
    ck_assert_str_eq(findings.items[0].message, "first");
    ck_assert_str_eq(ps_findings_find(&findings, "a")->message, "graver");
}
END_TEST

START_TEST(a_full_list_still_takes_an_error)
{
    struct ps_findings findings = {0};
    for (int i = 0; i <= PS_MAX_FINDINGS; i++) {
        char rule[16];
        snprintf(rule, sizeof rule, "rule-%d", i);
        ps_findings_add(&findings, rule, PS_SEVERITY_WARNING, ps_nowhere(), "mild");
    }
    ps_findings_add(&findings, "late", PS_SEVERITY_ERROR, ps_nowhere(), "grave");
    ck_assert_uint_eq(findings.count, PS_MAX_FINDINGS);
    ck_assert_uint_eq(ps_findings_count(&findings, PS_SEVERITY_ERROR), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, repeats_are_counted_and_keep_the_first_message);
    tcase_add_test(tests, a_full_list_still_takes_an_error);
}
