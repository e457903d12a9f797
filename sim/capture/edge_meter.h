/* Measures a clock pair, and the data edges against it, one cycle at a time. */
#ifndef SIM_CAPTURE_EDGE_METER_H
#define SIM_CAPTURE_EDGE_METER_H

#include "capture/packer.h"

struct pin_change {
    uint64_t time;
    struct pins pins;
    uint16_t edges; /* the P legs that went from one known level to the other */
};

struct extremes {
    bool seen;
    double min, max;
};

enum { SPREAD_CYCLES = 16 }; /* the frequency is averaged over that many */

/* Fill in the first group, and leave the rest 0. Times are in ticks. */
struct edge_meter {
    const struct ps_wire *wire;
    unsigned clock_rows;
    const double *offsets; /* of each row's clock pair from the first, in bits */
    double resolution;

    uint64_t steady_cycles, measured_cycles;
    double periods[SPREAD_CYCLES];
    double elapsed;
    double jitter;
    struct extremes skew, duty, period;
    unsigned earliest_row, latest_row;

    /* The turning points of the averaged period give the rate of modulation. */
    int direction;
    double peak, peak_time;
    unsigned turns;
    double turn_times[2]; /* the second and the latest: the first may be just the start */
};

/* The changes of one cycle, the first of them the clock pair's rising edge. */
void edge_meter_add_cycle(struct edge_meter *meter, const struct pin_change *changes, size_t count,
                          double period);

/* The next cycle does not follow the previous one. */
void edge_meter_interrupt(struct edge_meter *meter);

/* All zeros if no cycle was measured. `resolution` is in ticks. */
struct ps_edge_timing edge_meter_result(const struct edge_meter *meter, double tick_s,
                                        double resolution);

#endif
