#include "capture/recovery.h"

#include <math.h>

enum {
    MAX_GAP_BITS = 1120,  /* a longer pause of the reference is shortened to this */
    LONGEST_RUN = 5,      /* of 8b/10b */
    BITS_BEFORE_WORD = 2, /* the clock pair rises that long before a word starts */
    TRACKING_BITS = 128   /* the time constant with which the bit length follows the edges */
};

/* Samples `count` bits of `spacing` ticks each, in their middles. */
static void sample(struct recovery *recovery, unsigned count, double spacing)
{
    const struct pin_change *first = recovery->pending;
    const struct pin_change *last = first + recovery->pending_count - 1;
    const double *offsets = recovery->grid.offsets;
    const unsigned rows = recovery->packer->wire->pairs;
    struct pins bits[MAX_GAP_BITS];
    for (unsigned bit = 0; bit < count; bit++) {
        bits[bit] = (struct pins){0};
    }
    for (unsigned row = 0, next = 1; row < rows; row = next++) {
        while (next < rows && offsets[next] == offsets[row]) {
            next++;
        }
        const uint16_t group = (uint16_t)((1U << next) - (1U << row));
        const struct pin_change *change = first;
        for (unsigned bit = 0; bit < count; bit++) {
            const double moment = (bit + 0.5 + offsets[row]) * spacing;
            while (change < last && (double)(int64_t)(change[1].time - first->time) <= moment) {
                change++;
            }
            bits[bit].p |= change->pins.p & group;
            bits[bit].n |= change->pins.n & group;
            bits[bit].unknown |= change->pins.unknown & group;
        }
    }
    for (unsigned bit = 0; bit < count; bit++) {
        if (recovery->bits_to_drop > 0) {
            recovery->bits_to_drop--;
        } else {
            packer_add_bit(recovery->packer, bits[bit]);
        }
    }
}

/* The bits in a cycle of the clock pair: a word's, unless it is clearly off. Two like cycles in a
 * row are a new frequency. */
static double bits_in_cycle(struct recovery *recovery, double interval)
{
    const double word = recovery->packer->wire->bits;
    const double bits = interval / recovery->grid.bit_ticks;
    const bool repeats = fabs(interval - recovery->last_interval) < 0.05 * interval;
    recovery->last_interval = interval;
    if (fabs(bits - word) < 0.75) {
        return word;
    }
    if (repeats) {
        recovery->grid.bit_ticks = interval / word;
        return word;
    }
    return round(bits);
}

/* Ends the pending interval at `time`. Returns false if it is too short to hold a bit. */
static bool cut(struct recovery *recovery, uint64_t time, bool at_edge)
{
    struct bit_grid *grid = &recovery->grid;
    struct packer *packer = recovery->packer;
    const double interval = (double)(time - recovery->pending[0].time);
    const double bits = grid->by_clock_pair && at_edge ? bits_in_cycle(recovery, interval)
                                                       : round(interval / grid->bit_ticks);
    const bool regular = at_edge && (grid->by_clock_pair ? bits == packer->wire->bits
                                                         : bits >= 1 && bits <= LONGEST_RUN);
    if (!recovery->locked && !regular) {
        return true;
    }
    if (!recovery->locked) {
        recovery->locked = true;
        recovery->bits_to_drop = grid->by_clock_pair ? BITS_BEFORE_WORD : 0;
    }
    if (bits > MAX_GAP_BITS) {
        sample(recovery, MAX_GAP_BITS, grid->bit_ticks);
    } else if (bits >= 1) {
        sample(recovery, (unsigned)bits, interval / bits);
    }
    if (regular) {
        grid->bit_ticks += (interval - bits * grid->bit_ticks) / TRACKING_BITS;
        packer->timed_bits += bits;
        packer->timed_ticks += interval;
    }
    if (grid->by_clock_pair && regular) {
        edge_meter_add_cycle(&recovery->meter, recovery->pending, recovery->pending_count,
                             interval);
    } else {
        edge_meter_interrupt(&recovery->meter);
    }
    return bits >= 1;
}

void recovery_add(struct recovery *recovery, const struct pin_change *change)
{
    const bool at_edge = is_reference_edge(&recovery->grid, change);
    const bool full = recovery->pending_count == MAX_PENDING; /* the reference has stalled */
    if ((at_edge || full) &&
        (!recovery->has_edge || cut(recovery, change->time, at_edge) || full)) {
        recovery->has_edge = at_edge || recovery->locked;
        recovery->pending_count = 0;
    }
    recovery->pending[recovery->pending_count++] = *change;
}

/* The capture ends at the last change, or where dumping was switched off. */
void recovery_finish(struct recovery *recovery)
{
    if (!recovery->locked) {
        return;
    }
    const struct ps_wire *wire = recovery->packer->wire;
    const struct pin_change *end = &recovery->pending[recovery->pending_count - 1];
    while (end > recovery->pending && end[-1].pins.unknown == (1U << wire->pairs) - 1) {
        end--;
    }
    const double bits = (double)(end->time - recovery->pending[0].time) / recovery->grid.bit_ticks;
    const unsigned most = recovery->grid.by_clock_pair ? wire->bits : LONGEST_RUN;
    sample(recovery, (unsigned)fmin(bits + 0.05, most), recovery->grid.bit_ticks);
}
