/* Bits from serial pins that come without a bit clock. The time between two edges of a reference
 * pair is cut into equal bits, so the sampling follows any drift, spread or rounding. */
#ifndef SIM_CAPTURE_RECOVERY_H
#define SIM_CAPTURE_RECOVERY_H

#include "capture/edge_meter.h"

/* What a look at the first changes found. */
struct bit_grid {
    double bit_ticks; /* 0 if too little moves */
    unsigned reference_row;
    bool by_clock_pair;           /* its rising edges count, a word apart; otherwise all edges */
    double offsets[PS_MAX_PAIRS]; /* of each row's bits from the reference's: -0.5 to 0.5 bits */
};

enum { SURVEY_CHANGES = 1 << 15, MAX_PENDING = 256 };

/* A row follows the clock pair before it; if there is none, or it is unsteady, its own edges. */
struct bit_grid survey_bit_grid(const struct pin_change *changes, size_t count,
                                const struct ps_wire *wire, unsigned clock_rows);

/* Fill in the first group, and leave the rest 0. */
struct recovery {
    struct bit_grid grid;
    struct packer *packer;
    struct edge_meter meter;

    bool has_edge, locked;
    unsigned bits_to_drop;
    double last_interval;
    size_t pending_count;
    struct pin_change pending[MAX_PENDING]; /* from the latest reference edge on */
};

void recovery_add(struct recovery *recovery, const struct pin_change *change);
void recovery_finish(struct recovery *recovery);

static inline bool is_reference_edge(const struct bit_grid *grid, const struct pin_change *change)
{
    return (change->edges & (grid->by_clock_pair ? change->pins.p : ~0U)) >> grid->reference_row &
           1U;
}

#endif
