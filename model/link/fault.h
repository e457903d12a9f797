/* The faults that the diagnosis tries. */
#ifndef MODEL_LINK_FAULT_H
#define MODEL_LINK_FAULT_H

#include <stddef.h>

/* The comments give the meaning of `a` and `b`. A row is that of a block. */
enum ps_fault_kind {
    /* The wiring: undone on the words, before a link's receiver sees them. */
    PS_FAULT_PAIR_SWAP,     /* two rows */
    PS_FAULT_CHANNEL_SWAP,  /* the upper and lower half of the rows */
    PS_FAULT_PAIR_INVERTED, /* a mask of rows */
    PS_FAULT_BIT_ORDER,     /* a mask of rows */
    PS_FAULT_SLOT_SHIFT,    /* a mask of rows; bit times late, negative if early */
    PS_FAULT_CHANNEL_SKEW,  /* the mask of the late channel's rows; words late */

    /* Undone by the link's receiver. */
    PS_FAULT_FORMAT,    /* LVDS: the enum ps_format sent. eDP: the bits per colour sent */
    PS_FAULT_SCRAMBLER, /* the seed used, or 0 for no scrambling */

    /* These lose information or concern pixels alone: they are applied to the expectation. */
    PS_FAULT_PAIR_STUCK,   /* a row; its level */
    PS_FAULT_TORN_WORD,    /* a mask of pixel bits; the offset of the pixel that they come from */
    PS_FAULT_COLOR_ORDER,  /* which of the permutations */
    PS_FAULT_PICTURE_SHIFT /* pixels to the right; lines down */
};

struct ps_fault {
    enum ps_fault_kind kind;
    int a, b;
};

enum { PS_MAX_FAULTS = 4 };

/* Faults that act together, in the order of their undoing. All zeros is none. */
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
