/* Undoes faults of the wiring on the words of a stream. */
#ifndef MODEL_DIAGNOSE_REWIRE_H
#define MODEL_DIAGNOSE_REWIRE_H

#include "link/fault.h"
#include "panelsim/link.h"

enum { PS_MAX_DELAY_WORDS = 40 };

/* A late row is put right by delaying the others. The arrays go by the row as captured. */
struct ps_rewire {
    unsigned pairs, bits;
    bool changes_words;
    unsigned inverted, reversed;        /* masks */
    unsigned delay[PS_MAX_PAIRS];       /* bits */
    unsigned destination[PS_MAX_PAIRS]; /* row */
    size_t priming;                     /* words that are still to go out quiet */
    uint16_t history[PS_MAX_PAIRS][PS_MAX_DELAY_WORDS];
};

void ps_rewire_init(struct ps_rewire *rewire, const struct ps_wire *wire,
                    const struct ps_faults *faults);

/* The block with the faults undone: `block` itself, or `scratch`. */
const struct ps_block *ps_rewire_block(struct ps_rewire *rewire, const struct ps_block *block,
                                       struct ps_block *scratch);

/* The mask of the rows that a fault concerns. */
unsigned ps_fault_rows(const struct ps_fault *fault, unsigned pairs);

#endif
