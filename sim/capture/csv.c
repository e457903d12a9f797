/* The rows of a CSV file. */
#include "capture/csv.h"

#include "base/numbers.h"
#include "capture/units.h"

#include <stdlib.h>
#include <string.h>

struct row_reader {
    struct csv_layout *layout;
    struct player *player;
    uint64_t rows;
    struct instant origin;
    uint64_t time_step; /* the greatest common divisor of the times so far */
    double in_window;   /* the latest "Sample in Window" */
    char window_digit;
    size_t longest_last_cell;
    size_t used_count;
    size_t used[MAX_WATCHED_BITS]; /* the columns that are watched */
};

static bool read_time(struct row_reader *reader, uint64_t *time, struct ps_error *error)
{
    const struct csv_layout *layout = reader->layout;
    *time = reader->rows;
    if (layout->time_column == NO_COLUMN) {
        return true;
    }
    const char *cell = layout->cells[layout->time_column];
    struct instant instant;
    if (!instant_parse(cell, &instant)) {
        return PS_FAIL(error, "'%.40s' is not a time: write a number, or an ISO 8601 date", cell);
    }
    if (reader->rows == 0) {
        reader->origin = instant;
    }
    const long double units = (long double)(instant.whole - reader->origin.whole) +
                              (instant.fraction - reader->origin.fraction);
    const long double ticks = units * layout->ticks_per_unit + 0.5L;
    if (!(ticks < 9e18L)) {
        return PS_FAIL(error, "time %.40s is too late: a capture may last 100 days", cell);
    }
    if (ticks < (long double)reader->player->time) {
        return PS_FAIL(error, "time goes back to %.40s; sort the rows by time", cell);
    }
    *time = (uint64_t)ticks;
    reader->time_step = reader->time_step == 1 ? 1 : ps_gcd(*time, reader->time_step);
    return true;
}

static void follow_windows(struct row_reader *reader)
{
    const struct csv_layout *layout = reader->layout;
    const double sample = strtod(layout->cells[layout->in_window_column], NULL);
    if (reader->rows > 0 && sample <= reader->in_window) {
        reader->window_digit ^= '0' ^ '1';
    }
    reader->in_window = sample;
    player_set(reader->player, player_find(reader->player, NO_COLUMN), &reader->window_digit, 1);
}

static bool read_cell(struct row_reader *reader, size_t index, struct ps_error *error)
{
    const struct csv_column column = reader->layout->columns[index];
    const char *cell = reader->layout->cells[index];
    if (column.width > 1 && column.radix == RADIX_UNKNOWN) {
        return PS_FAIL(error,
                       "column %zu is a bus, and the file does not give its radix; add --radix "
                       "hex, decimal, octal or binary",
                       index + 1);
    }
    char digits[MAX_CELL_BITS];
    const size_t count = csv_cell_to_binary(cell, column, digits);
    if (count > 0 && strcmp(cell, "-") != 0 &&
        player_set(reader->player, player_find(reader->player, index), digits, count)) {
        return true;
    }
    if (column.width == 1) {
        return PS_FAIL(error,
                       "'%.40s' in column %zu is not 0, 1, X or Z; the name of a bus needs its "
                       "range, as in lane0[6:0]",
                       cell, index + 1);
    }
    return PS_FAIL(error,
                   "'%.40s' in column %zu is not a number of %u bits in that column's radix; "
                   "export numbers, not labels",
                   cell, index + 1, column.width);
}

static bool read_row(struct row_reader *reader, size_t cells, struct ps_error *error)
{
    const struct csv_layout *layout = reader->layout;
    const size_t last_used = reader->used_count > 0 ? reader->used[reader->used_count - 1] : 0;
    /* Empty cells at the end may be those of columns that nobody reads, such as remarks. */
    if (cells > layout->column_count || cells <= last_used ||
        (layout->time_column != NO_COLUMN && cells <= layout->time_column) ||
        (layout->in_window_column != NO_COLUMN && cells <= layout->in_window_column)) {
        return PS_FAIL(error, "the row has %zu values, and the header %zu columns", cells,
                       layout->column_count);
    }
    uint64_t time = 0;
    if (!read_time(reader, &time, error)) {
        return false;
    }
    player_advance(reader->player, time);
    if (layout->in_window_column != NO_COLUMN) {
        follow_windows(reader);
    }
    for (size_t i = 0; i < reader->used_count; i++) {
        if (!read_cell(reader, reader->used[i], error)) {
            return false;
        }
    }
    reader->rows++;
    return true;
}

/* The beginning of a number is a number too, so only its length shows that the file ends in it. */
static bool ends_inside_number(struct row_reader *reader, const struct input *input, size_t cells)
{
    const struct csv_layout *layout = reader->layout;
    if (cells != layout->column_count || layout->columns[cells - 1].width == 1 ||
        reader->used_count == 0 || reader->used[reader->used_count - 1] != cells - 1) {
        return false;
    }
    const size_t length = strlen(layout->cells[cells - 1]);
    reader->longest_last_cell = PS_MAX(reader->longest_last_cell, length);
    return input->unterminated && length < reader->longest_last_cell;
}

static bool read_rows(struct row_reader *reader, struct input *input, struct ps_error *error)
{
    struct csv_layout *layout = reader->layout;
    struct ps_error cause = {""};
    bool incomplete = false;
    for (char *line = input_line(input); line && !reader->player->stopped;
         line = input_line(input)) {
        const bool comment = (line[0] == '#' || line[0] == ';') && line[1] == ' ';
        if (input->line <= layout->header_lines || comment) {
            continue;
        }
        const size_t cells = csv_split(line, layout->separator, layout->cells);
        if (ends_inside_number(reader, input, cells)) {
            incomplete = true;
            break;
        }
        incomplete = input->unterminated && cells > 0 && cells < layout->column_count;
        if (cells > 0 && !read_row(reader, cells, &cause) && !incomplete) {
            return input_fail(input, error, "%s", cause.message);
        }
    }
    return reader->player->stopped ||
           input_finish(input, incomplete, &reader->player->waveform->findings, error);
}

static bool play_csv(struct waveform *waveform, struct player *player, struct ps_error *error)
{
    struct row_reader reader = {.layout = waveform->state, .player = player, .window_digit = '0'};
    for (size_t column = 0; column < reader.layout->column_count; column++) {
        if (player_find(player, column)) {
            reader.used[reader.used_count++] = column;
        }
    }
    if (reader.layout->unit_assumed) {
        ps_findings_add(&waveform->findings, "capture-time", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the time column names no unit and was read as seconds; label it like "
                        "'Time [ms]'");
    }
    if (!input_rewind(waveform->input, error) || !read_rows(&reader, waveform->input, error)) {
        return false;
    }
    if (!waveform->sampled) {
        waveform->origin_s = ((double)reader.origin.whole + reader.origin.fraction) *
                             reader.layout->ticks_per_unit * waveform->tick_s;
        waveform->resolution = PS_MAX(reader.time_step, 1U);
    }
    return true;
}

static bool open_csv(struct waveform *waveform, struct ps_error *error)
{
    waveform->state = calloc(1, sizeof(struct csv_layout));
    return waveform->state ? csv_read_header(waveform, waveform->state, error)
                           : PS_FAIL(error, "out of memory");
}

const struct waveform_reader csv_reader = {open_csv, play_csv, free};
