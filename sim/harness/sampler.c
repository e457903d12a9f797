#include "harness/sampler.h"

#include "base/numbers.h"

#include <string.h>

enum { LVDS_CLOCK_WORD = 0x63 };

#define EVERY_BYTE 0x0101010101010101U

void sampler_restart(struct sampler *sampler)
{
    sampler->bit_time = 0;
    sampler->fault.bit_time = NEVER;
    for (size_t i = 0; i < sampler->pair_count; i++) {
        sampler->pairs[i].started_at = sampler->pairs[i].n_leg.width != 0 ? NEVER : 0;
    }
}

/* Eight samples of one bit, each at the bottom of a byte. */
static uint64_t eight_samples(const uint8_t *row, unsigned shift)
{
    uint64_t bytes = 0;
    memcpy(&bytes, row, sizeof bytes);
    return bytes >> shift & EVERY_BYTE;
}

/* The same as a byte, the first sample on top: the product moves bit 8k to bit 63 - k. */
static unsigned gather(const uint8_t *row, unsigned shift)
{
    return (unsigned)(eight_samples(row, shift) * 0x8040201008040201U >> 56);
}

static void take_serial(const uint8_t *row, unsigned shift, unsigned bits, size_t count,
                        uint16_t *words)
{
    if (bits <= 8) {
        for (size_t i = 0; i < count; i++, row += bits) {
            words[i] = (uint16_t)(gather(row, shift) >> (8 - bits));
        }
    } else {
        for (size_t i = 0; i < count; i++, row += bits) {
            words[i] = (uint16_t)(gather(row, shift) << (bits - 8) | gather(row + bits - 8, shift));
        }
    }
}

static bool legs_differ_throughout(const uint8_t *p, unsigned p_shift, const uint8_t *n,
                                   unsigned n_shift, size_t samples)
{
    uint64_t differ = EVERY_BYTE;
    for (size_t i = 0; i + 8 <= samples; i += 8) {
        differ &= eight_samples(p + i, p_shift) ^ eight_samples(n + i, n_shift);
    }
    for (size_t i = samples & ~(size_t)7; i < samples; i++) {
        differ &= ~(uint64_t)1 | (uint64_t)(p[i] >> p_shift ^ n[i] >> n_shift);
    }
    return differ == EVERY_BYTE;
}

static bool legs_low_throughout(const uint8_t *p, unsigned p_shift, const uint8_t *n,
                                unsigned n_shift, size_t samples)
{
    uint64_t high = 0;
    for (size_t i = 0; i < samples; i += 8) { /* stale samples past the end only cost time */
        high |= eight_samples(p + i, p_shift) | eight_samples(n + i, n_shift);
    }
    return high == 0;
}

static void check_legs(struct sampler *sampler, struct sampled_pair *pair, bool unused,
                       size_t samples)
{
    const uint8_t *p_row = sampler->rows[pair->words[0].taps[0]];
    const uint8_t *n_row = sampler->rows[pair->n_leg.taps[0]];
    const unsigned p_shift = pair->words[0].shift;
    const unsigned n_shift = pair->n_leg.shift;
    if (pair->started_at != NEVER ? legs_differ_throughout(p_row, p_shift, n_row, n_shift, samples)
                                  : legs_low_throughout(p_row, p_shift, n_row, n_shift, samples)) {
        return;
    }
    for (size_t i = 0; i < samples; i++) {
        const unsigned p = p_row[i] >> p_shift & 1U;
        const unsigned n = n_row[i] >> n_shift & 1U;
        const uint64_t time = sampler->bit_time + i;
        if (p != n && !unused) {
            pair->started_at = PS_MIN(pair->started_at, time);
        } else if (!p && !n && (pair->started_at == NEVER || sampler->may_go_quiet)) {
            pair->started_at = NEVER;
        } else if (time < sampler->fault.bit_time) {
            sampler->fault = (struct leg_fault){time, pair->name, p, n, unused};
        }
    }
}

/* ORs the field, moved up by `up` bits, into every `stride`th word. */
static inline void add_field(const struct sampler *sampler, const struct tapped_field *field,
                             unsigned up, size_t clocks, size_t stride, uint16_t *restrict words)
{
    const uint8_t *restrict low = sampler->rows[field->taps[0]];
    const uint8_t *restrict middle = sampler->rows[field->taps[1]];
    const uint8_t *restrict high = sampler->rows[field->taps[2]];
    const unsigned shift = field->shift;
    const unsigned mask = (1U << field->width) - 1;
    for (size_t i = 0; i < clocks; i++) {
        const unsigned bytes = (unsigned)high[i] << 16 | (unsigned)middle[i] << 8 | low[i];
        words[i * stride] |= (uint16_t)((bytes >> shift & mask) << up);
    }
}

static void take_parallel(const struct sampler *sampler, const struct sampled_pair *pair,
                          size_t count, uint16_t *words)
{
    if (pair->words[0].width == 0) {
        for (size_t i = 0; i < count; i++) {
            words[i] = LVDS_CLOCK_WORD;
        }
        return;
    }
    const size_t stride = sampler->words_per_clock;
    const bool bytes = pair->k_flags[0].width != 0;
    memset(words, 0, count * sizeof *words);
    for (size_t i = 0; i < stride; i++) {
        add_field(sampler, &pair->words[i], 0, count / stride, stride, words + i);
        if (bytes) {
            add_field(sampler, &pair->k_flags[i], 8, count / stride, stride, words + i);
        }
    }
    for (size_t i = 0; sampler->lsb_first && !bytes && i < count; i++) {
        words[i] = (uint16_t)ps_reverse_bits(words[i], sampler->wire.bits);
    }
}

void sampler_take(struct sampler *sampler, size_t words, struct ps_block *block)
{
    const unsigned bits = sampler->wire.bits;
    block->count = words;
    for (size_t i = 0; i < sampler->pair_count; i++) {
        struct sampled_pair *pair = &sampler->pairs[i];
        const bool unused = i >= sampler->wire.pairs;
        if (pair->n_leg.width != 0) {
            check_legs(sampler, pair, unused, words * bits);
        }
        if (!sampler->serial) {
            take_parallel(sampler, pair, words, block->words[i]);
        } else if (!unused) {
            take_serial(sampler->rows[pair->words[0].taps[0]], pair->words[0].shift, bits, words,
                        block->words[i]);
        }
    }
    sampler->bit_time += words * bits;
}

static bool is_high(const struct sampler *sampler, const struct tapped_field *leg)
{
    return leg->width != 0 && (*sampler->taps[leg->taps[0]] >> leg->shift & 1U);
}

const char *sampler_loud_pair(const struct sampler *sampler)
{
    for (size_t i = 0; sampler->serial && i < sampler->pair_count; i++) {
        const struct sampled_pair *pair = &sampler->pairs[i];
        if (is_high(sampler, &pair->words[0]) || is_high(sampler, &pair->n_leg)) {
            return pair->name;
        }
    }
    return NULL;
}
