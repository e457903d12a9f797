/* Finds the length of a bit, and each pair's phase, from the first changes of a capture. */
#include "capture/recovery.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_INTERVALS = 8192, MIN_INTERVALS = 4, LONGEST_RUN = 7 };

static int compare_ticks(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Adds the times between the grid's reference edges. */
static size_t add_intervals(const struct pin_change *changes, size_t count,
                            const struct bit_grid *grid, double *intervals, size_t room)
{
    const struct pin_change *last = NULL;
    size_t found = 0;
    for (const struct pin_change *change = changes; change < changes + count && found < room;
         change++) {
        if (is_reference_edge(grid, change)) {
            if (last) {
                intervals[found++] = (double)(change->time - last->time);
            }
            last = change;
        }
    }
    return found;
}

/* The mean of the intervals near their median, if three in four are; otherwise 0. */
static double steady_period(double *intervals, size_t count)
{
    if (count < MIN_INTERVALS) {
        return 0;
    }
    qsort(intervals, count, sizeof *intervals, compare_ticks);
    const double median = intervals[count / 2];
    double sum = 0;
    size_t near = 0;
    for (size_t i = 0; i < count; i++) {
        if (fabs(intervals[i] - median) <= 0.12 * median) {
            sum += intervals[i];
            near++;
        }
    }
    return 4 * near >= 3 * count ? sum / (double)near : 0;
}

/* The shortest runs, glitches apart, are one bit; ever longer ones then refine the figure. */
static double shortest_run(double *intervals, size_t count)
{
    if (count < MIN_INTERVALS) {
        return 0;
    }
    qsort(intervals, count, sizeof *intervals, compare_ticks);
    const double shortest = intervals[count / 32];
    double bit = shortest * 1.1;
    for (unsigned longest = 1; longest <= LONGEST_RUN; longest++) {
        double ticks = 0;
        double bits = 0;
        for (size_t i = 0; i < count && intervals[i] < (longest + 0.5) * bit; i++) {
            ticks += intervals[i];
            bits += round(intervals[i] / bit);
        }
        bit = ticks / bits;
    }
    return bit;
}

/* The mean direction of the row's edges on the circle of one bit. */
static double phase_of(const struct pin_change *changes, size_t count, const struct bit_grid *grid,
                       unsigned row)
{
    struct bit_grid own = *grid;
    own.reference_row = row;
    const struct pin_change *reference = NULL;
    double sine = 0;
    double cosine = 0;
    for (const struct pin_change *change = changes; change < changes + count; change++) {
        reference = is_reference_edge(grid, change) ? change : reference;
        if (reference && is_reference_edge(&own, change)) {
            const double bits = (double)(change->time - reference->time) / grid->bit_ticks;
            sine += bits < 2 * LONGEST_RUN ? sin(2 * M_PI * bits) : 0;
            cosine += bits < 2 * LONGEST_RUN ? cos(2 * M_PI * bits) : 0;
        }
    }
    return atan2(sine, cosine) / (2 * M_PI);
}

/* The busiest pair is the reference, but another may be the one that has runs of a single bit. */
static struct bit_grid grid_from_edges(const struct pin_change *changes, size_t count,
                                       unsigned rows, double intervals[MAX_INTERVALS])
{
    struct bit_grid grid = {0};
    size_t most = 0;
    for (unsigned row = 0; row < rows; row++) {
        const struct bit_grid trial = {.reference_row = row};
        const size_t found = add_intervals(changes, count, &trial, intervals, MAX_INTERVALS);
        const double bit = shortest_run(intervals, found);
        if (bit > 0 && (grid.bit_ticks == 0 || bit < 0.75 * grid.bit_ticks)) {
            grid.bit_ticks = bit;
        }
        if (found > most) {
            most = found;
            grid.reference_row = row;
        }
    }
    return grid;
}

struct bit_grid survey_bit_grid(const struct pin_change *changes, size_t count,
                                const struct ps_wire *wire, unsigned clock_rows)
{
    double intervals[MAX_INTERVALS];
    struct bit_grid grid = {.by_clock_pair = true};
    if (clock_rows != 0) {
        const size_t found = add_intervals(changes, count, &grid, intervals, MAX_INTERVALS);
        grid.bit_ticks = steady_period(intervals, found) / wire->bits;
    }
    if (grid.bit_ticks == 0) {
        grid = grid_from_edges(changes, count, wire->pairs, intervals);
    }
    for (unsigned row = 0; row < wire->pairs && grid.bit_ticks > 0; row++) {
        const bool follows = row > 0 && grid.by_clock_pair && !(clock_rows >> row & 1U);
        grid.offsets[row] = follows ? grid.offsets[row - 1] : phase_of(changes, count, &grid, row);
    }
    return grid;
}
