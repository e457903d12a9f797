/* Reads the symbols of one 8b/10b lane, for a person. Unlike the virtual panel it judges nothing,
 * and gives an answer for every word. */
#ifndef SIM_WAVEFORM_SYMBOLS_H
#define SIM_WAVEFORM_SYMBOLS_H

#include "panelsim/config.h"

struct symbol {
    enum { SYMBOL_INVALID, SYMBOL_CONTROL, SYMBOL_RAW, SYMBOL_DATA, SYMBOL_MSA } kind : 8;
    uint8_t byte; /* of the last two kinds, descrambled */
};

/* Start with the first three set and the rest 0. */
struct symbol_reader {
    enum ps_stage stage;
    uint16_t seed;
    bool unaligned; /* words may begin anywhere in a symbol, so follow the commas */

    uint32_t history;
    unsigned lag; /* bits from the end of a symbol to the end of the word */
    uint64_t key_position;
    unsigned starts; /* SS symbols since any other control symbol */
    bool has_key;
};

static inline bool link_has_symbols(const struct ps_config *config)
{
    return config->symbol_clock_hz != 0;
}

/* The symbol that ends in this word. It must see every word of the lane. */
struct symbol symbol_read(struct symbol_reader *reader, unsigned word);

/* "BS", "MSA 07", "3f"; before the first SR gives the scrambler's state, "D10.2". */
void symbol_name(struct symbol symbol, char *name, size_t size);

#endif
