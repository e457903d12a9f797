/* What the name of a signal says about its place in a link: "lvds_ch1_d2_n", "TxCLKOUT". */
#ifndef SIM_CAPTURE_NAMES_H
#define SIM_CAPTURE_NAMES_H

#include "capture/signals.h"
#include "panelsim/link.h"

enum name_kind { NAME_OTHER, NAME_CLOCK, NAME_DATA, NAME_BUS };

struct name_meaning {
    const struct signal *signal;
    enum name_kind kind;
    unsigned channel, index;
    bool has_channel, has_leg, negative;
    bool says_lane;             /* "lane", as opposed to a mere "d" or "data" */
    bool says_link;             /* "tx", "lvds", "pairs" ...: more than any bus of data */
    const struct ps_link *link; /* if the name tells */
    unsigned depth;
    uint64_t family; /* equal for signals of one scope whose names differ only by the above */
};

struct name_meaning name_meaning(const struct signal *signal);

/* How well a one-bit signal's name suits the clock of parallel words; 0 if it is no such clock. */
unsigned word_clock_score(const struct signal *signal, bool per_pixel);

#endif
