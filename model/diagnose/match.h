/* Faults that lose information, or that concern the pixels alone, cannot be undone on the words.
 * They are applied to the expectation, which must then equal the lines received. */
#ifndef MODEL_DIAGNOSE_MATCH_H
#define MODEL_DIAGNOSE_MATCH_H

#include "receiver/expectation.h"
#include "receiver/screen_state.h"

enum { PS_COLOR_ORDERS = 6 };

/* All zeros is none. */
struct ps_distortion {
    unsigned color_order;             /* see ps_color_sent() */
    unsigned bpc;                     /* the source has only this depth */
    int right, down;                  /* the shift, in pixels and lines */
    int torn_from;                    /* some bits belong to the pixel this far to the right */
    ps_pixel stuck[2], stuck_high[2]; /* of even and odd pixels */
};

/* The colour (0 is red) that arrives in the place of `color`. */
unsigned ps_color_sent(unsigned color_order, unsigned color);

/* Expected lines, kept because the search asks for the same ones again and again. */
struct ps_line_cache {
    const struct ps_expectation *expectation;
    unsigned cycle; /* see ps_expectation_cycle() */
    size_t slots;
    uint64_t *keys;
    ps_pixel *pixels;
};

/* Close it whether or not memory sufficed. */
bool ps_line_cache_open(struct ps_line_cache *cache, const struct ps_expectation *expectation,
                        unsigned bpc);
void ps_line_cache_close(struct ps_line_cache *cache);

/* Valid until the next call. */
const ps_pixel *ps_line_cache_get(struct ps_line_cache *cache, unsigned bpc, uint64_t frame,
                                  unsigned y);

/* Pixel bits that were ever not their own pixel's, and ever not the neighbour's. */
struct ps_tear {
    ps_pixel not_own, not_neighbor;
};

/* What the lines so far have shown. Start with zeros. */
struct ps_match {
    struct ps_tear tears[2]; /* in even and odd pixels */
    struct ps_tear edge;     /* in pixels whose neighbour is blanking, taken as black */
    bool margin_lit;         /* something other than black was shifted in */
    bool shift_shows;        /* away from that margin, the shift changes the picture */
};

/* False as soon as the distortion is ruled out. `first_frame` is the frame of the expectation that
 * the stream begins with. */
bool ps_match_line(struct ps_match *match, const struct ps_distortion *distortion,
                   struct ps_line_cache *cache, unsigned first_frame, const struct ps_line *line);

/* After the last line: whether there is evidence for the distortion, and not merely none against.
 */
bool ps_match_convinces(const struct ps_match *match, const struct ps_distortion *distortion);

ps_pixel ps_match_torn_bits(const struct ps_match *match);

#endif
