/* Sets of a link's pairs. Bit n of a set is the pair that ps_link_pair_name() gives for n. */
#ifndef SIM_CAPTURE_PAIRS_H
#define SIM_CAPTURE_PAIRS_H

#include "panelsim/link.h"

enum { PAIRS_PER_CHANNEL = 6, CLOCK_WORD = 0x63 }; /* of a link with clock pairs */

static inline unsigned count_pairs(unsigned set)
{
    return (unsigned)__builtin_popcount(set);
}

/* The set of the link's clock pairs; empty if the clock is embedded in the data. */
unsigned clock_pairs(const struct ps_link *link);

/* The smallest set that a link can use and that holds all of `set`. */
unsigned usable_pairs(const struct ps_link *link, unsigned set);

/* The usable set of that many pairs, or the empty one. */
unsigned pairs_by_count(const struct ps_link *link, unsigned count);

/* The set that so many channels or lanes use at that depth; 0 for either gives the fewest. */
unsigned pairs_for(const struct ps_link *link, unsigned lanes, unsigned bpc);

/* Bits per word of a pair that is `width` bits wide; 0 if the link has no such words. */
unsigned word_bits_for(const struct ps_link *link, unsigned width);

#endif
