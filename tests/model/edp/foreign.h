/* Builds eDP streams that make other choices than our transmitter, step by step, so that a test
 * can damage them at any stage. */
#ifndef TESTS_MODEL_EDP_FOREIGN_H
#define TESTS_MODEL_EDP_FOREIGN_H

#include "edp/msa.h"
#include "model/link/sent.h"

enum { FOREIGN_MAX_LINES = 1200 };

struct foreign {
    unsigned lanes, bpc, width, height, h_total, v_total, frames;
    unsigned period; /* symbols per line */
    unsigned tu_size;
    double valid_factor; /* pixels are sent this much faster than they should be */
    bool uneven;         /* units are filled by a coin, not evenly */
    bool lone_fs;        /* one stuffing symbol is FS, not FE */
    bool enhanced;
    bool clears_early; /* the blanking flag, in the BS before the first BE */
    bool asynchronous; /* and Mvid varies */
    bool packets;      /* a secondary packet in every line */
    bool late_msa;     /* none before the first frame */
    unsigned msa_line; /* counted in the vertical blanking */
    unsigned first_sr; /* the group that has it */
    uint8_t dummy;     /* the value of dummy symbols */
    bool random_dummy;
    const struct ps_pattern *pattern;
    void (*edit_line)(ps_pixel *pixels, unsigned width);
    void (*edit_msa)(struct ps_msa *msa);

    /* Results: where each group and each line's BE stand. Group 0 opens the first blanking. */
    size_t groups[FOREIGN_MAX_LINES], pixel_starts[FOREIGN_MAX_LINES];
};

/* 2 lanes, 8 bpc, 100x6 in 160x10, 400 symbols a line, two frames, default framing. */
struct foreign foreign_plain(void);
struct foreign foreign_random(uint64_t *seed);

/* The picture that both show. */
extern const struct ps_pattern foreign_pattern;

/* 9-bit symbols: vertical blanking and a frame, as often as asked, then one more blanking. */
struct sent foreign_frame(struct foreign *foreign);

/* Each of these changes a stream in place. Seed 0 leaves it unscrambled. */
void foreign_scramble(struct sent *stream, uint16_t seed);
void foreign_encode(struct sent *stream);

/* Delays a lane, with zeros before it; the stream does not grow. */
void foreign_delay(struct sent *stream, unsigned lane, unsigned bits, unsigned word_bits);

/* Scrambles, encodes and skews. */
void foreign_send(struct sent *stream, uint16_t seed);

/* Adds words `from` to `to` of `tail`. */
void foreign_append(struct sent *stream, const struct sent *tail, size_t from, size_t to);

/* Adds `count` random words, of the bits in `mask`. */
void foreign_add_noise(struct sent *stream, unsigned lanes, size_t count, unsigned mask,
                       uint64_t *seed);

unsigned foreign_lanes(const struct sent *stream);

#endif
