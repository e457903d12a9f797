/* The main link's scrambler, x^16 + x^5 + x^4 + x^3 + 1. */
#ifndef MODEL_EDP_SCRAMBLER_H
#define MODEL_EDP_SCRAMBLER_H

#include <stddef.h>
#include <stdint.h>

enum { PS_SCRAMBLER_PERIOD = 65535 /* symbols */, PS_SCRAMBLER_RUN = 4096 };

/* The definition: the key byte for one symbol. Steps the register eight times. */
uint8_t ps_scrambler_next(uint16_t *state);

/* The key bytes of the symbols from `position` on, where 0 follows an SR. PS_SCRAMBLER_RUN of them
 * may be read. `seed` is PS_SEED_STANDARD or PS_SEED_ALTERNATE. */
const uint8_t *ps_scrambler_keys(uint16_t seed, uint64_t position);

#endif
