#include "capture/edge_meter.h"

#include <math.h>

/* The averaged period must come back by this fraction to count as turning. */
static const double least_swing = 0.002;

static void widen(struct extremes *extremes, double value)
{
    extremes->min = extremes->seen ? fmin(extremes->min, value) : value;
    extremes->max = extremes->seen ? fmax(extremes->max, value) : value;
    extremes->seen = true;
}

static void measure_edges(struct edge_meter *meter, const struct pin_change *changes, size_t count,
                          double period)
{
    const double bit = period / meter->wire->bits;
    for (const struct pin_change *change = changes; change < changes + count; change++) {
        const double since = (double)(change->time - changes->time);
        if (change->edges & ~(unsigned)change->pins.p & 1U) {
            widen(&meter->duty, since / period);
        }
        for (unsigned rest = change->edges & ~meter->clock_rows; rest != 0; rest &= rest - 1) {
            const unsigned row = (unsigned)__builtin_ctz(rest);
            const double place = since / bit - meter->offsets[row];
            const double skew = (place - (int)(place + 1.5) + 1) * bit;
            if (!meter->skew.seen || skew < meter->skew.min) {
                meter->earliest_row = row;
                widen(&meter->skew, skew);
            }
            if (skew > meter->skew.max || meter->latest_row == 0) {
                meter->latest_row = row;
                widen(&meter->skew, skew);
            }
        }
    }
}

static void follow_modulation(struct edge_meter *meter, double period)
{
    if (!meter->period.seen) {
        meter->peak = period;
        meter->direction = 1;
    }
    widen(&meter->period, period);
    const double beyond = (period - meter->peak) * meter->direction;
    const double noise = 2 * (meter->resolution + meter->jitter) / SPREAD_CYCLES;
    const bool turned = -beyond > least_swing * period + noise;
    if (turned) {
        meter->direction = -meter->direction;
        meter->turn_times[++meter->turns > 2] = meter->peak_time;
    }
    if (turned || beyond > 0) {
        meter->peak = period;
        meter->peak_time = meter->elapsed;
    }
}

/* The first cycles after a start only fill the average. */
void edge_meter_add_cycle(struct edge_meter *meter, const struct pin_change *changes, size_t count,
                          double period)
{
    const double previous = meter->periods[(meter->steady_cycles - 1) % SPREAD_CYCLES];
    meter->periods[meter->steady_cycles++ % SPREAD_CYCLES] = period;
    if (meter->steady_cycles <= SPREAD_CYCLES) {
        return;
    }
    meter->measured_cycles++;
    meter->elapsed += period;
    meter->jitter = fmax(meter->jitter, fabs(period - previous));
    measure_edges(meter, changes, count, period);
    double sum = 0;
    for (size_t i = 0; i < SPREAD_CYCLES; i++) {
        sum += meter->periods[i];
    }
    follow_modulation(meter, sum / SPREAD_CYCLES);
}

void edge_meter_interrupt(struct edge_meter *meter)
{
    meter->steady_cycles = 0;
}

/* Drops the noise of the arithmetic, and the sign of a zero. */
static double to_femtosecond(double picoseconds)
{
    return round(picoseconds * 1000) / 1000 + 0.0;
}

struct ps_edge_timing edge_meter_result(const struct edge_meter *meter, double tick_s,
                                        double resolution)
{
    if (meter->measured_cycles == 0) {
        return (struct ps_edge_timing){0};
    }
    const double tick_ps = tick_s * 1e12;
    const double mean = meter->elapsed / (double)meter->measured_cycles;
    const double modulated_s = (meter->turn_times[1] - meter->turn_times[0]) * tick_s;
    return (struct ps_edge_timing){.clock_hz = 1 / (mean * tick_s),
                                   .resolution_ps = resolution * tick_ps,
                                   .skew_min_ps = to_femtosecond(meter->skew.min * tick_ps),
                                   .skew_max_ps = to_femtosecond(meter->skew.max * tick_ps),
                                   .skew_min_pair = meter->earliest_row,
                                   .skew_max_pair = meter->latest_row,
                                   .jitter_ps = meter->jitter * tick_ps,
                                   .duty_min = meter->duty.min,
                                   .duty_max = meter->duty.max,
                                   .spread_min_percent = 100 * (mean / meter->period.max - 1),
                                   .spread_max_percent = 100 * (mean / meter->period.min - 1),
                                   .spread_rate_hz = meter->turns >= 4 && modulated_s > 0
                                                         ? (meter->turns - 2) / (2 * modulated_s)
                                                         : 0};
}
