/* Functional coverage: what a regression shows to the virtual panel and to the sink. The linker's
 * --wrap puts these functions in front of the real ones, so the product carries no probe. */
#include "base/numbers.h"
#include "bringup/bench.h"
#include "edp/code.h"
#include "harness/judge.h"
#include "sink/sink.h"

#include <stdlib.h>
#include <sys/mman.h>

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

enum { LANE_STATUSES = 8, LEVELS = DPCD_MAX_LEVEL + 1, DRIVER_STATUSES = DRIVER_UNPLUGGED + 1 };
enum { LVDS_CHANNELS = 2, LVDS_SLOTS = 7, EDP_SLOTS = 10 };

/* Shared with the regression's jobs, which only ever set these. */
static struct bins {
    bool lvds_slots[PS_FORMAT_COUNT][PS_MAX_PAIRS][LVDS_SLOTS][2];
    bool edp_slots[PS_EDP_MAX_LANES][EDP_SLOTS][2];
    bool groups[PS_EDP_MAX_LANES][PS_CODE_SYMBOLS][2];
    bool lane_statuses[PATTERN_TPS2 + 1][LANE_STATUSES];
    bool alignments[2];
    bool levels[LEVELS][LEVELS];
    bool trained, lock_lost;
    bool driver_statuses[DRIVER_STATUSES];
} * bins;

/* Of this job's stream; NULL if no panel sees it, or if it is damaged on purpose. */
static const struct ps_config *shown;
static bool positive[PS_EDP_MAX_LANES]; /* the running disparities, which start negative */

WRAP(bool, judge, const struct trial *trial, struct outcome *outcome, struct ps_error *error)
{
    const struct request *request = trial->request;
    shown = request->sends_link_pattern || request->expected_error ? NULL : &request->link.config;
    return real_judge(trial, outcome, error);
}

static void see_slots(bool (*slots)[2], unsigned bits, const uint16_t *words, size_t count)
{
    unsigned ones = 0;
    unsigned zeros = 0;
    for (size_t i = 0; i < count; i++) {
        ones |= words[i];
        zeros |= ~(unsigned)words[i];
    }
    for (unsigned slot = 0; slot < bits; slot++) {
        if (zeros >> (bits - 1 - slot) & 1U) {
            slots[slot][0] = true;
        }
        if (ones >> (bits - 1 - slot) & 1U) {
            slots[slot][1] = true;
        }
    }
}

static void see_groups(unsigned lane, const uint16_t *words, size_t count)
{
    const uint16_t *decoded = ps_code_tables()->decoded;
    for (size_t i = 0; i < count; i++) {
        const unsigned entry = decoded[words[i] % PS_CODE_GROUPS];
        bins->groups[lane][entry & PS_CODE_SYMBOL_MASK][positive[lane]] = true;
        positive[lane] ^= (entry & PS_CODE_FLIPS) != 0;
    }
}

/* `actual` is the block that the panel has just been fed. */
WRAP(void, comparer_feed, struct comparer *comparer, const struct ps_block *expected,
     const struct ps_block *actual)
{
    for (unsigned pair = 0; shown && pair < comparer->wire.pairs; pair++) {
        const uint16_t *words = actual->words[pair];
        if (shown->link == &ps_link_edp) {
            see_slots(bins->edp_slots[pair], EDP_SLOTS, words, actual->count);
            see_groups(pair, words, actual->count);
        } else {
            see_slots(bins->lvds_slots[shown->format][pair], LVDS_SLOTS, words, actual->count);
        }
    }
    real_comparer_feed(comparer, expected, actual);
}

WRAP(void, ps_sink_status_read, struct ps_sink *sink)
{
    const unsigned pattern = ps_sink_dpcd(sink, DPCD_PATTERN_SET) & DPCD_PATTERN_MASK;
    for (unsigned lane = 0; pattern <= PATTERN_TPS2 && lane < sink_lane_count(sink); lane++) {
        const unsigned levels = ps_sink_dpcd(sink, DPCD_LANE0_SET + lane);
        bins->lane_statuses[pattern][ps_sink_lane_status(sink, lane)] = true;
        bins->levels[levels % LEVELS][(levels >> 3) % LEVELS] = true;
    }
    if (pattern == PATTERN_TPS2) {
        bins->alignments[ps_sink_lanes_aligned(sink)] = true;
    }
    real_ps_sink_status_read(sink);
}

WRAP(void, ps_sink_lose_lock, struct ps_sink *sink, const char *why)
{
    if (ps_sink_is_trained(sink)) {
        bins->lock_lost = true;
    }
    real_ps_sink_lose_lock(sink, why);
}

WRAP(void, monitor_step, void *context)
{
    const struct bench *bench = context;
    real_monitor_step(context);
    if (bench->partner) {
        bins->driver_statuses[bench_output(bench, OUT_STATUS)] = true;
        if (ps_sink_is_trained(bench->partner->sink)) {
            bins->trained = true;
        }
    }
}

#define PRINT_BIN(seen, kind, format, ...) printf(kind "\t%d\t" format "\n", seen, __VA_ARGS__)

static void print_slots(const char *link, const char *pair, bool (*slots)[2], unsigned count)
{
    for (unsigned i = 0; i < 2 * count; i++) {
        PRINT_BIN(slots[i / 2][i % 2], "slots", "%s %s slot %u at %u", link, pair, i / 2, i % 2);
    }
}

static void print_lvds(enum ps_format format)
{
    const struct ps_config config = {.link = &ps_link_lvds,
                                     .lanes = LVDS_CHANNELS,
                                     .bpc = ps_format_bpc(format),
                                     .format = format};
    const struct ps_wire wire = ps_config_wire(&config, PS_STAGE_WIRE);
    for (unsigned pair = 0; pair < wire.pairs; pair++) {
        print_slots(ps_format_name(format), wire.names[pair], bins->lvds_slots[format][pair],
                    LVDS_SLOTS);
    }
}

static void print_lane(unsigned lane)
{
    const char *pair = ps_link_pair_name(&ps_link_edp, lane);
    print_slots("edp", pair, bins->edp_slots[lane], EDP_SLOTS);
    for (unsigned i = 0; i < 2 * PS_CODE_SYMBOLS; i++) {
        const unsigned symbol = i / 2;
        if (symbol < PS_WORD_K || ps_edp_symbol_name(symbol)) {
            PRINT_BIN(bins->groups[lane][symbol][i % 2], "code groups", "%s %c%u.%u%c", pair,
                      symbol < PS_WORD_K ? 'D' : 'K', symbol & 31U, symbol >> 5 & 7U, "-+"[i % 2]);
        }
    }
}

static void print_training(void)
{
    static const struct {
        unsigned pattern, status;
        const char *name;
    } states[] = {
        {PATTERN_TPS1, 0, "TPS1, no clock"},
        {PATTERN_TPS1, DPCD_CR_DONE, "TPS1, clock recovered"},
        {PATTERN_TPS2, 0, "TPS2, clock lost"},
        {PATTERN_TPS2, DPCD_CR_DONE, "TPS2, clock alone"},
        {PATTERN_TPS2, DPCD_CR_DONE | DPCD_EQ_DONE, "TPS2, equalized without symbol lock"},
        {PATTERN_TPS2, DPCD_CR_DONE | DPCD_SYMBOL_LOCKED, "TPS2, symbol lock without equalization"},
        {PATTERN_TPS2, LANE_STATUSES - 1, "TPS2, done"},
        {0, 0, "checked in video, lock lost"},
        {0, LANE_STATUSES - 1, "checked in video, good"}};
    for (size_t i = 0; i < PS_COUNT(states); i++) {
        PRINT_BIN(bins->lane_statuses[states[i].pattern][states[i].status], "training", "lane: %s",
                  states[i].name);
    }
    PRINT_BIN(bins->alignments[false], "training", "link: %s", "not aligned");
    PRINT_BIN(bins->alignments[true], "training", "link: %s", "aligned");
    PRINT_BIN(bins->trained, "training", "link: %s", "trained");
    PRINT_BIN(bins->lock_lost, "training", "link: %s", "lock lost");
    for (unsigned swing = 0; swing < LEVELS; swing++) {
        for (unsigned emphasis = 0; swing + emphasis < LEVELS; emphasis++) {
            PRINT_BIN(bins->levels[swing][emphasis], "training", "swing %u, pre-emphasis %u", swing,
                      emphasis);
        }
    }
    for (unsigned status = 0; status < DRIVER_STATUSES; status++) {
        PRINT_BIN(bins->driver_statuses[status], "training", "driver: status %u", status);
    }
}

/* Jobs end with _exit(), so only the regression itself comes here. */
static void print_bins(void)
{
    for (unsigned format = PS_FORMAT_VESA_24; format < PS_FORMAT_COUNT; format++) {
        print_lvds((enum ps_format)format);
    }
    for (unsigned lane = 0; lane < PS_EDP_MAX_LANES; lane++) {
        print_lane(lane);
    }
    print_training();
}

__attribute__((constructor)) static void share_bins(void)
{
    FILE *file = tmpfile();
    if (!file || fwrite(&(struct bins){0}, sizeof *bins, 1, file) != 1 || fflush(file) != 0) {
        abort();
    }
    bins = mmap(NULL, sizeof *bins, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0);
    if (bins == MAP_FAILED || fclose(file) != 0 || atexit(print_bins) != 0) {
        abort();
    }
}
