/* The 8b/10b code of Widmer and Franaszek. Bit `a`, first on the wire, is bit 9 of a group. */
#ifndef MODEL_EDP_CODE_H
#define MODEL_EDP_CODE_H

#include "edp/symbols.h"

enum { PS_CODE_SYMBOLS = 512, PS_CODE_GROUPS = 1024 };

/* True for all data and for the twelve control symbols. */
bool ps_code_has_symbol(unsigned symbol);

/* The definition: the group of such a symbol. `positive` is the running disparity, and moves on. */
unsigned ps_code_encode(unsigned symbol, bool *positive);

/* Flags beside the symbol, which fills the low nine bits. No group of the code decodes to 0. */
enum {
    PS_CODE_SYMBOL_MASK = 0x1ff,
    PS_CODE_AT_NEGATIVE = 0x200, /* may be sent at negative disparity */
    PS_CODE_AT_POSITIVE = 0x400,
    PS_CODE_FLIPS = 0x800 /* changes the running disparity */
};

struct ps_code_tables {
    uint16_t groups[2][PS_CODE_SYMBOLS]; /* at negative and at positive disparity; 0 if none */
    uint8_t flips[PS_CODE_SYMBOLS];
    uint16_t decoded[PS_CODE_GROUPS]; /* symbol and flags */
};

/* Made from ps_code_encode() on first use. */
const struct ps_code_tables *ps_code_tables(void);

/* Bit i is the parity of bits 0 to i: from the flips of 32 symbols, their disparities. */
static inline uint32_t ps_running_parity(uint32_t bits)
{
    bits ^= bits << 1;
    bits ^= bits << 2;
    bits ^= bits << 4;
    bits ^= bits << 8;
    return bits ^ bits << 16;
}

#endif
