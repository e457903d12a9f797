/* The first judge: is every bit the model's? */
#ifndef SIM_HARNESS_COMPARER_H
#define SIM_HARNESS_COMPARER_H

#include "panelsim/findings.h"
#include "panelsim/transmitter.h"

enum { EXCERPT_WORDS = 5 };

/* The first wrong bit, with the words around it on its pair. */
struct mismatch {
    uint64_t word;
    unsigned pair, bit; /* bit 0 is first on the wire */
    uint64_t excerpt_start;
    size_t excerpt_count;
    uint16_t expected[EXCERPT_WORDS], actual[EXCERPT_WORDS];
};

/* Start with `wire` set and the rest 0. */
struct comparer {
    struct ps_wire wire;
    uint64_t words; /* compared so far, on each pair */
    uint64_t bits_wrong;
    struct mismatch first; /* if any bit is wrong */
};

/* The two blocks have the same count. */
void comparer_feed(struct comparer *comparer, const struct ps_block *expected,
                   const struct ps_block *actual);

static inline uint64_t comparer_bits(const struct comparer *comparer)
{
    return comparer->words * comparer->wire.pairs * comparer->wire.bits;
}

/* Adds an error for the wrong bits, or if nothing was compared. `config` names the place of a
 * bit; it is NULL for a stream that is not video. */
void comparer_report(const struct comparer *comparer, const struct ps_config *config,
                     struct ps_findings *findings);

/* The words around the first wrong bit, expected over actual. */
void comparer_print_excerpt(const struct comparer *comparer, const char *indent, FILE *out);

#endif
