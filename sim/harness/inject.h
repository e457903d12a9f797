/* Faults put between the pins and the judges on purpose, to see the checks and reports work. */
#ifndef SIM_HARNESS_INJECT_H
#define SIM_HARNESS_INJECT_H

#include "panelsim/error.h"
#include "panelsim/link.h"

enum injection_kind { INJECT_FLIP, INJECT_SLIP, INJECT_INVERT, INJECT_STUCK, INJECT_SWAP };

struct injection {
    enum injection_kind kind;
    unsigned pair, other_pair;
    uint64_t bit_time; /* of a flip or the start of a slip, from the end of reset */
    unsigned carry;    /* the bit that a slip holds back */
};

bool injection_parse(struct injection *injection, const char *text, const struct ps_wire *wire,
                     struct ps_error *error);

/* Applies it to a block of `bits`-bit words that starts at `bit_time`. */
void injection_apply(struct injection *injection, struct ps_block *block, unsigned bits,
                     uint64_t bit_time);

#endif
