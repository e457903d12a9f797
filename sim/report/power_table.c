#include "report/power_table.h"

#include <inttypes.h>
#include <string.h>

enum { CELL_SIZE = 80 };

static bool is_listed(const struct ps_power_row *row)
{
    return row->verdict != PS_POWER_NO_LIMIT || row->count > 0;
}

/* Few digits, but never so few that a breach would read like the limit itself. */
static int digits_for(const struct ps_power_row *row)
{
    return row->verdict == PS_POWER_WARN || row->verdict == PS_POWER_FAIL ? 13 : 7;
}

static void format_measured(const struct ps_power_row *row, char text[CELL_SIZE])
{
    const char *more = row->unfinished ? "over " : "";
    const int digits = digits_for(row);
    if (row->count == 0) {
        snprintf(text, CELL_SIZE, "-");
    } else if (row->min == row->max) {
        snprintf(text, CELL_SIZE, "%s%.*g %s", more, digits, row->max, row->unit);
    } else {
        snprintf(text, CELL_SIZE, "%.*g to %s%.*g %s", digits, row->min, more, digits, row->max,
                 row->unit);
    }
}

static void format_limit(const struct ps_power_row *row, char text[CELL_SIZE])
{
    const struct ps_range *limit = &row->limit;
    if (limit->has_min && limit->has_max) {
        snprintf(text, CELL_SIZE, "%.10g to %.10g %s", limit->min, limit->max, row->unit);
    } else if (limit->has_min || limit->has_max) {
        snprintf(text, CELL_SIZE, "%s %.10g %s",
                 limit->has_min ? ">=" : "<=", limit->has_min ? limit->min : limit->max, row->unit);
    } else {
        snprintf(text, CELL_SIZE, "-");
    }
}

void print_power_table(const struct ps_power_report *report, FILE *out)
{
    static const char layout[] = "%-*s %-26s %-20s %-16s %s%s%s\n";
    int width = 0;
    for (size_t i = 0; i < PS_POWER_ROW_COUNT; i++) {
        const int length = (int)strlen(report->rows[i].label);
        width = length > width ? length : width;
    }
    fprintf(out, layout, width, "", "interval", "measured", "limit", "verdict", "", "");
    for (size_t i = 0; i < PS_POWER_ROW_COUNT; i++) {
        const struct ps_power_row *row = &report->rows[i];
        const bool unchecked = row->verdict == PS_POWER_NOT_CHECKED;
        char measured[CELL_SIZE];
        char limit[CELL_SIZE];
        if (is_listed(row)) {
            format_measured(row, measured);
            format_limit(row, limit);
            fprintf(out, layout, width, row->label, row->name, measured, limit,
                    row->verdict == PS_POWER_FAIL ? "FAIL" : ps_power_verdict_name(row->verdict),
                    unchecked ? ": " : "", unchecked ? row->reason : "");
        }
    }
}

static const char *level_name(enum ps_power_level level)
{
    static const char *const names[] = {"low", "high", "unknown", "pulsing"};
    return names[level];
}

static double event_ms(const struct ps_power_event *event)
{
    return (double)event->time_ps / 1e9;
}

static void print_levels(const char marks[PS_POWER_SIGNAL_COUNT], FILE *out)
{
    for (unsigned i = 0; i < PS_POWER_SIGNAL_COUNT; i++) {
        if (marks[i] != '\0') {
            const int width = (int)strlen(ps_power_signal_name((enum ps_power_signal)i));
            fprintf(out, "  %*c%*s", width / 2 + 1, marks[i], (width - 1) / 2, "");
        }
    }
}

void print_power_timeline(const struct ps_power_report *report, FILE *out)
{
    const struct ps_power_event *events = report->events;
    char marks[PS_POWER_SIGNAL_COUNT] = {0};
    fprintf(out, "%12s %12s", "time (ms)", "step");
    for (size_t i = 0; i < report->event_count && marks[events[i].signal] == '\0'; i++) {
        marks[events[i].signal] = ' ';
        fprintf(out, "  %s", ps_power_signal_name(events[i].signal));
    }
    fputc('\n', out);
    for (size_t first = 0, end = 0; first < report->event_count; first = end) {
        for (; end < report->event_count && events[end].time_ps == events[first].time_ps; end++) {
            marks[events[end].signal] = ".#x~"[events[end].level];
        }
        fprintf(out, "%12.3f ", event_ms(&events[first]));
        if (first == 0) {
            fprintf(out, "%12s", "");
        } else {
            fprintf(out, "%+12.3f", event_ms(&events[first]) - event_ms(&events[first - 1]));
        }
        print_levels(marks, out);
        for (size_t i = first; i < end && first > 0; i++) {
            fprintf(out, "%s%s %s", i == first ? "  " : ", ",
                    ps_power_signal_name(events[i].signal), level_name(events[i].level));
        }
        fputs(first == 0 ? "  start\n" : "\n", out);
    }
    if (report->events_left_out > 0) {
        fprintf(out, "%" PRIu64 " later changes were checked, but are not shown\n",
                report->events_left_out);
    }
}

static json_t *json_figure(bool known, double figure)
{
    return known ? json_real(figure) : json_null();
}

static json_t *row_to_json(const struct ps_power_row *row)
{
    return json_pack("{ss so ss sI so so sb so so ss so}", "name", row->name, "label",
                     row->label[0] != '\0' ? json_text(row->label) : json_null(), "unit", row->unit,
                     "count", (json_int_t)row->count, "measured_min",
                     json_figure(row->count > 0, row->min), "measured_max",
                     json_figure(row->count > 0, row->max), "unfinished", row->unfinished,
                     "limit_min", json_figure(row->limit.has_min, row->limit.min), "limit_max",
                     json_figure(row->limit.has_max, row->limit.max), "verdict",
                     ps_power_verdict_name(row->verdict), "reason",
                     row->verdict == PS_POWER_NOT_CHECKED ? json_string(row->reason) : json_null());
}

void add_power_to_json(const struct ps_power_report *report, json_t *object)
{
    json_t *rows = json_array();
    json_t *timeline = json_array();
    for (size_t i = 0; i < PS_POWER_ROW_COUNT; i++) {
        if (is_listed(&report->rows[i])) {
            json_array_append_new(rows, row_to_json(&report->rows[i]));
        }
    }
    for (size_t i = 0; i < report->event_count; i++) {
        const struct ps_power_event *event = &report->events[i];
        json_array_append_new(timeline, json_pack("{sf ss ss}", "time_ms", event_ms(event),
                                                  "signal", ps_power_signal_name(event->signal),
                                                  "level", level_name(event->level)));
    }
    json_object_set_new(object, "cycles", json_integer((json_int_t)report->cycles));
    json_object_set_new(object, "intervals", rows);
    json_object_set_new(object, "timeline", timeline);
}
