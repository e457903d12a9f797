#include "results/junit.h"

#include "results/text.h"

/* Skipped tests look harmless, so those not run count as errors unless something else is red. */
static size_t skipped(const struct tally *tally)
{
    return tally->failed + tally->broken > 0 ? tally->not_run : 0;
}

void junit_begin(const struct tally *tally, FILE *out)
{
    char counts[160];
    snprintf(counts, sizeof counts, "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
             tally->tests, tally->failed, tally->broken + tally->not_run - skipped(tally),
             tally->seconds);
    fprintf(out, JUNIT_START " %s>\n<testsuite name=\"panelsim\" %s skipped=\"%zu\">\n", counts,
            counts, skipped(tally));
}

void junit_add(const struct tally *tally, const json_t *record, FILE *out)
{
    print_markup(out, "<testcase classname=\"$\" name=\"$\"", member_text(record, "configuration"),
                 record_case(record));
    fprintf(out, " time=\"%.3f\"", member_real(record, "seconds"));
    if (record_has_status(record, "passed")) {
        fputs("/>\n", out);
    } else if (record_has_status(record, "not-run") && skipped(tally) > 0) {
        print_markup(out, "><skipped message=\"$\"/></testcase>\n", record_reason(record));
    } else {
        const char *element = record_has_status(record, "failed") ? "failure" : "error";
        struct text details = {0};
        record_print_details(record, "", text_file(&details));
        print_markup(out, ">\n<$ type=\"$\" message=\"$\">$</$>\n</testcase>\n", element,
                     record_label(record), record_reason(record), text_string(&details), element);
        text_release(&details);
    }
}

void junit_end(FILE *out)
{
    fputs("</testsuite>\n</testsuites>\n", out);
}
