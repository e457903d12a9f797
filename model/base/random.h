/* SplitMix64 (Steele, Lea and Flood): a seed gives the same numbers on every machine. */
#ifndef MODEL_BASE_RANDOM_H
#define MODEL_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t ps_random_next(uint64_t *state)
{
    uint64_t value = *state += 0x9e3779b97f4a7c15U;
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9U;
    value = (value ^ value >> 27) * 0x94d049bb133111ebU;
    return value ^ value >> 31;
}

/* A number from `low` to `high`, both included. */
static inline unsigned ps_random_between(uint64_t *state, unsigned low, unsigned high)
{
    return low + (unsigned)(ps_random_next(state) % ((uint64_t)high - low + 1));
}

#endif
