#include "edp/code.h"

#include <pthread.h>

/* The sub-blocks at negative disparity, in octal: abcdei by x, and fghj by y, of Dx.y. */
static const uint8_t six_bits[32] = {047, 035, 055, 061, 065, 051, 031, 070, 071, 045, 025,
                                     064, 015, 054, 034, 027, 033, 043, 023, 062, 013, 052,
                                     032, 072, 063, 046, 026, 066, 016, 056, 036, 053};
static const uint8_t four_bits[8] = {013, 011, 005, 014, 015, 012, 006, 016};
enum { K28_SIX_BITS = 017, ALTERNATE_SEVEN = 007 };

bool ps_code_has_symbol(unsigned symbol)
{
    const unsigned x = symbol & 31;
    const unsigned y = symbol >> 5 & 7;
    const bool control = x == 28 || (y == 7 && (x == 23 || x == 27 || x == 29 || x == 30));
    return symbol < PS_WORD_K || (symbol < PS_CODE_SYMBOLS && control);
}

/* An unbalanced sub-block has two forms, and so have 111000 and 1100, to keep runs short. */
static unsigned encode_sub_block(unsigned form, unsigned width, bool *positive)
{
    unsigned ones = 0;
    for (unsigned bit = 0; bit < width; bit++) {
        ones += form >> bit & 1U;
    }
    const unsigned all = (1U << width) - 1;
    const bool balanced = 2 * ones == width;
    const bool ones_first = form == (all ^ all >> width / 2);
    const unsigned sent = *positive && (!balanced || ones_first) ? form ^ all : form;
    *positive = balanced ? *positive : !*positive;
    return sent;
}

static unsigned encode_sub_blocks(unsigned symbol, bool *positive)
{
    const bool control = symbol & PS_WORD_K;
    const unsigned x = symbol & 31;
    const unsigned y = symbol >> 5 & 7;
    const unsigned first =
        encode_sub_block(control && x == 28 ? K28_SIX_BITS : six_bits[x], 6, positive);
    /* The primary .7 would make five equal bits with e and i. */
    const bool alternate = y == 7 && (control || (first & 3) == (*positive ? 0 : 3));
    return first << 4 | encode_sub_block(alternate ? ALTERNATE_SEVEN : four_bits[y], 4, positive);
}

unsigned ps_code_encode(unsigned symbol, bool *positive)
{
    if (!(symbol & PS_WORD_K) || !*positive) {
        return encode_sub_blocks(symbol, positive);
    }
    /* The two groups of a control symbol are each other's inverse. */
    bool flips = false;
    const unsigned at_negative = encode_sub_blocks(symbol, &flips);
    *positive = !flips;
    return at_negative ^ (PS_CODE_GROUPS - 1);
}

static struct ps_code_tables tables;

static void fill_tables(void)
{
    for (unsigned symbol = 0; symbol < PS_CODE_SYMBOLS; symbol++) {
        for (unsigned before = 0; before < 2 && ps_code_has_symbol(symbol); before++) {
            bool after = before;
            const unsigned group = ps_code_encode(symbol, &after);
            tables.groups[before][symbol] = (uint16_t)group;
            tables.flips[symbol] = after != before;
            tables.decoded[group] |=
                (uint16_t)(symbol | (before ? PS_CODE_AT_POSITIVE : PS_CODE_AT_NEGATIVE) |
                           (after != before ? PS_CODE_FLIPS : 0));
        }
    }
}

const struct ps_code_tables *ps_code_tables(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
    return &tables;
}
