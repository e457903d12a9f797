/* Streams of a known picture with known faults, made without the diagnosis's own code. */
#ifndef TESTS_MODEL_DIAGNOSE_DAMAGE_H
#define TESTS_MODEL_DIAGNOSE_DAMAGE_H

#include "model/receiver/tape.h"

/* In the order in which they strike, from the source to the connector. */
enum damage_kind {
    DAMAGE_COLOR_ORDER,
    DAMAGE_PICTURE_SHIFT,
    DAMAGE_TORN_WORD,
    DAMAGE_FORMAT,
    DAMAGE_BIT_ORDER,
    DAMAGE_CHANNEL_SWAP,
    DAMAGE_PAIR_SWAP,
    DAMAGE_CHANNEL_SKEW,
    DAMAGE_SLOT_SHIFT,
    DAMAGE_PAIR_INVERTED,
    DAMAGE_PAIR_STUCK,
    DAMAGE_KINDS
};

extern const char *const damage_causes[DAMAGE_KINDS];

/* A picture before it is sent. The colour in the place of red is `red`, and so on. */
void damage_color_order(struct ps_picture *picture, unsigned red, unsigned green, unsigned blue);
void damage_shift(struct ps_picture *picture, int right, int down, ps_pixel fill);
void damage_tear(struct ps_picture *picture, ps_pixel bits, int from);

/* A frame of a pattern at 8 bpc. Release it with ps_picture_destroy(). */
struct ps_picture *damage_draw(const struct ps_config *config, const char *pattern, unsigned frame);

/* Records the picture, and destroys it. */
struct tape damage_send(const struct ps_config *config, struct ps_picture *picture);

/* Frame 3 of the pattern on a 24-bit LVDS link, with a random fault of each kind in the mask. */
struct tape damage_randomly(struct ps_config config, const char *pattern, unsigned kinds,
                            uint64_t *seed);

#endif
