#include "capture/packer.h"

#include "base/numbers.h"
#include "capture/pairs.h"

#include <inttypes.h>

enum { SETTLING_WORDS = 32 };

static void hand_over(struct packer *packer)
{
    if (packer->block.count > 0 && !packer->stopped) {
        packer->stopped = !packer->consume(packer->consumer, &packer->block);
    }
    packer->block.count = 0;
}

/* The words are in the block's next column. `high` is the rows with a leg that was high. */
static void accept_words(struct packer *packer, unsigned high, unsigned unknown)
{
    const unsigned data_rows = ((1U << packer->wire->pairs) - 1) & ~packer->clock_rows;
    if (packer->words == 0 && (unknown & data_rows) == data_rows) {
        packer->skipped++;
        return;
    }
    packer->live_words = high != 0 ? packer->live_words + 1 : 0;
    packer->used_rows |= packer->live_words > SETTLING_WORDS ? high : 0;
    packer->words++;
    if (++packer->block.count == PS_BLOCK_WORDS) {
        hand_over(packer);
    }
}

/* Both legs low on every pair is a quiet link. */
static void check_legs(struct packer *packer, struct pins pins)
{
    const unsigned equal = ~(unsigned)(pins.p ^ pins.n) & packer->n_rows & ~(unsigned)pins.unknown;
    if (equal == 0 || (pins.p | pins.n) == 0 || packer->live_words <= SETTLING_WORDS) {
        return;
    }
    const unsigned row = (unsigned)__builtin_ctz(equal);
    struct ps_position position = ps_nowhere();
    position.word = (int64_t)packer->words;
    ps_findings_add(packer->findings, "capture-legs", PS_SEVERITY_ERROR, position,
                    "both legs of %s are %s in the middle of a bit; N must be the inverse of P",
                    packer->wire->names[row], (unsigned)pins.p >> row & 1U ? "high" : "low");
}

void packer_add_bit(struct packer *packer, struct pins pins)
{
    check_legs(packer, pins);
    packer->bits[packer->bit_count++] = pins;
    if (packer->bit_count < packer->wire->bits) {
        return;
    }
    unsigned high = 0;
    unsigned unknown = 0;
    for (unsigned bit = 0; bit < packer->bit_count; bit++) {
        high |= packer->bits[bit].p | packer->bits[bit].n;
        unknown |= packer->bits[bit].unknown;
    }
    for (unsigned row = 0; row < packer->wire->pairs; row++) {
        unsigned word = 0;
        for (unsigned bit = 0; bit < packer->bit_count; bit++) {
            word = word << 1 | ((unsigned)packer->bits[bit].p >> row & 1U);
        }
        packer->block.words[row][packer->block.count] =
            (uint16_t)(unknown >> row & 1U ? word | PS_WORD_UNKNOWN : word);
    }
    packer->bit_count = 0;
    accept_words(packer, high, unknown);
}

void packer_add_words(struct packer *packer, const struct level *levels, unsigned width,
                      bool lsb_first)
{
    const unsigned bits = packer->wire->bits;
    const uint64_t mask = (1U << bits) - 1;
    const bool reversed = lsb_first && packer->wire->stage == PS_STAGE_WIRE; /* bytes are not */
    for (unsigned sent = 0; sent < width; sent += bits) {
        const unsigned shift = lsb_first ? sent : width - bits - sent;
        unsigned high = 0;
        unsigned unknown = 0;
        for (unsigned row = 0; row < packer->wire->pairs; row++) {
            uint64_t word = levels[row].bits >> shift & mask;
            high |= word != 0 ? 1U << row : 0;
            word = reversed ? ps_reverse_bits(word, bits) : word;
            if (levels[row].unknown >> shift & mask) {
                unknown |= 1U << row;
                word |= PS_WORD_UNKNOWN;
            }
            packer->block.words[row][packer->block.count] =
                packer->supplied_rows >> row & 1U ? CLOCK_WORD : (uint16_t)word;
        }
        accept_words(packer, high, unknown);
    }
}

void packer_finish(struct packer *packer)
{
    hand_over(packer);
    if (packer->skipped > 0) {
        ps_findings_add(packer->findings, "capture-unknown",
                        packer->words > 0 ? PS_SEVERITY_NOTE : PS_SEVERITY_ERROR, ps_nowhere(),
                        "every data pair is X or Z for the first %" PRIu64 " word%s, %s",
                        packer->skipped, packer->skipped == 1 ? "" : "s",
                        packer->words > 0 ? "which the positions leave out" : "and none follows");
    }
}
