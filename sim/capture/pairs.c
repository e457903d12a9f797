#include "capture/pairs.h"

#include <string.h>

unsigned clock_pairs(const struct ps_link *link)
{
    unsigned set = 0;
    for (unsigned i = 0; ps_link_pair_name(link, i); i++) {
        set |= (strstr(ps_link_pair_name(link, i), "_clk") ? 1U : 0U) << i;
    }
    return set;
}

/* The set of all pairs up to the highest of this one. */
static unsigned filled(unsigned set)
{
    unsigned all = 0;
    while (all < set) {
        all = all << 1 | 1;
    }
    return all;
}

unsigned usable_pairs(const struct ps_link *link, unsigned set)
{
    if (clock_pairs(link) == 0) {
        return set > 3 ? 0xf : filled(set | 1);
    }
    const unsigned second = set >> PAIRS_PER_CHANNEL;
    const unsigned channel = filled(((set | second) & ((1U << PAIRS_PER_CHANNEL) - 1)) | 0xf);
    return second != 0 ? channel | channel << PAIRS_PER_CHANNEL : channel;
}

unsigned pairs_for(const struct ps_link *link, unsigned lanes, unsigned bpc)
{
    if (clock_pairs(link) == 0) {
        return usable_pairs(link, (1U << lanes) - 1);
    }
    return usable_pairs(link, 1U << bpc / 2 | (lanes > 1 ? 1U << PAIRS_PER_CHANNEL : 0));
}

unsigned pairs_by_count(const struct ps_link *link, unsigned count)
{
    for (unsigned lanes = 1; lanes <= 4; lanes *= 2) {
        for (unsigned bpc = 6; bpc <= 10; bpc += 2) {
            if (count_pairs(pairs_for(link, lanes, bpc)) == count) {
                return pairs_for(link, lanes, bpc);
            }
        }
    }
    return 0;
}

unsigned word_bits_for(const struct ps_link *link, unsigned width)
{
    const unsigned bits = ps_link_word_bits(link);
    if (width == 1 || width == bits) {
        return bits;
    }
    for (unsigned symbols = 1; symbols <= 4 && clock_pairs(link) == 0; symbols *= 2) {
        if (width == symbols * bits || width == symbols * 9) {
            return width / symbols;
        }
    }
    return 0;
}
