/* Finds where in the sampled bits the model's stream begins: the one thing that the comparer
 * learns from the design. One delay serves all pairs. */
#ifndef SIM_HARNESS_DELAY_H
#define SIM_HARNESS_DELAY_H

#include "panelsim/transmitter.h"

enum { MAX_PROBES = 96 };

/* The telling words at the start of a stream: those on either side of a change. */
struct probes {
    unsigned pairs, bits;
    size_t count;
    size_t places[MAX_PROBES];
    uint16_t words[PS_MAX_PAIRS][MAX_PROBES];
};

/* Picks them from the first `span` words, for the pairs that `sampled` and `modelled` share. */
void probes_collect(struct probes *probes, struct ps_transmitter *transmitter, size_t span,
                    const struct ps_wire *modelled, const struct ps_wire *sampled);

/* The earliest delay in bit times, a multiple of `step`, at which the most probes match; false if
 * hardly any do. A miswired design still gets its true delay, so that its faults can be named.
 * `rows` hold `max_delay` words more than the probes span, and one to spare. */
bool find_delay(const struct probes *probes, uint16_t *const rows[], size_t max_delay,
                unsigned step, uint64_t *delay);

/* The word that starts `shift` bits into words[0]. */
static inline uint16_t shifted_word(const uint16_t *words, unsigned bits, unsigned shift)
{
    /* The masks tell the compiler that 16 bits suffice, so that it does eight at a time. */
    return (uint16_t)((words[0] << (shift & 15) | words[1] >> ((bits - shift) & 15)) &
                      ((1 << bits) - 1));
}

#endif
