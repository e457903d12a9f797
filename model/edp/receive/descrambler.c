/* Dummy symbols are constant, so on the wire they show the key stream itself: the XOR of
 * neighbours cancels their value, and two such differences tell the place in the sequence. */
#include "edp/receive/descrambler.h"

#include "edp/scrambler.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    RUN = 12,         /* constant symbols: 72 bits more than it takes to find a place */
    SURE_MARGIN = 16, /* zero bytes more with one seed than with the other */
    NOT_FOUND = -1,
    UNSCRAMBLED = -2
};

_Static_assert((int)PS_EDP_WINDOW <= (int)PS_SCRAMBLER_RUN, "keys must cover the window");

static const uint8_t *no_keys(void)
{
    static uint8_t zeros[PS_EDP_WINDOW];
    return zeros;
}

static uint16_t place_of_differences[1 << 16];
static uint8_t inverted_byte[256]; /* what a data symbol becomes when P and N are exchanged */

static unsigned differences(const uint8_t *bytes)
{
    return (unsigned)(bytes[0] ^ bytes[1]) << 8 | (unsigned)(bytes[1] ^ bytes[2]);
}

static void fill_tables(void)
{
    const uint8_t *keys = NULL;
    for (unsigned place = 0; place < PS_SCRAMBLER_PERIOD; place++, keys++) {
        if (place % (PS_SCRAMBLER_RUN / 2) == 0) {
            keys = ps_scrambler_keys(PS_SEED_STANDARD, place);
        }
        place_of_differences[differences(keys)] = (uint16_t)place;
    }
    const struct ps_code_tables *code = ps_code_tables();
    for (unsigned byte = 0; byte < sizeof inverted_byte; byte++) {
        inverted_byte[byte] = (uint8_t)code->decoded[code->groups[0][byte] ^ (PS_CODE_GROUPS - 1)];
    }
}

/* Places count from the key that the standard seed starts with. */
static int place_of_keys(const uint8_t *keys)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
    return place_of_differences[differences(keys)];
}

void ps_edp_descrambler_init(struct ps_edp_descrambler *descrambler,
                             const struct ps_edp_judge *judge)
{
    const struct ps_receiver_options *options = judge->options;
    const struct ps_fault *fault = ps_faults_find(judge->faults, PS_FAULT_SCRAMBLER);
    uint16_t seed = options->scrambler_seed;
    if (fault) {
        seed = (uint16_t)fault->a;
    } else if (seed == 0 && options->panel) {
        seed = options->panel->config.scrambler_seed;
    }
    *descrambler = (struct ps_edp_descrambler){
        .off = options->wire.stage == PS_STAGE_FRAMED || (fault && seed == 0),
        .seed = seed ? seed : PS_SEED_STANDARD,
        .seed_is_sure = seed != 0,
    };
}

const uint8_t *ps_edp_descrambler_keys(const struct ps_edp_descrambler *descrambler, uint64_t word)
{
    return descrambler->off ? no_keys()
                            : ps_scrambler_keys(descrambler->seed, descrambler->phase + word);
}

/* How many symbols of a lane the same run of keys covers. */
static size_t reach(const struct ps_edp_probe *probe, unsigned lane)
{
    size_t count = 0;
    for (; count < PS_EDP_PROBE_SYMBOLS; count++) {
        const unsigned mark = probe->marks[lane][count];
        if (mark & PS_EDP_MARK_UNLOCKED ||
            (mark && probe->bytes[lane][count] == (PS_EDP_SR & 255))) {
            break;
        }
    }
    return count;
}

/* Whether the keys turn RUN data symbols in a row into one value. */
static bool has_run(const uint8_t *bytes, const uint8_t *marks, const uint8_t *keys, size_t count)
{
    unsigned run = 0;
    unsigned value = 0;
    for (size_t i = 0; i < count && run < RUN; i++) {
        const unsigned plain = bytes[i] ^ keys[i];
        run = marks[i] ? 0 : plain == value ? run + 1 : 1;
        value = plain;
    }
    return run == RUN;
}

/* The place of the key of bytes[0]. Training symbols are never scrambled, and so say nothing. */
static int find_place(const uint8_t *bytes, const uint8_t *marks, size_t count)
{
    for (size_t i = 0; i + RUN <= count; i++) {
        const bool training = bytes[i] == PS_EDP_D10_2 || bytes[i] == PS_EDP_D30_3;
        if (!training && has_run(bytes + i, marks + i, no_keys(), RUN)) {
            return UNSCRAMBLED;
        }
        const int place = place_of_keys(bytes + i);
        if (has_run(bytes + i, marks + i, ps_scrambler_keys(PS_SEED_STANDARD, (uint64_t)place),
                    RUN)) {
            return (place + PS_SCRAMBLER_PERIOD - (int)i) % PS_SCRAMBLER_PERIOD;
        }
    }
    return NOT_FOUND;
}

static bool is_inverted(const struct ps_edp_probe *probe, unsigned lane, size_t count)
{
    uint8_t bytes[PS_EDP_PROBE_SYMBOLS];
    for (size_t i = 0; i < count; i++) {
        bytes[i] = inverted_byte[probe->bytes[lane][i]];
    }
    return find_place(bytes, probe->marks[lane], count) >= 0;
}

static uint16_t other_seed(uint16_t seed)
{
    return seed == PS_SEED_STANDARD ? PS_SEED_ALTERNATE : PS_SEED_STANDARD;
}

/* Without dummy symbols to go by, Maud, the MSA and stuffing still hold more zeros than chance. */
static int count_zeros(const struct ps_edp_probe *probe, const uint8_t *keys)
{
    enum { SYMBOLS = 64 };
    int zeros = 0;
    for (unsigned lane = 0; lane < probe->lanes; lane++) {
        for (size_t i = 0; i < SYMBOLS; i++) {
            const bool maud = i % 3 == 2 && i < 3 * PS_EDP_VBID_COPIES / probe->lanes;
            const bool zero = !probe->marks[lane][i] && probe->bytes[lane][i] == keys[i];
            zeros += zero ? 1 + maud : 0;
        }
    }
    return zeros;
}

static void choose_seed(struct ps_edp_descrambler *descrambler, const struct ps_edp_probe *probe)
{
    const uint64_t position = descrambler->phase + probe->word;
    const uint8_t *keys = ps_scrambler_keys(descrambler->seed, position);
    const uint8_t *rival = ps_scrambler_keys(other_seed(descrambler->seed), position);
    const size_t count = reach(probe, 0);
    const int place = find_place(probe->bytes[0], probe->marks[0], count);
    int margin = 0;
    if (place == NOT_FOUND) {
        margin = count_zeros(probe, keys) - count_zeros(probe, rival);
    } else if (place == place_of_keys(keys) || place == place_of_keys(rival)) {
        margin = place == place_of_keys(keys) ? SURE_MARGIN : -SURE_MARGIN;
    }
    if (margin < 0) {
        descrambler->seed = other_seed(descrambler->seed);
    }
    descrambler->seed_is_sure = abs(margin) >= SURE_MARGIN;
}

/* Makes `place` the place of the key of `word`. */
static void set_phase(struct ps_edp_descrambler *descrambler, int place, uint64_t word)
{
    const int start = place_of_keys(ps_scrambler_keys(descrambler->seed, word));
    descrambler->phase = (uint64_t)(place + PS_SCRAMBLER_PERIOD - start);
    descrambler->in_step = true;
}

/* Returns whether the state found is a known mistake, which noise would not imitate. */
static bool describe(const struct ps_edp_descrambler *descrambler, int place, uint64_t word,
                     char *text, size_t size)
{
    enum { NEAR = 64 };
    const uint16_t other = other_seed(descrambler->seed);
    const int expected = place_of_keys(ps_edp_descrambler_keys(descrambler, word));
    const int ahead = (place - expected + PS_SCRAMBLER_PERIOD + NEAR) % PS_SCRAMBLER_PERIOD - NEAR;
    if (place == UNSCRAMBLED) {
        snprintf(text, size, "is not scrambled");
    } else if (descrambler->off) {
        snprintf(text, size, "is scrambled, but should not be at this stage");
    } else if (descrambler->since_reset &&
               place == place_of_keys(ps_scrambler_keys(other, descrambler->phase + word))) {
        snprintf(text, size, "is scrambled with seed %04Xh, but the panel uses %04Xh", other,
                 descrambler->seed);
    } else if (ahead <= NEAR) {
        snprintf(text, size,
                 "has its scrambler %s the panel's by %d: the symbol after SR takes the seed, "
                 "and control symbols advance it too",
                 ahead < 0 ? "behind" : "ahead of", abs(ahead));
    } else {
        snprintf(text, size, "has its scrambler out of step with the panel's, which has seed %04Xh",
                 descrambler->seed);
        return false;
    }
    return true;
}

enum evidence { AGREES, SILENT, DISAGREES };

static enum evidence check_lane(struct ps_edp_descrambler *descrambler,
                                const struct ps_edp_judge *judge, const struct ps_edp_probe *probe,
                                unsigned lane)
{
    const uint8_t *bytes = probe->bytes[lane];
    const uint8_t *marks = probe->marks[lane];
    const bool known = descrambler->in_step || descrambler->off;
    if (known && has_run(bytes, marks, ps_edp_descrambler_keys(descrambler, probe->word),
                         PS_EDP_PROBE_SYMBOLS)) {
        return AGREES;
    }
    const size_t count = reach(probe, lane);
    const int place = find_place(bytes, marks, count);
    if (place == NOT_FOUND) {
        if (judge->options->wire.stage != PS_STAGE_WIRE || !is_inverted(probe, lane, count)) {
            return SILENT;
        }
        PS_EDP_ERROR(judge, "edp-polarity", probe->word,
                     "lane%u has good code, but its data descrambles only when inverted", lane);
        return DISAGREES;
    }
    if (!known && place != UNSCRAMBLED) {
        set_phase(descrambler, place, probe->word);
        return AGREES;
    }
    char text[160];
    if (!describe(descrambler, place, probe->word, text, sizeof text) && probe->doubtful) {
        descrambler->in_step = descrambler->since_reset = false;
        return SILENT;
    }
    PS_EDP_ERROR(judge, "edp-scrambler", probe->word, "lane%u %s", lane, text);
    return DISAGREES;
}

bool ps_edp_descrambler_check(struct ps_edp_descrambler *descrambler,
                              const struct ps_edp_judge *judge, const struct ps_edp_probe *probe)
{
    if (probe->after_reset) {
        descrambler->phase = PS_SCRAMBLER_PERIOD - probe->word % PS_SCRAMBLER_PERIOD;
        descrambler->in_step = descrambler->since_reset = true;
    }
    if (descrambler->since_reset && !descrambler->seed_is_sure && !descrambler->off) {
        choose_seed(descrambler, probe);
    }
    bool agrees = false;
    bool disagrees = false;
    for (unsigned lane = 0; lane < probe->lanes; lane++) {
        const enum evidence evidence = check_lane(descrambler, judge, probe, lane);
        agrees |= evidence == AGREES;
        disagrees |= evidence == DISAGREES;
    }
    descrambler->failed = disagrees || (descrambler->failed && !agrees && !probe->after_reset);
    if (!descrambler->failed && descrambler->since_reset && !descrambler->off) {
        ps_screen_report(judge->screen)->scrambler_seed = descrambler->seed;
    }
    return !descrambler->failed && (descrambler->in_step || descrambler->off);
}
