/* Gathers sampled bits and words into blocks. Sets of pairs are sets of the wire's rows here. */
#ifndef SIM_CAPTURE_PACKER_H
#define SIM_CAPTURE_PACKER_H

#include "capture/waveform.h"
#include "panelsim/receiver.h"

/* The serial pins at one moment. */
struct pins {
    uint16_t p, n, unknown;
};

/* Fill in the first group, and leave the rest 0. */
struct packer {
    const struct ps_wire *wire;
    unsigned clock_rows;
    unsigned supplied_rows; /* clock pairs that the capture lacks */
    unsigned n_rows;        /* those with an N leg */
    ps_block_consumer *consume;
    void *consumer;
    struct ps_findings *findings;

    bool stopped;
    uint64_t words, skipped;
    uint64_t live_words; /* since the pairs were last quiet: what a reset leaves is not judged */
    unsigned used_rows;  /* those with a leg that was high on a live link */
    double timed_bits, timed_ticks; /* the sampling code adds what it saw of a steady clock */
    unsigned bit_count;
    struct pins bits[16];
    struct ps_block block;
};

void packer_add_bit(struct packer *packer, struct pins pins);

/* A level for each row, of `width` bits: one or more words. */
void packer_add_words(struct packer *packer, const struct level *levels, unsigned width,
                      bool lsb_first);

void packer_finish(struct packer *packer);

#endif
