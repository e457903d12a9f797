#include "waveform/symbols.h"

#include "edp/code.h"
#include "edp/scrambler.h"

#include <stdio.h>

enum { GROUP_BITS = 10, GROUP_MASK = 0x3ff };

/* The table's entry for the group that ends in this word. */
static unsigned decode_group(struct symbol_reader *reader, unsigned word)
{
    const uint16_t *decoded = ps_code_tables()->decoded;
    reader->history = reader->history << GROUP_BITS | (word & GROUP_MASK);
    for (unsigned lag = 0; reader->unaligned && lag < GROUP_BITS; lag++) {
        if ((decoded[reader->history >> lag & GROUP_MASK] & PS_CODE_SYMBOL_MASK) == PS_EDP_BS) {
            reader->lag = lag;
        }
    }
    return decoded[reader->history >> reader->lag & GROUP_MASK];
}

struct symbol symbol_read(struct symbol_reader *reader, unsigned word)
{
    const unsigned entry = reader->stage == PS_STAGE_WIRE ? decode_group(reader, word) : word;
    const unsigned symbol = entry & PS_CODE_SYMBOL_MASK;
    const uint8_t key = *ps_scrambler_keys(reader->seed, reader->key_position);
    reader->key_position = symbol == PS_EDP_SR ? 0 : reader->key_position + 1;
    reader->has_key |= symbol == PS_EDP_SR;
    if (reader->stage == PS_STAGE_WIRE && entry == 0) {
        return (struct symbol){SYMBOL_INVALID, 0};
    }
    if (symbol & PS_WORD_K) {
        reader->starts = symbol == PS_EDP_SS ? reader->starts + 1 : 0;
        return (struct symbol){SYMBOL_CONTROL, (uint8_t)symbol};
    }
    if (!reader->has_key) {
        return (struct symbol){SYMBOL_RAW, (uint8_t)symbol};
    }
    return (struct symbol){reader->starts == 2 ? SYMBOL_MSA : SYMBOL_DATA, (uint8_t)(symbol ^ key)};
}

void symbol_name(struct symbol symbol, char *name, size_t size)
{
    const bool control = symbol.kind == SYMBOL_CONTROL;
    const char *known = control ? ps_edp_symbol_name(PS_WORD_K | symbol.byte) : NULL;
    if (known || symbol.kind == SYMBOL_INVALID) {
        snprintf(name, size, "%s", known ? known : "invalid");
    } else if (control || symbol.kind == SYMBOL_RAW) {
        snprintf(name, size, "%c%d.%d", control ? 'K' : 'D', symbol.byte & 31, symbol.byte >> 5);
    } else {
        snprintf(name, size, "%s%02x", symbol.kind == SYMBOL_MSA ? "MSA " : "", symbol.byte);
    }
}
