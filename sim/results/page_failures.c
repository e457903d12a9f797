#include "results/page_failures.h"

#include <string.h>

/* Past MAX_CARDS, only the first test of each new label gets a card. */
enum { OPEN_CARDS = 3, MAX_CARDS = 100, MAX_PICTURE_BYTES = 1 << 20 };

static void print_pictures(struct failures *failures, const json_t *pictures, FILE *out)
{
    static const char *const names[] = {"expected", "shown", "difference"};
    if (json_object_size(pictures) == 0 || failures->picture_bytes > MAX_PICTURE_BYTES) {
        return;
    }
    fputs("<div class=pictures>", out);
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        const char *png = member_text(pictures, names[i]);
        if (png[0] != '\0') {
            print_markup(out,
                         "<figure><img alt=\"$\" src=\"data:image/png;base64,$\">"
                         "<figcaption>$</figcaption></figure>",
                         names[i], png, names[i]);
        }
        failures->picture_bytes += strlen(png);
    }
    fputs("</div>\n", out);
}

static void print_card(struct failures *failures, const json_t *record, FILE *out)
{
    const json_t *result = json_object_get(record, "result");
    fprintf(out, "<details class=card%s><summary>", failures->shown < OPEN_CARDS ? " open" : "");
    print_markup(out, "<span class=tag>$</span> $</summary>\n", record_label(record),
                 member_text(record, "name"));
    fprintf(out, "<div id=t%lld>", member_number(record, "index"));
    print_markup(out, "<p class=reason>$</p>\n", record_reason(record));
    print_pictures(failures, json_object_get(result, "pictures"), out);
    if (json_object_get(result, "limits") && member_number(result, "frames") == 0) {
        fputs("<p class=dim>There are no pictures, as the panel showed no whole frame.</p>\n", out);
    }
    struct text findings = {0};
    record_print_findings(record, "", text_file(&findings));
    const char *const rows[][2] = {
        {"Findings", text_string(&findings)},          {"Bits", member_text(result, "excerpt")},
        {"Output", member_text(record, "log")},        {"Files", member_text(result, "folder")},
        {"Waveform", member_text(result, "waveform")}, {"Repeat", member_text(record, "command")}};
    fputs("<dl>", out);
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        if (rows[i][1][0] != '\0') {
            print_markup(out, "<dt>$<dd><pre>$</pre>\n", rows[i][0], rows[i][1]);
        }
    }
    fputs("</dl></div></details>\n", out);
    text_release(&findings);
}

bool failures_add(struct failures *failures, const json_t *record)
{
    if (!failures->groups) {
        failures->groups = json_object();
    }
    json_t *group = member_object(failures->groups, record_label(record));
    const bool first = json_object_size(group) == 0;
    if (first) {
        json_object_set(group, "index", json_object_get(record, "index"));
        json_object_set_new(group, "reason", json_string(record_reason(record)));
    }
    member_add(group, "tests", 1);
    failures->count++;
    if (!first && (failures->shown >= MAX_CARDS || record_has_status(record, "not-run"))) {
        return false;
    }
    print_card(failures, record, text_file(&failures->cards));
    failures->shown++;
    return true;
}

void failures_print(struct failures *failures, FILE *out)
{
    if (failures->count == 0) {
        return;
    }
    fputs("<h2 id=failures>Failures</h2>\n"
          "<table><tr><th class=number>Tests<th>Cause, rule or status<th>The first of them\n",
          out);
    const char *label = NULL;
    const json_t *group = NULL;
    json_object_foreach(failures->groups, label, group)
    {
        fprintf(out, "<tr><td class=number>%lld<td><a class=tag href=\"#t%lld\">",
                member_number(group, "tests"), member_number(group, "index"));
        print_markup(out, "$</a><td>$\n", label, member_text(group, "reason"));
    }
    fprintf(out, "</table>\n%s", text_string(&failures->cards));
    if (failures->shown < failures->count) {
        fprintf(out, "<p class=dim>%zu more are in the results file and the JUnit file.</p>\n",
                failures->count - failures->shown);
    }
}

void failures_release(struct failures *failures)
{
    json_decref(failures->groups);
    text_release(&failures->cards);
}
