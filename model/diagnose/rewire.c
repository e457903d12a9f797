#include "diagnose/rewire.h"

#include "base/numbers.h"

#include <string.h>

unsigned ps_fault_rows(const struct ps_fault *fault, unsigned pairs)
{
    switch (fault->kind) {
    case PS_FAULT_PAIR_SWAP:
        return 1U << fault->a | 1U << fault->b;
    case PS_FAULT_TWIN_SWAP:
        return (1U << fault->a | 1U << fault->b) * (1U << pairs / 2 | 1U);
    case PS_FAULT_CHANNEL_SWAP:
        return (unsigned)(fault->a | fault->b);
    case PS_FAULT_PAIR_STUCK:
        return 1U << fault->a;
    case PS_FAULT_FORMAT:
    case PS_FAULT_SCRAMBLER:
        return (1U << pairs) - 1;
    default:
        return (unsigned)fault->a;
    }
}

/* Exchanges the lowest row of each mask, then the next of each, and so on. */
static void exchange(struct ps_rewire *rewire, unsigned rows, unsigned others)
{
    for (; rows != 0 && others != 0; rows &= rows - 1, others &= others - 1) {
        const unsigned row = (unsigned)__builtin_ctz(rows);
        const unsigned other = (unsigned)__builtin_ctz(others);
        for (unsigned i = 0; i < rewire->pairs; i++) {
            if (rewire->destination[i] == row || rewire->destination[i] == other) {
                rewire->destination[i] ^= row ^ other;
            }
        }
    }
}

static void add_fault(struct ps_rewire *rewire, const struct ps_fault *fault, int late[])
{
    const unsigned twins = 1U << rewire->pairs / 2 | 1U;
    int bits_late = 0;
    switch (fault->kind) {
    case PS_FAULT_PAIR_INVERTED:
        rewire->inverted ^= (unsigned)fault->a;
        break;
    case PS_FAULT_SLOT_SHIFT:
        bits_late = fault->b;
        break;
    case PS_FAULT_CHANNEL_SKEW:
        bits_late = fault->b * (int)rewire->bits;
        break;
    case PS_FAULT_BIT_ORDER:
        rewire->reversed ^= (unsigned)fault->a;
        bits_late = fault->b;
        break;
    case PS_FAULT_PAIR_SWAP:
        exchange(rewire, 1U << fault->a, 1U << fault->b);
        break;
    case PS_FAULT_TWIN_SWAP:
        exchange(rewire, twins << fault->a, twins << fault->b);
        break;
    case PS_FAULT_CHANNEL_SWAP:
        exchange(rewire, (unsigned)fault->a, (unsigned)fault->b);
        break;
    default:
        return;
    }
    rewire->changes_words = true;
    for (unsigned row = 0; row < rewire->pairs; row++) {
        late[row] += (unsigned)fault->a >> row & 1U ? bits_late : 0;
    }
}

void ps_rewire_init(struct ps_rewire *rewire, const struct ps_wire *wire,
                    const struct ps_faults *faults)
{
    *rewire = (struct ps_rewire){.pairs = wire->pairs, .bits = wire->bits};
    int late[PS_MAX_PAIRS] = {0};
    for (unsigned row = 0; row < wire->pairs; row++) {
        rewire->destination[row] = row;
    }
    for (size_t i = 0; i < faults->count; i++) {
        add_fault(rewire, &faults->items[i], late);
    }
    int latest = 0;
    for (unsigned row = 0; row < wire->pairs; row++) {
        latest = PS_MAX(latest, late[row]);
    }
    /* Whole words, so that the rows which were right keep their word boundaries. */
    const int common = (int)(ps_divide_up((unsigned)latest, wire->bits) * wire->bits);
    for (unsigned row = 0; row < wire->pairs; row++) {
        rewire->delay[row] = (unsigned)(common - late[row]);
        rewire->priming = PS_MAX(rewire->priming, ps_divide_up(rewire->delay[row], wire->bits));
    }
}

static void delay_row(struct ps_rewire *rewire, unsigned row, const uint16_t *words, size_t count,
                      uint16_t *delayed)
{
    uint16_t joined[PS_MAX_DELAY_WORDS + PS_BLOCK_WORDS];
    memcpy(joined, rewire->history[row], sizeof rewire->history[row]);
    memcpy(joined + PS_MAX_DELAY_WORDS, words, count * sizeof *words);
    memcpy(rewire->history[row], joined + count, sizeof rewire->history[row]);

    const unsigned bits = rewire->bits;
    const unsigned mask = (1U << bits) - 1;
    const unsigned shift = rewire->delay[row] % bits;
    const uint16_t *earlier = joined + PS_MAX_DELAY_WORDS - rewire->delay[row] / bits - 1;
    if (shift == 0) {
        memcpy(delayed, earlier + 1, count * sizeof *words);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const unsigned both = (unsigned)earlier[i] << bits | (earlier[i + 1] & mask);
        const unsigned unknown = ((unsigned)earlier[i] | earlier[i + 1]) & PS_WORD_UNKNOWN;
        delayed[i] = (uint16_t)((both >> shift & mask) | unknown);
    }
}

/* Of up to 16 bits, by exchanging ever larger groups. */
static uint16_t reverse_word(unsigned word, unsigned bits)
{
    unsigned turned = (word & 0x5555U) << 1 | (word >> 1 & 0x5555U);
    turned = (turned & 0x3333U) << 2 | (turned >> 2 & 0x3333U);
    turned = (turned & 0x0f0fU) << 4 | (turned >> 4 & 0x0f0fU);
    turned = (turned & 0x00ffU) << 8 | turned >> 8;
    return (uint16_t)(turned >> (16 - bits) | (word & PS_WORD_UNKNOWN));
}

const struct ps_block *ps_rewire_block(struct ps_rewire *rewire, const struct ps_block *block,
                                       struct ps_block *scratch)
{
    if (!rewire->changes_words) {
        return block;
    }
    const size_t count = block->count;
    const size_t quiet = PS_MIN(rewire->priming, count);
    for (unsigned row = 0; row < rewire->pairs; row++) {
        uint16_t *words = scratch->words[rewire->destination[row]];
        delay_row(rewire, row, block->words[row], count, words);
        for (size_t i = 0; rewire->inverted >> row & 1U && i < count; i++) {
            words[i] ^= (uint16_t)((1U << rewire->bits) - 1);
        }
        for (size_t i = 0; rewire->reversed >> row & 1U && i < count; i++) {
            words[i] = reverse_word(words[i], rewire->bits);
        }
        memset(words, 0, quiet * sizeof *words);
    }
    rewire->priming -= quiet;
    scratch->count = count;
    return scratch;
}
