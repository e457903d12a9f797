/* Small arithmetic that the whole project shares. */
#ifndef MODEL_BASE_NUMBERS_H
#define MODEL_BASE_NUMBERS_H

#include <stdint.h>

#define PS_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PS_MIN(a, b) ((a) < (b) ? (a) : (b))
#define PS_MAX(a, b) ((a) > (b) ? (a) : (b))

static inline uint64_t ps_divide_up(uint64_t dividend, uint64_t divisor)
{
    return (dividend + divisor - 1) / divisor;
}

static inline uint64_t ps_gcd(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The low `bits` bits of `value` in the opposite order. */
static inline uint64_t ps_reverse_bits(uint64_t value, unsigned bits)
{
    uint64_t reversed = 0;
    for (unsigned i = 0; i < bits; i++) {
        reversed = reversed << 1 | (value >> i & 1U);
    }
    return reversed;
}

#endif
