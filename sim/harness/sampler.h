/* Reads a design's outputs. While the clocks run it only copies the bytes that hold them; it
 * turns those into words, and checks the legs, a block at a time. */
#ifndef SIM_HARNESS_SAMPLER_H
#define SIM_HARNESS_SAMPLER_H

#include "dut/dut.h"

enum {
    MAX_TAPS = 48,
    TAP_ROW_SIZE = PS_BLOCK_WORDS * 10 + 64, /* a block of ten-bit words, and room to over-read */
    MAX_WORDS_PER_CLOCK = 4
};

#define NEVER UINT64_MAX

/* Up to ten bits of an output, as places in the sampler's rows. */
struct tapped_field {
    uint8_t taps[3];
    unsigned shift, width; /* a width of 0 if the design has no such output */
};

struct sampled_pair {
    const char *name;
    struct tapped_field words[MAX_WORDS_PER_CLOCK]; /* in order of time; serial: the P leg */
    struct tapped_field k_flags[MAX_WORDS_PER_CLOCK];
    struct tapped_field n_leg;
    uint64_t started_at; /* the first bit time with the legs apart, or NEVER */
};

/* The first time that the legs of a pair were wrong. */
struct leg_fault {
    uint64_t bit_time; /* or NEVER */
    const char *pair;
    unsigned p, n;
    bool unused; /* the pair should have been quiet */
};

struct sampler {
    struct ps_wire wire;
    bool serial;
    bool lsb_first;
    unsigned words_per_clock; /* if not serial */
    bool may_go_quiet;        /* set it where a link is switched off on purpose */

    size_t pair_count; /* those of the wire, then those that must stay quiet */
    struct sampled_pair pairs[PS_MAX_PAIRS];
    uint64_t bit_time; /* of the next block, from the last restart */
    struct leg_fault fault;

    size_t tap_count;
    const uint8_t *taps[MAX_TAPS];
    const uint8_t *window; /* four bytes that hold all the taps, or NULL */
    uint8_t rows[MAX_TAPS][TAP_ROW_SIZE];
    uint32_t window_samples[TAP_ROW_SIZE];
};

/* Finds the outputs, and from them the wire. */
bool sampler_init(struct sampler *sampler, const struct dut *dut, const struct ps_config *config,
                  struct ps_error *error);

/* Forgets the past: time starts again, with every pair yet to start. */
void sampler_restart(struct sampler *sampler);

/* With a window, copy that to window_samples[sample] instead. */
static inline void sampler_record(struct sampler *restrict sampler, size_t sample)
{
#pragma GCC unroll 8
    for (size_t tap = 0; tap < sampler->tap_count; tap++) {
        sampler->rows[tap][sample] = *sampler->taps[tap];
    }
}

/* Turns the samples just recorded into `words` words. */
void sampler_take(struct sampler *sampler, size_t words, struct ps_block *block);

/* A serial pair that has a leg high at this moment, or NULL if all are quiet. */
const char *sampler_loud_pair(const struct sampler *sampler);

#endif
