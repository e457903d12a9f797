/* Tells the writer of a CSV file from the lines above its first row, and the first two rows. */
#include "capture/csv.h"

#include "base/numbers.h"
#include "base/parse.h"
#include "capture/units.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_HEADER_LINES = 2 * MAX_COLUMNS };

enum line_kind { LABELS, RADIXES, CHANNELS, FIRST_ROW, SECOND_ROW, SCRATCH, LINE_KINDS };

struct preamble {
    char *lines[LINE_KINDS]; /* copies; NULL if there is no such line */
    bool sigrok, signaltap;
    uint64_t sample_rate_hz;
    double unit_s; /* from a line of units */
    uint64_t labels_line;
};

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static bool keep(struct preamble *preamble, enum line_kind kind, const char *line)
{
    free(preamble->lines[kind]);
    preamble->lines[kind] = strdup(line);
    return preamble->lines[kind] != NULL;
}

static bool has_time_first(const struct preamble *preamble)
{
    const char *labels = preamble->lines[LABELS];
    return labels && starts_with(labels + (labels[0] == '"'), "time");
}

/* A row starts with a number, a date or an unknown value. */
static bool is_row(const char *line)
{
    line += line[0] == ';' && line[1] == ' ' ? 0 : strspn(line, ",;\t\""); /* but for comments */
    const size_t length = strcspn(line, ",;\t|\" ");
    if (length == 1 && strchr("xXzZ", line[0])) {
        return line[1] == '\0' || !isalpha((unsigned char)line[2]) || strchr("xXzZ", line[2]);
    }
    const char *digit = line + strspn(line, "+-.");
    return isdigit((unsigned char)*digit) &&
           strspn(line, "0123456789abcdefABCDEFxXTZ+-.:") >= length;
}

/* Below labels that start with the time, so does a line that ends in a bit, whatever its time is.
 */
static bool is_timed_row(const struct preamble *preamble, const char *line)
{
    const size_t length = strlen(line);
    return has_time_first(preamble) && length > 2 && strchr("01", line[length - 1]) &&
           strchr(",;\t", line[length - 2]) && line[1] != ' ';
}

/* The unit that a second line of labels gives the time, as in "ms,V,V"; or 0. */
static double unit_in_row(const struct preamble *preamble, const char *line)
{
    line += strspn(line, "\"[(");
    return has_time_first(preamble) ? unit_seconds(line, strcspn(line, "\"]),;\t")) : 0;
}

static bool is_radix_row(const char *line)
{
    return starts_with(line + (line[0] == '"'), "Radix - ") || strstr(line, "UNSIGNED");
}

/* sigrok's comment character is an option, so any punctuation and a space start a comment. */
static const char *comment_text(const char *line)
{
    line += line[0] == '"';
    if (starts_with(line, "META ")) {
        return line + strlen("META ");
    }
    const bool marked = line[0] == '#' || (ispunct((unsigned char)line[0]) && line[1] == ' ');
    return marked ? line + 1 + strspn(line + 1, " ") : NULL;
}

static bool read_comment(struct preamble *preamble, const char *comment)
{
    /* A spreadsheet cuts a comment into cells, and may quote and pad them. */
    char text[4096];
    size_t length = 0;
    for (; *comment != '\0' && length + 1 < sizeof text; comment++) {
        text[length] = (char)(*comment == ';' || *comment == '\t' ? ',' : *comment);
        if (starts_with(comment, "\xc2\xa0")) { /* a no-break space */
            text[length] = ' ';
            comment++;
        }
        length += *comment != '"';
    }
    while (length > 0 && text[length - 1] == ',') {
        length--;
    }
    text[length] = '\0';
    const char *colon = strchr(text, ':');
    const char *value = colon ? colon + 1 + strspn(colon + 1, " ") : "";
    preamble->sigrok |= strstr(text, "libsigrok") != NULL;
    if (starts_with(text, "samplerate:")) {
        ps_parse_hertz(value, &preamble->sample_rate_hz);
    }
    return !starts_with(text, "Channels (") || keep(preamble, CHANNELS, value);
}

/* The labels are the last line above the rows that is nothing else, so titles do no harm. */
static bool read_preamble(struct input *input, struct preamble *preamble, struct csv_layout *layout)
{
    bool kept = true;
    while (kept && !preamble->lines[SECOND_ROW] && input->line < MAX_HEADER_LINES) {
        const char *line = input_line(input);
        if (!line) {
            break;
        }
        if (line[strspn(line, ",;\t\" ")] == '\0') {
            continue;
        }
        if (preamble->lines[FIRST_ROW]) {
            kept = keep(preamble, SECOND_ROW, line);
        } else if (is_row(line) || is_timed_row(preamble, line) || preamble->signaltap) {
            layout->header_lines = input->line - 1;
            kept = keep(preamble, FIRST_ROW, line);
        } else if (unit_in_row(preamble, line) > 0) {
            preamble->unit_s = unit_in_row(preamble, line);
        } else if (comment_text(line)) {
            kept = read_comment(preamble, comment_text(line));
        } else if (preamble->lines[LABELS] && is_radix_row(line)) {
            kept = keep(preamble, RADIXES, line);
        } else {
            preamble->signaltap = starts_with(line + (line[0] == '"'), "time unit:");
            preamble->labels_line = input->line;
            kept = keep(preamble, LABELS, line);
        }
    }
    return kept;
}

/* Splits a copy of the line into the layout's cells. */
static size_t split(struct preamble *preamble, enum line_kind kind, struct csv_layout *layout)
{
    const char separator = (char)(kind == CHANNELS ? ',' : layout->separator);
    return preamble->lines[kind] && keep(preamble, SCRATCH, preamble->lines[kind])
               ? csv_split(preamble->lines[SCRATCH], separator, layout->cells)
               : 0;
}

/* A comma comes late, as it may also be the decimal sign. */
static void choose_separator(struct preamble *preamble, struct csv_layout *layout)
{
    for (const char *candidate = "\t;,|: "; *candidate != '\0'; candidate++) {
        layout->separator = *candidate;
        if (split(preamble, FIRST_ROW, layout) > 1 &&
            (!preamble->lines[LABELS] || split(preamble, LABELS, layout) > 1)) {
            return;
        }
    }
    layout->separator = ',';
}

/* Whether the label is that of a time column: "Time [s]", "time_ms", "t (us)", "nanoseconds". Its
 * unit is 0 if it names none. */
static bool is_time_label(const char *label, double *unit_s)
{
    static const char *const words[] = {"timestamp", "time", "t"};
    *unit_s = strlen(label) > 3 ? unit_seconds(label, strlen(label)) : 0;
    for (size_t i = 0; *unit_s == 0 && i < PS_COUNT(words); i++) {
        if (starts_with(label, words[i])) {
            const char *rest = label + strlen(words[i]);
            const char *unit = rest + strspn(rest, " _-[(/");
            *unit_s = unit > rest ? unit_seconds(unit, strcspn(unit, "])")) : 0;
            if (*rest == '\0') {
                return true;
            }
        }
    }
    return *unit_s > 0;
}

static double first_cell(struct preamble *preamble, enum line_kind row, struct csv_layout *layout)
{
    return split(preamble, row, layout) > 0 ? strtod(layout->cells[0], NULL) : 0;
}

/* sigrok's times are multiples of a period that old versions round down, starting from one period.
 * They only say which sample a row is, which matters when unchanged rows were dropped. */
static void read_sigrok_time(struct waveform *waveform, struct preamble *preamble,
                             struct csv_layout *layout, double unit_s)
{
    const double rate = (double)preamble->sample_rate_hz;
    const double first = first_cell(preamble, FIRST_ROW, layout);
    if (first == 0 && first_cell(preamble, SECOND_ROW, layout) == 0) {
        layout->time_column = NO_COLUMN;
    } else if (rate > 0) {
        double per_second = unit_s > 0 ? 1 / unit_s : 1;
        while (unit_s == 0 && per_second < rate) {
            per_second *= 1000;
        }
        const double period = per_second / rate;
        layout->ticks_per_unit = 1 / (first > 0 ? fmax(1, floor(period + 1e-6)) : period);
    } else if (unit_s == 0) {
        layout->ticks_per_unit = first > 0 ? 1 / first : 1;
    } else {
        waveform->sampled = false;
    }
}

static void read_time(struct waveform *waveform, struct preamble *preamble,
                      struct csv_layout *layout, double unit_s)
{
    layout->ticks_per_unit = (unit_s > 0 ? unit_s : 1) * 1e12;
    waveform->sampled = preamble->sigrok || layout->time_column == NO_COLUMN;
    if (preamble->sigrok && layout->time_column != NO_COLUMN) {
        read_sigrok_time(waveform, preamble, layout, unit_s);
    }
    layout->unit_assumed = !waveform->sampled && unit_s == 0;
    if (!waveform->sampled) {
        waveform->tick_s = 1e-12;
    } else if (preamble->sample_rate_hz > 0) {
        waveform->tick_s = 1 / (double)preamble->sample_rate_hz;
    }
}

static bool declare(struct waveform *waveform, struct csv_layout *layout, size_t column,
                    const char *name, struct ps_error *error)
{
    layout->columns[column].radix = waveform->options.radix;
    return signals_declare(&waveform->signals, name + (name[0] == '\\'),
                           &layout->columns[column].width, column, error);
}

/* Columns without labels of their own take sigrok's list of channels, or else D0, D1 ... */
static bool declare_unlabelled(struct waveform *waveform, struct preamble *preamble,
                               struct csv_layout *layout, struct ps_error *error)
{
    const bool counts_up = first_cell(preamble, SECOND_ROW, layout) > 1;
    const size_t named = split(preamble, CHANNELS, layout);
    const bool has_two_more = named > 0 && layout->column_count == named + 2;
    if (!preamble->lines[LABELS] && (counts_up || has_two_more)) {
        layout->time_column = 0;
    }
    const size_t first = layout->time_column == 0;
    for (size_t i = 0; first + i < layout->column_count && (named == 0 || i < named); i++) {
        char number[24];
        snprintf(number, sizeof number, "D%zu", i);
        if (!declare(waveform, layout, first + i, named > 0 ? layout->cells[i] : number, error)) {
            return false;
        }
    }
    return true;
}

static bool declare_labelled(struct waveform *waveform, struct preamble *preamble,
                             struct csv_layout *layout, struct ps_error *error)
{
    split(preamble, LABELS, layout);
    for (size_t i = preamble->signaltap; i < layout->column_count; i++) {
        const char *label = layout->cells[i];
        if (strcasecmp(label, "Sample in Window") == 0) {
            waveform->format = "Vivado ILA CSV";
            layout->in_window_column = i;
            waveform->window_marker.width = 1;
            waveform->window_marker.bits[0].variable = NO_COLUMN;
        } else if (i != layout->time_column && label[0] != '\0' &&
                   strcasecmp(label, "Sample in Buffer") != 0 &&
                   !declare(waveform, layout, i, label, error)) {
            return false;
        }
    }
    return true;
}

/* ChipScoPy names no radix for its GAP column, so the row is matched from its end. */
static void read_radixes(struct preamble *preamble, struct csv_layout *layout)
{
    static const struct {
        const char *name;
        unsigned radix;
    } names[] = {{"HEX", 16},   {"UNSIGNED", 10}, {"SIGNED", RADIX_SIGNED},
                 {"BINARY", 2}, {"OCTAL", 8},     {"ASCII", RADIX_TEXT}};
    const size_t count = split(preamble, RADIXES, layout);
    for (size_t i = 0; i < count && count <= layout->column_count; i++) {
        for (size_t j = 0; j < PS_COUNT(names); j++) {
            if (strcasecmp(layout->cells[i], names[j].name) == 0) {
                layout->columns[layout->column_count - count + i].radix = names[j].radix;
            }
        }
    }
}

static bool read_layout(struct waveform *waveform, struct preamble *preamble,
                        struct csv_layout *layout, struct ps_error *error)
{
    choose_separator(preamble, layout);
    layout->column_count = split(preamble, preamble->lines[LABELS] ? LABELS : FIRST_ROW, layout);
    if (layout->column_count > MAX_COLUMNS) {
        return PS_FAIL(error, "there are more than %d columns; export fewer", MAX_COLUMNS);
    }
    bool unlabelled = !preamble->lines[LABELS];
    double unit_s = 0;
    for (size_t i = 0; preamble->lines[LABELS] && i < layout->column_count; i++) {
        const char *label = layout->cells[i];
        unlabelled |= strcasecmp(label, "logic") == 0;
        if (layout->time_column == NO_COLUMN && !preamble->signaltap &&
            (is_time_label(label, &unit_s) || (i == 0 && strcasecmp(label, "samples") == 0))) {
            layout->time_column = i;
            preamble->sigrok |= strcasecmp(label, "samples") == 0;
        }
    }
    preamble->sigrok |= unlabelled || preamble->sample_rate_hz > 0;
    waveform->format = preamble->sigrok      ? "sigrok CSV"
                       : preamble->signaltap ? "SignalTap CSV"
                                             : "CSV";
    if (!(unlabelled ? declare_unlabelled : declare_labelled)(waveform, preamble, layout, error)) {
        return false;
    }
    read_radixes(preamble, layout);
    read_time(waveform, preamble, layout, unit_s > 0 ? unit_s : preamble->unit_s);
    return signals_finish(&waveform->signals, error);
}

bool csv_read_header(struct waveform *waveform, struct csv_layout *layout, struct ps_error *error)
{
    struct input *input = waveform->input;
    struct preamble preamble = {0};
    struct ps_error cause = {"out of memory"};
    layout->time_column = layout->in_window_column = NO_COLUMN;
    bool read = read_preamble(input, &preamble, layout);
    if (read && !preamble.lines[FIRST_ROW]) {
        read = PS_FAIL(&cause, "no row of values was found; a capture is a vector file (with its "
                               "// header), VCD, FST, or CSV with a line of names above its rows");
    } else if (read) {
        input->line = PS_MAX(preamble.labels_line, 1U);
        read = read_layout(waveform, &preamble, layout, &cause);
    }
    for (size_t i = 0; i < LINE_KINDS; i++) {
        free(preamble.lines[i]);
    }
    return read || input_fail(input, error, "%s", cause.message);
}
