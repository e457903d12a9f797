/* Follows the transmitter's scrambler, and finds its seed and state from the stream. */
#ifndef MODEL_EDP_RECEIVE_DESCRAMBLER_H
#define MODEL_EDP_RECEIVE_DESCRAMBLER_H

#include "edp/receive/judge.h"
#include "edp/receive/lane.h"

enum { PS_EDP_PROBE_SYMBOLS = 256 };

struct ps_edp_descrambler {
    bool off;
    uint16_t seed;
    bool seed_is_sure; /* given, or seen beyond doubt */
    bool in_step;      /* `phase` is known */
    bool since_reset;  /* `phase` counts from an SR */
    bool failed;       /* the stream does not follow it */
    uint64_t phase;    /* plus a word's number: its place in the keys of `seed` */
};

/* The symbols from a VB-ID on: PS_EDP_PROBE_SYMBOLS of each lane. */
struct ps_edp_probe {
    unsigned lanes;
    const uint8_t *bytes[PS_EDP_MAX_LANES], *marks[PS_EDP_MAX_LANES];
    uint64_t word;
    bool after_reset;
    bool doubtful; /* the marker may be noise, so a senseless state is not reported */
};

void ps_edp_descrambler_init(struct ps_edp_descrambler *descrambler,
                             const struct ps_edp_judge *judge);

/* To be called at every VB-ID. Returns whether the line after it can be descrambled. */
bool ps_edp_descrambler_check(struct ps_edp_descrambler *descrambler,
                              const struct ps_edp_judge *judge, const struct ps_edp_probe *probe);

/* The keys of PS_EDP_WINDOW symbols from `word` on. */
const uint8_t *ps_edp_descrambler_keys(const struct ps_edp_descrambler *descrambler, uint64_t word);

#endif
