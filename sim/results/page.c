#include "results/page.h"

#include "results/timing.h"

#include <string.h>

enum { MAX_ROWS_OF_KIND = 100 };

static const char style[] =
    ":root{color-scheme:light dark;--good:#17733a;--bad:#c0262d;--dim:#667;--line:#8884;"
    "--shade:#8881}\n"
    "@media(prefers-color-scheme:dark){:root{--good:#5c8;--bad:#f77;--dim:#9aa}}\n"
    "body{font:14px/1.45 system-ui,sans-serif;max-width:1180px;margin:0 auto;padding:16px 24px}\n"
    "header{border-left:8px solid;padding:8px 18px;background:var(--shade)}\n"
    "header p{color:CanvasText;margin:4px 0}h1{margin:0;font-size:26px}h2{margin:28px 0 8px}\n"
    "nav a{margin-right:14px}.good{color:var(--good)}.bad{color:var(--bad)}\n"
    ".dim,header p.dim,dt,figcaption,small{color:var(--dim)}\n"
    "table{border-collapse:collapse;width:100%;margin-bottom:12px}.wide{overflow-x:auto}\n"
    ".wide th:first-child{width:130px}\n"
    "th,td{text-align:left;vertical-align:top;padding:4px 12px 4px 0;"
    "border-bottom:1px solid var(--line)}\n"
    ".number{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}\n"
    "img{image-rendering:pixelated;outline:1px solid var(--line);background:#000}\n"
    ".cell{display:inline-flex;gap:8px;align-items:center;min-width:200px;margin:2px 0;"
    "vertical-align:middle;line-height:1.2}.cell img{width:64px;max-height:36px}\n"
    ".tag{border:1px solid;color:var(--bad);border-radius:4px;padding:0 6px;font-weight:600;"
    "white-space:nowrap;text-decoration:none}\n"
    "details{border:1px solid var(--line);border-radius:6px;margin:6px 0;padding:6px 12px}\n"
    "summary{cursor:pointer;overflow-wrap:anywhere}.reason{font-weight:600;margin:10px 0}\n"
    ".card>div{scroll-margin-top:48px}summary b{display:inline-block;min-width:130px}\n"
    ".pictures{display:grid;grid-template-columns:repeat(3,1fr);gap:12px}\n"
    "figure{margin:0}figure img{width:100%;min-height:24px;max-height:260px;display:block}\n"
    "dl{display:grid;grid-template-columns:80px minmax(0,1fr);gap:6px;margin:10px 0 6px}"
    "dd{margin:0}\n"
    "pre{font-size:12px;margin:0;padding:3px 8px;background:var(--shade);white-space:pre-wrap;"
    "overflow-wrap:anywhere}\n";

void page_init(struct page *page)
{
    *page = (struct page){
        .timing = json_object(), .configurations = json_object(), .patterns = json_object()};
}

/* With a comma between thousands. */
static void print_count(json_int_t count, FILE *out)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%lld", count);
    for (int i = 0; i < length; i++) {
        fprintf(out, "%s%c", i > 0 && (length - i) % 3 == 0 ? "," : "", digits[i]);
    }
}

static void print_compared(const json_t *record, FILE *out)
{
    const char *unit = NULL;
    print_count(record_compared(record, &unit), out);
    fprintf(out, " %s", unit);
}

static void print_status(const json_t *record, bool has_card, FILE *out)
{
    if (has_card) {
        fprintf(out, "<a class=bad href=\"#t%lld\">", member_number(record, "index"));
    }
    print_markup(out, has_card ? "<span class=$>$</span></a>" : "<span class=$>$</span>",
                 record_has_status(record, "passed") ? "good" : "bad",
                 member_text(record, "status"));
}

/* The sizes of a pattern, which its name gives after an @, share a cell. */
static void add_pattern(struct page *page, const json_t *record, bool has_card)
{
    const char *configuration = member_text(record, "configuration");
    const char *name = record_case(record);
    const char *size = name + strcspn(name, "@");
    char pattern[192];
    snprintf(pattern, sizeof pattern, "%.*s", (int)(size - name), name);
    json_t *row = member_object(page->patterns, pattern);
    const char *png = member_text(json_object_get(record, "result"), "thumbnail");

    struct text cell = {0};
    FILE *out = text_file(&cell);
    fprintf(out, "%s<span class=cell>", member_text(row, configuration));
    if (png[0] != '\0') {
        print_markup(out, "<img alt=\"\" src=\"data:image/png;base64,$\">", png);
    }
    fputs("<span>", out);
    print_status(record, has_card, out);
    print_markup(out, " <small>$<br>", size + (size[0] == '@'));
    print_compared(record, out);
    fputs("</small></span></span> ", out);
    json_object_set_new(row, configuration, json_string(text_string(&cell)));
    json_object_set_new(page->configurations, configuration, json_true());
    text_release(&cell);
}

static struct kind *find_kind(struct page *page, const char *name)
{
    size_t i = 0;
    while (i < page->kind_count && strcmp(page->kinds[i].name, name) != 0) {
        i++;
    }
    if (i == MAX_KINDS) {
        return &page->kinds[i - 1];
    }
    if (i == page->kind_count) {
        page->kind_count++;
        snprintf(page->kinds[i].name, sizeof page->kinds[i].name, "%s",
                 page->kind_count == MAX_KINDS ? "other" : name);
    }
    return &page->kinds[i];
}

static void add_other(struct page *page, const json_t *record, bool has_card)
{
    struct kind *kind = find_kind(page, member_text(record, "kind"));
    tally_add(&kind->tally, record);
    if (kind->listed >= MAX_ROWS_OF_KIND && !has_card) {
        return;
    }
    kind->listed++;
    FILE *out = text_file(&kind->rows);
    print_markup(out, "<tr><td>$<td>$<td>", member_text(record, "configuration"),
                 record_case(record));
    print_status(record, has_card, out);
    fputs("<td class=number>", out);
    print_compared(record, out);
    fprintf(out, "<td class=number>%.2f s\n", member_real(record, "seconds"));
}

void page_add(struct page *page, const json_t *record)
{
    const bool has_card =
        !record_has_status(record, "passed") && failures_add(&page->failures, record);
    timing_add(page->timing, record);
    if (strcmp(member_text(record, "kind"), "pattern") == 0) {
        add_pattern(page, record, has_card);
    } else {
        add_other(page, record, has_card);
    }
}

static void print_amount(const struct tally *tally, FILE *out)
{
    const char *unit = NULL;
    print_count(tally_compared(tally, &unit), out);
    fprintf(out, " %s compared", unit);
}

static void print_head(const struct results *results, FILE *out)
{
    const struct tally *tally = &results->tally;
    const bool passed = tally->passed == tally->tests;
    const json_t *header = results->header;
    const json_int_t shards = member_number(header, "shards");
    fprintf(out, PAGE_START "\n<meta name=viewport content=\"width=device-width\">\n<title>");
    tally_print(tally, out);
    fprintf(out, " - panelsim</title>\n<style>\n%s</style>\n<header class=%s><h1>%s: ", style,
            passed ? "good" : "bad", passed ? "PASS" : "FAIL");
    tally_print(tally, out);
    fputs("</h1>\n<p>", out);
    print_amount(tally, out);
    fprintf(out, " in %.1f s of job time", tally->seconds);
    if (results->paths.count > 1) {
        fprintf(out, ", merged from %lld shards", shards);
    } else if (shards > 1) {
        fprintf(out, "; <b>only shard %lld of %lld</b>", member_number(header, "shard"), shards);
    }
    char build[13];
    snprintf(build, sizeof build, "%s", member_text(header, "build"));
    print_markup(out,
                 "<p class=dim><code>$</code> &middot; $ &middot; version $, build $</header>\n",
                 member_text(header, "command"), member_text(header, "started"),
                 member_text(header, "version"), build);
}

static void print_patterns(const struct page *page, FILE *out)
{
    const char *pattern = NULL;
    const char *configuration = NULL;
    const json_t *row = NULL;
    const json_t *unused = NULL;
    fputs("<h2 id=patterns>Patterns, as the panel showed them</h2>\n"
          "<div class=wide><table><tr><th>Pattern",
          out);
    json_object_foreach(page->configurations, configuration, unused)
    {
        const size_t length = strcspn(configuration, "/");
        char panel[128];
        snprintf(panel, sizeof panel, "%.*s", (int)length, configuration);
        print_markup(out, "<th>$<br><small>$</small>", panel,
                     configuration + length + (configuration[length] == '/'));
    }
    json_object_foreach(page->patterns, pattern, row)
    {
        print_markup(out, "\n<tr><th>$", pattern);
        json_object_foreach(page->configurations, configuration, unused)
        {
            fprintf(out, "<td>%s", member_text(row, configuration));
        }
    }
    fputs("</table></div>\n", out);
}

static void print_kind(struct kind *kind, FILE *out)
{
    const struct tally *tally = &kind->tally;
    print_markup(out, "<details><summary><b>$</b> <span class=$>", kind->name,
                 tally->passed == tally->tests ? "good" : "bad");
    tally_print(tally, out);
    fputs("</span> <small>", out);
    print_amount(tally, out);
    fprintf(out,
            "</small></summary>\n<table><tr><th>Configuration<th>Case<th>Status"
            "<th class=number>Compared<th class=number>Time\n%s</table>\n",
            text_string(&kind->rows));
    if (kind->listed < tally->tests) {
        fprintf(out, "<p class=dim>%zu more are in the results file.</p>",
                tally->tests - kind->listed);
    }
    fputs("</details>\n", out);
}

void page_print(struct page *page, const struct results *results, FILE *out)
{
    const bool has_patterns = json_object_size(page->patterns) > 0;
    print_head(results, out);
    fprintf(out, "<nav><p>%s%s%s%s</nav>\n",
            page->failures.count > 0 ? "<a href=#failures>Failures</a>" : "",
            has_patterns ? "<a href=#patterns>Patterns</a>" : "",
            page->kind_count > 0 ? "<a href=#others>Other cases</a>" : "",
            json_object_size(page->timing) > 0 ? "<a href=#timing>Timing</a>" : "");
    failures_print(&page->failures, out);
    if (has_patterns) {
        print_patterns(page, out);
    }
    fputs(page->kind_count > 0 ? "<h2 id=others>Other cases</h2>\n" : "", out);
    for (size_t i = 0; i < page->kind_count; i++) {
        print_kind(&page->kinds[i], out);
    }
    timing_print_html(page->timing, out);
    fputs("</html>\n", out);
}

void page_release(struct page *page)
{
    failures_release(&page->failures);
    json_decref(page->timing);
    json_decref(page->configurations);
    json_decref(page->patterns);
    for (size_t i = 0; i < page->kind_count; i++) {
        text_release(&page->kinds[i].rows);
    }
}
