#include "harness/delay.h"

#include "base/numbers.h"

#include <string.h>

static void add_probe(struct probes *probes, size_t place, const uint16_t words[PS_MAX_PAIRS])
{
    if (probes->count == MAX_PROBES ||
        (probes->count > 0 && probes->places[probes->count - 1] == place)) {
        return;
    }
    for (unsigned pair = 0; pair < probes->pairs; pair++) {
        probes->words[pair][probes->count] = words[pair];
    }
    probes->places[probes->count++] = place;
}

void probes_collect(struct probes *probes, struct ps_transmitter *transmitter, size_t span,
                    const struct ps_wire *modelled, const struct ps_wire *sampled)
{
    *probes = (struct probes){.pairs = sampled->pairs, .bits = sampled->bits};
    int rows[PS_MAX_PAIRS] = {0};
    for (unsigned pair = 0; pair < probes->pairs; pair++) {
        rows[pair] = ps_wire_find_pair(modelled, sampled->names[pair]);
    }
    uint16_t previous[PS_MAX_PAIRS] = {0};
    struct ps_block block;
    for (size_t place = 0; place < span && ps_transmitter_next(transmitter, &block);) {
        for (size_t i = 0; i < block.count && place < span; i++, place++) {
            uint16_t words[PS_MAX_PAIRS] = {0};
            for (unsigned pair = 0; pair < probes->pairs; pair++) {
                words[pair] = rows[pair] >= 0 ? block.words[rows[pair]][i] : 0;
            }
            if (place == 0 || memcmp(words, previous, sizeof words) != 0) {
                add_probe(probes, place - (place > 0), place > 0 ? previous : words);
                add_probe(probes, place, words);
            }
            memcpy(previous, words, sizeof words);
        }
    }
}

static bool all_match(const struct probes *probes, uint16_t *const rows[], uint64_t delay)
{
    for (size_t i = 0; i < probes->count; i++) {
        for (unsigned pair = 0; pair < probes->pairs; pair++) {
            const uint16_t *at = rows[pair] + delay / probes->bits + probes->places[i];
            if (shifted_word(at, probes->bits, (unsigned)(delay % probes->bits)) !=
                probes->words[pair][i]) {
                return false;
            }
        }
    }
    return true;
}

/* A pair counts as it is or inverted, whichever matches better. */
static size_t count_matches(const struct probes *probes, uint16_t *const rows[], uint64_t delay)
{
    const unsigned shift = (unsigned)(delay % probes->bits);
    const unsigned all = (1U << probes->bits) - 1;
    size_t total = 0;
    for (unsigned pair = 0; pair < probes->pairs; pair++) {
        const uint16_t *start = rows[pair] + delay / probes->bits;
        size_t plain = 0;
        size_t inverted = 0;
        for (size_t i = 0; i < probes->count; i++) {
            const unsigned difference =
                shifted_word(start + probes->places[i], probes->bits, shift) ^
                probes->words[pair][i];
            plain += difference == 0;
            inverted += difference == all;
        }
        total += PS_MAX(plain, inverted);
    }
    return total;
}

bool find_delay(const struct probes *probes, uint16_t *const rows[], size_t max_delay,
                unsigned step, uint64_t *delay)
{
    const uint64_t end = (uint64_t)max_delay * probes->bits;
    for (*delay = 0; *delay < end; *delay += step) {
        if (all_match(probes, rows, *delay)) {
            return true;
        }
    }
    size_t best = 0;
    *delay = 0;
    for (uint64_t candidate = 0; candidate < end; candidate += step) {
        const size_t matches = count_matches(probes, rows, candidate);
        if (matches > best) {
            best = matches;
            *delay = candidate;
        }
    }
    return best * 8 >= probes->count * probes->pairs;
}
