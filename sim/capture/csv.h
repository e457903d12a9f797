/* CSV exports of logic analysers, and tables typed by hand. */
#ifndef SIM_CAPTURE_CSV_H
#define SIM_CAPTURE_CSV_H

#include "capture/player.h"

enum { MAX_COLUMNS = 16384, NO_COLUMN = MAX_COLUMNS };

enum radix { RADIX_UNKNOWN = 0, RADIX_SIGNED = 1, RADIX_TEXT = 256 /* others are their base */ };

/* What the lines above the first row say. A signal's variable is its column. */
struct csv_layout {
    char separator;
    uint64_t header_lines;
    size_t column_count;
    size_t time_column;      /* NO_COLUMN if each row is a sample */
    double ticks_per_unit;   /* of that column */
    bool unit_assumed;       /* the column names none */
    size_t in_window_column; /* Vivado's "Sample in Window" */
    struct csv_column {
        unsigned width, radix;
    } columns[MAX_COLUMNS];
    char *cells[MAX_COLUMNS + 1]; /* of the line that was split last */
};

/* Also declares the signals, and fills in what the header says of time. */
bool csv_read_header(struct waveform *waveform, struct csv_layout *layout, struct ps_error *error);

/* Cuts the line into trimmed, unquoted cells, and returns their number without the empty ones at
 * the end. It is MAX_COLUMNS + 1 if there are too many. */
size_t csv_split(char *line, char separator, char *cells[MAX_COLUMNS + 1]);

/* Turns a cell into MAX_CELL_BITS binary digits at most, and returns their number; 0 if it is no
 * number of that radix. */
enum { MAX_CELL_BITS = 8192 };
size_t csv_cell_to_binary(const char *cell, struct csv_column column, char digits[MAX_CELL_BITS]);

#endif
