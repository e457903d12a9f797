/* The picture that should arrive, whichever way the options give it. */
#ifndef MODEL_RECEIVER_EXPECTATION_H
#define MODEL_RECEIVER_EXPECTATION_H

#include "panelsim/receiver.h"

/* A stream may start at any of this many first frames of a changing pattern. */
enum { PS_START_FRAMES = 64 };

struct ps_expectation {
    unsigned width, height; /* 0 until a pattern is given a size */
    const struct ps_pattern *pattern;
    const struct ps_source *source;
    struct ps_picture *png;
    struct ps_source *drawn[3]; /* the pattern at 6, 8 and 10 bpc */
};

static inline bool ps_expectation_given(const struct ps_receiver_options *options)
{
    return options->expected_pattern || options->expected_png || options->expected_source;
}

/* Fails if the PNG cannot be read. Close it in either case. */
bool ps_expectation_open(struct ps_expectation *expectation,
                         const struct ps_receiver_options *options, struct ps_error *error);
void ps_expectation_close(struct ps_expectation *expectation);

/* Gives a pattern that size, unless it has one. Must precede any line. */
bool ps_expectation_prepare(struct ps_expectation *expectation, unsigned width, unsigned height,
                            struct ps_error *error);

/* The bits per colour that can be compared on a link of `bpc`. */
unsigned ps_expectation_depth(const struct ps_expectation *expectation, unsigned bpc);

/* A line for a link of `bpc`, with zeros below that depth. */
void ps_expectation_line(const struct ps_expectation *expectation, unsigned bpc, uint64_t frame,
                         unsigned y, ps_pixel *pixels);

/* How many of the PS_START_FRAMES first frames differ: 1, 2 or all. */
unsigned ps_expectation_cycle(const struct ps_expectation *expectation, unsigned bpc);

#endif
