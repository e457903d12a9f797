/* The faults that the diagnosis tries. */
#ifndef MODEL_LINK_FAULT_H
#define MODEL_LINK_FAULT_H

#include <stddef.h>

/* The comments give the meaning of `a` and `b`. A row is that of a block. */
enum ps_fault_kind {
    /* The wiring: undone on the words, in this order, before a link's receiver sees them. */
    PS_FAULT_PAIR_INVERTED, /* a mask of rows */
    PS_FAULT_SLOT_SHIFT,    /* a mask of rows; bit times late, negative if early */
    PS_FAULT_CHANNEL_SKEW,  /* the mask of the late channel's rows; words late */
    PS_FAULT_BIT_ORDER,     /* a mask of rows; the bits by which words begin after the captured */
    PS_FAULT_PAIR_SWAP,     /* two rows */
    PS_FAULT_TWIN_SWAP,     /* two rows of the lower half, and the same of the upper half */
    PS_FAULT_CHANNEL_SWAP,  /* two masks of as many rows */

    /* Left to the link's receiver. */
    PS_FAULT_SLOT_ORDER, /* a mask of rows whose words, once cut by the clock, are reversed */
    PS_FAULT_FORMAT,     /* LVDS: the enum ps_format sent. eDP: the bits per colour sent */
    PS_FAULT_SCRAMBLER,  /* the seed used, or 0 for no scrambling */
    PS_FAULT_PAIR_STUCK  /* a row, which the receiver does without if it can */
};

struct ps_fault {
    enum ps_fault_kind kind;
    int a, b;
};

enum { PS_MAX_FAULTS = 2 };

/* Faults that act together. All zeros is none. */
struct ps_faults {
    size_t count;
    struct ps_fault items[PS_MAX_FAULTS];
};

/* The first fault of that kind, or NULL. */
static inline const struct ps_fault *ps_faults_find(const struct ps_faults *faults,
                                                    enum ps_fault_kind kind)
{
    for (size_t i = 0; i < faults->count; i++) {
        if (faults->items[i].kind == kind) {
            return &faults->items[i];
        }
    }
    return NULL;
}

#endif
