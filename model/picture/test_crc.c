/* TEST_CRC: polynomial P = x^16 + x^15 + x^2 + 1, top bit first, each sample at the top of 16 bits.
 * tests/model/picture/test_crc_test.c holds this to the bit-serial definition. */
#include "base/numbers.h"
#include "link/batch.h"
#include "panelsim/picture.h"

#include <string.h>

/* P^64 = x^1024 + x^960 + x^128 + 1, and a sample is 16 bits. Dividing by that multiple of P so
 * takes only XORs of whole samples, 4, 56 and 64 apart, and leaves a remainder of 64 samples. */
enum { NEAR = 4, FAR = 56, REMAINDER = 64, LONGEST_QUOTIENT = 2048 };

/* Three 16-bit fields, red lowest. */
typedef uint64_t triple;

static triple samples_of(ps_pixel pixel)
{
    const triple wide = pixel;
    return (wide >> 14 & 0xffc0) | (wide << 12 & 0xffc00000) | (wide << 38 & 0xffc000000000);
}

static triple each(triple field)
{
    return field * 0x100010001U;
}

/* Sixteen shifts of each register. P = (x + 1)(x^15 + x + 1): modulo the second factor x^16 is
 * x^2 + x, and modulo the first a register keeps its parity. */
static triple shift_16(triple value)
{
    const triple overflow = (value >> 13 & each(7)) ^ (value >> 14 & each(3));
    const triple low = (value & each(0x1fff)) << 2 ^ (value & each(0x3fff)) << 1;
    triple parity = value ^ overflow;
    for (unsigned shift = 8; shift > 0; shift /= 2) {
        parity ^= parity >> shift;
    }
    return low ^ overflow ^ overflow << 1 ^ (parity & each(1)) * 0x8003;
}

/* Takes `length` pixels, a multiple of NEAR, and REMAINDER more. */
PS_VECTORIZED static triple divide(triple crc, const ps_pixel *restrict pixels, size_t length)
{
    triple terms[REMAINDER + LONGEST_QUOTIENT + REMAINDER];
    triple *quotient = terms + REMAINDER;
    memset(terms, 0, REMAINDER * sizeof *terms);
    terms[0] = crc; /* reaches the first sample and no other */
    /* Compilers vectorize at -O2 only where the count is a known multiple. */
    for (size_t i = 0; i < length / NEAR * NEAR; i++) {
        quotient[i] = samples_of(pixels[i]) ^ terms[i + REMAINDER - NEAR] ^
                      terms[i + REMAINDER - FAR] ^ terms[i];
    }
    triple *at = quotient + length;
    memset(at, 0, REMAINDER * sizeof *at);
    crc = 0;
    for (int i = 0; i < REMAINDER; i++) {
        crc = shift_16(crc ^ samples_of(pixels[length + (size_t)i]) ^ at[i - NEAR] ^ at[i - FAR] ^
                       at[i - REMAINDER]);
    }
    return crc;
}

void ps_test_crc_update(uint16_t crc[3], const ps_pixel *pixels, size_t count)
{
    triple state = crc[0] | (triple)crc[1] << 16 | (triple)crc[2] << 32;
    size_t done = 0;
    while (count - done > REMAINDER) {
        const size_t length = PS_MIN((count - done - REMAINDER) / NEAR * NEAR, LONGEST_QUOTIENT);
        state = divide(state, pixels + done, length);
        done += length + REMAINDER;
    }
    for (; done < count; done++) {
        state = shift_16(state ^ samples_of(pixels[done]));
    }
    for (unsigned color = 0; color < 3; color++) {
        crc[color] = (uint16_t)(state >> 16 * color);
    }
}

void ps_picture_test_crc(const struct ps_picture *picture, uint16_t crc[3])
{
    memset(crc, 0, 3 * sizeof *crc);
    ps_test_crc_update(crc, picture->pixels, (size_t)picture->width * picture->height);
}
