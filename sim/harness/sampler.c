#include "harness/sampler.h"

#include "base/numbers.h"
#include "link/batch.h"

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

/* Eight samples of one bit as a byte, the first on top: the product moves bit 8k to bit 63 - k. */
static unsigned gather(const uint8_t *row, unsigned shift)
{
    uint64_t bytes = 0;
    memcpy(&bytes, row, sizeof bytes);
    return (unsigned)((bytes >> shift & EVERY_BYTE) * 0x8040201008040201U >> 56);
}

static void take_serial(const uint8_t *row, unsigned shift, unsigned bits, size_t count,
                        uint16_t *words)
{
    if (bits <= 8) {
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++, row += bits) {
            words[i] = (uint16_t)(gather(row, shift) >> (8 - bits));
        }
    } else {
        for (size_t i = 0; i < count; i++, row += bits) {
            words[i] = (uint16_t)(gather(row, shift) << (bits - 8) | gather(row + bits - 8, shift));
        }
    }
}

/* For each bit of a row of P legs, how it stood to its N leg over a whole block. */
struct leg_summary {
    const uint8_t *p_row, *n_row;
    unsigned rotation; /* that lines the N legs up with the P legs */
    uint8_t always_apart, ever_high;
};

/* Pairs that share their bytes, as on a bus, share a summary. */
static void summarize(struct leg_summary *summary, const uint8_t *p, const uint8_t *n,
                      unsigned rotation, size_t samples)
{
    if (summary->p_row == p && summary->n_row == n && summary->rotation == rotation) {
        return;
    }
    uint8_t apart = UINT8_MAX;
    uint8_t high = 0;
    for (size_t i = 0; i < samples; i++) {
        const uint8_t aligned = (uint8_t)(rotation == 0 ? n[i] : n[i] * 0x101U >> rotation);
        apart &= p[i] ^ aligned;
        high |= p[i] | aligned;
    }
    *summary = (struct leg_summary){p, n, rotation, apart, high};
}

static void check_legs(struct sampler *sampler, struct sampled_pair *pair, bool unused,
                       size_t samples, struct leg_summary *summary)
{
    const uint8_t *p_row = sampler->rows[pair->words[0].taps[0]];
    const uint8_t *n_row = sampler->rows[pair->n_leg.taps[0]];
    const unsigned p_shift = pair->words[0].shift;
    const unsigned n_shift = pair->n_leg.shift;
    summarize(summary, p_row, n_row, (n_shift - p_shift) % 8, samples);
    const unsigned steady =
        pair->started_at != NEVER ? summary->always_apart : ~(unsigned)summary->ever_high;
    if (steady >> p_shift & 1U) {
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
    const uint16_t mask = (uint16_t)((1U << field->width) - 1);
    /* In 16 bits and with products for shifts, so that the compiler does eight at a time. */
    const uint16_t low_factor = (uint16_t)(1U << (8 - shift));
    const uint16_t up_factor = (uint16_t)(1U << up);
    for (size_t i = 0; i < clocks; i++) {
        const uint16_t upper = (uint16_t)((uint16_t)(high[i] << 8 | middle[i]) * low_factor);
        const uint16_t lower = (uint16_t)(low[i] * low_factor) >> 8;
        words[i * stride] |= (uint16_t)(((upper | lower) & mask) * up_factor);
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

static void check_unused_words(struct sampler *sampler, const struct sampled_pair *pair,
                               const uint16_t *words, size_t count)
{
    unsigned any = 0;
    for (size_t i = 0; i < count; i++) {
        any |= words[i];
    }
    for (size_t i = 0; any && i < count && sampler->fault.bit_time == NEVER; i++) {
        if (words[i] != 0) {
            const uint64_t time = sampler->bit_time + i * sampler->wire.bits;
            sampler->fault = (struct leg_fault){time, pair->name, 1, 0, true};
        }
    }
}

static void split_window(struct sampler *sampler, size_t samples)
{
    for (size_t tap = 0; tap < sampler->tap_count; tap++) {
        const unsigned shift = 8 * (unsigned)(sampler->taps[tap] - sampler->window);
        for (size_t i = 0; i < samples; i++) {
            sampler->rows[tap][i] = (uint8_t)(sampler->window_samples[i] >> shift);
        }
    }
}

PS_VECTORIZED void sampler_take(struct sampler *sampler, size_t words, struct ps_block *block)
{
    const unsigned bits = sampler->wire.bits;
    struct leg_summary summary = {0};
    block->count = words;
    if (sampler->window) {
        split_window(sampler, words * bits);
    }
    for (size_t i = 0; i < sampler->pair_count; i++) {
        struct sampled_pair *pair = &sampler->pairs[i];
        const bool unused = i >= sampler->wire.pairs;
        if (pair->n_leg.width != 0) {
            check_legs(sampler, pair, unused, words * bits, &summary);
        }
        if (!sampler->serial) {
            take_parallel(sampler, pair, words, block->words[i]);
            check_unused_words(sampler, pair, block->words[i], unused ? words : 0);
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
