#include "harness/inject.h"

#include "base/numbers.h"
#include "base/parse.h"

#include <stdio.h>
#include <string.h>

static bool find_pair(const struct ps_wire *wire, const char *name, unsigned *pair)
{
    const int row = ps_wire_find_pair(wire, name);
    *pair = (unsigned)row;
    return row >= 0;
}

bool injection_parse(struct injection *injection, const char *text, const struct ps_wire *wire,
                     struct ps_error *error)
{
    static const char *const names[] = {"flip", "slip", "invert", "stuck", "swap"};
    char name[8] = "";
    char pair[PS_PAIR_NAME_SIZE] = "";
    char last[24] = "";
    const int parts = sscanf(text, "%7[^:]:%11[^:]:%23s", name, pair, last);
    size_t kind = 0;
    while (kind < PS_COUNT(names) && strcmp(name, names[kind]) != 0) {
        kind++;
    }
    *injection = (struct injection){.kind = (enum injection_kind)kind};
    bool ok = kind < PS_COUNT(names) && find_pair(wire, pair, &injection->pair);
    if (kind == INJECT_SWAP) {
        ok = ok && find_pair(wire, last, &injection->other_pair);
    } else if (kind == INJECT_FLIP || kind == INJECT_SLIP) {
        ok = ok && ps_parse_unsigned(last, 0, UINT64_MAX, &injection->bit_time);
    } else {
        ok = ok && parts == 2;
    }
    if (!ok) {
        ps_error_set(error,
                     "--inject takes flip:PAIR:BIT, slip:PAIR:BIT, invert:PAIR, stuck:PAIR or "
                     "swap:PAIR:PAIR, not '%s'. BIT counts bit times from reset. The pairs are",
                     text);
        for (unsigned i = 0; i < wire->pairs; i++) {
            ps_error_append(error, " %s", wire->names[i]);
        }
    }
    return ok;
}

void injection_apply(struct injection *injection, struct ps_block *block, unsigned bits,
                     uint64_t bit_time)
{
    const unsigned all = (1U << bits) - 1;
    uint16_t *words = block->words[injection->pair];
    for (size_t i = 0; i < block->count; i++, bit_time += bits) {
        const unsigned word = words[i];
        const bool reached = bit_time + bits > injection->bit_time;
        unsigned changed = word;
        if (injection->kind == INJECT_FLIP && reached && bit_time <= injection->bit_time) {
            changed ^= 1U << (bits - 1) >> (injection->bit_time - bit_time);
        } else if (injection->kind == INJECT_SLIP) {
            changed = reached ? word >> 1 | injection->carry << (bits - 1) : word;
            injection->carry = word & 1U;
        } else if (injection->kind == INJECT_INVERT) {
            changed ^= all;
        } else if (injection->kind == INJECT_STUCK) {
            changed = 0;
        } else if (injection->kind == INJECT_SWAP) {
            changed = block->words[injection->other_pair][i];
            block->words[injection->other_pair][i] = (uint16_t)word;
        }
        words[i] = (uint16_t)changed;
    }
}
