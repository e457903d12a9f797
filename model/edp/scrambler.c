#include "edp/scrambler.h"

#include "panelsim/config.h"

#include <pthread.h>

enum { TAPS = 0x0039 };

uint8_t ps_scrambler_next(uint16_t *state)
{
    unsigned key = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        const unsigned out = *state >> 15;
        *state = (uint16_t)((unsigned)*state << 1 ^ out * TAPS);
        key |= out << bit;
    }
    return (uint8_t)key;
}

/* The register runs through all its states, so the seeds are two places in one sequence. */
static uint8_t keys[PS_SCRAMBLER_PERIOD + PS_SCRAMBLER_RUN];
static size_t alternate_start;

static void fill_keys(void)
{
    uint16_t state = PS_SEED_STANDARD;
    for (size_t i = 0; i < sizeof keys; i++) {
        if (state == PS_SEED_ALTERNATE) {
            alternate_start = i;
        }
        keys[i] = ps_scrambler_next(&state);
    }
}

const uint8_t *ps_scrambler_keys(uint16_t seed, uint64_t position)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_keys);
    const size_t start = seed == PS_SEED_ALTERNATE ? alternate_start : 0;
    return &keys[(start + position) % PS_SCRAMBLER_PERIOD];
}
