/* Runs several hypotheses side by side through one replay of the stream. */
#ifndef MODEL_DIAGNOSE_CONTEST_H
#define MODEL_DIAGNOSE_CONTEST_H

#include "diagnose/inquiry.h"

/* Sets the inquiry's survivors and raster: the faults, two at most, under which a whole frame
 * arrives with the fewest errors. These two return false if a replay failed. */
bool ps_race(struct ps_inquiry *inquiry);

/* Why no finalist held. */
struct ps_refutation {
    bool by_line;
    struct ps_line_id line; /* the one that ruled out the last of them */
    unsigned v_total;       /* as that finalist measured it */
};

/* Keeps the finalists that explain the whole stream and leave the fewest findings. */
bool ps_confirm(struct ps_inquiry *inquiry, struct ps_finalists *finalists,
                struct ps_refutation *refutation);

#endif
