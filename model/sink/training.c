/* Link training: a lane locks only when the pattern that DPCD announces really arrives on it. */
#include "base/numbers.h"
#include "sink/sink.h"

#include <stdio.h>

enum {
    WORD_BITS = 10,
    PATTERN_BITS = TPS2_WORDS * WORD_BITS,
    LOCK_REPEATS = 2 * TPS2_WORDS, /* three periods of TPS2 in all */
    ALL_DONE = DPCD_CR_DONE | DPCD_EQ_DONE | DPCD_SYMBOL_LOCKED
};

/* D10.2; and K28.5-, D11.6, K28.5+, D11.6, six D10.2. The top bit is first on the wire. */
static const uint16_t patterns[][TPS2_WORDS] = {
    [PATTERN_TPS1] = {0x155, 0x155, 0x155, 0x155, 0x155, 0x155, 0x155, 0x155, 0x155, 0x155},
    [PATTERN_TPS2] = {0x0fa, 0x346, 0x305, 0x346, 0x155, 0x155, 0x155, 0x155, 0x155, 0x155}};

/* The same before 8b/10b. */
static const uint16_t byte_patterns[][TPS2_WORDS] = {
    [PATTERN_TPS1] = {0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a},
    [PATTERN_TPS2] = {0x1bc, 0xcb, 0x1bc, 0xcb, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a}};

static unsigned bit_of(const uint16_t *words, unsigned index)
{
    const unsigned word = words[index / WORD_BITS % TPS2_WORDS];
    return word >> (WORD_BITS - 1 - index % WORD_BITS) & 1U;
}

static bool is_rotation_of(const uint16_t *words, enum training_pattern which, bool coded)
{
    const uint16_t *pattern = coded ? patterns[which] : byte_patterns[which];
    for (unsigned offset = 0; offset < PATTERN_BITS; offset += coded ? 1 : WORD_BITS) {
        unsigned same = 0;
        while (same < PATTERN_BITS && bit_of(words, offset + same) == bit_of(pattern, same)) {
            same++;
        }
        if (same == PATTERN_BITS) {
            return true;
        }
    }
    return false;
}

static void watch_word(struct sink_lane *lane, uint16_t word, bool coded)
{
    uint16_t *slot = &lane->recent[lane->words % TPS2_WORDS];
    const bool repeats = lane->words++ >= TPS2_WORDS && *slot == word && word < PS_WORD_UNKNOWN;
    *slot = word;
    lane->repeats = repeats ? lane->repeats + 1 : 0;
    if (!repeats) {
        lane->arriving = PATTERN_OTHER;
    } else if (lane->repeats == LOCK_REPEATS) {
        lane->arriving = is_rotation_of(lane->recent, PATTERN_TPS1, coded)   ? PATTERN_TPS1
                         : is_rotation_of(lane->recent, PATTERN_TPS2, coded) ? PATTERN_TPS2
                                                                             : PATTERN_OTHER;
    }
}

static unsigned announced(const struct ps_sink *sink)
{
    return sink->memory.dpcd[DPCD_PATTERN_SET] & DPCD_PATTERN_MASK;
}

static unsigned swing_set(const struct ps_sink *sink, unsigned lane)
{
    return sink->memory.dpcd[DPCD_LANE0_SET + lane] & 3U;
}

static unsigned emphasis_set(const struct ps_sink *sink, unsigned lane)
{
    return sink->memory.dpcd[DPCD_LANE0_SET + lane] >> 3 & 3U;
}

/* Returns NULL, or why no lane can lock. */
static const char *settings_fault(const struct ps_sink *sink)
{
    const struct ps_wire *wire = &sink->options.receiver.wire;
    const uint8_t *dpcd = sink->memory.dpcd;
    const unsigned lanes = sink_lane_count(sink);
    if ((uint64_t)dpcd[DPCD_LINK_BW_SET] * DPCD_RATE_UNIT_HZ != wire->clock_hz) {
        return "LINK_BW_SET is not the rate on the lanes";
    }
    if (dpcd[DPCD_LINK_BW_SET] > dpcd[DPCD_MAX_LINK_RATE]) {
        return "LINK_BW_SET is above MAX_LINK_RATE";
    }
    if (lanes == 0 || lanes == 3 || lanes > PS_MIN(wire->pairs, sink->options.behavior.max_lanes)) {
        return "LANE_COUNT_SET is not 1, 2 or 4 lanes that the link has";
    }
    return dpcd[DPCD_SET_POWER] == DPCD_POWER_D3 ? "SET_POWER has the sink asleep" : NULL;
}

static void train_lane(struct ps_sink *sink, unsigned index, const uint16_t *words, size_t count)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    struct sink_lane *lane = &sink->memory.lanes[index];
    const unsigned swing = swing_set(sink, index);
    const bool strong = swing >= behavior->swing[index];
    const bool sharp =
        emphasis_set(sink, index) >= PS_MIN(behavior->emphasis[index], DPCD_MAX_LEVEL - swing);
    for (size_t i = 0; i < count; i++) {
        watch_word(lane, words[i], sink_takes_code_groups(sink));
        if (lane->arriving == PATTERN_TPS1 && announced(sink) == PATTERN_TPS1) {
            lane->recovered = strong;
        } else if (lane->arriving == PATTERN_TPS2 && announced(sink) == PATTERN_TPS2) {
            lane->equalized = lane->recovered && strong && sharp;
        } else if (words[i] == 0 &&
                   sink_takes_code_groups(sink)) { /* no code group: the lane has stopped */
            lane->recovered = lane->equalized = false;
        }
    }
}

void ps_sink_train(struct ps_sink *sink, const struct ps_block *block)
{
    if (announced(sink) != 0 && !settings_fault(sink)) {
        for (unsigned lane = 0; lane < sink_lane_count(sink); lane++) {
            train_lane(sink, lane, block->words[lane], block->count);
        }
    }
}

unsigned ps_sink_lane_status(const struct ps_sink *sink, unsigned lane)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    const struct sink_memory *memory = &sink->memory;
    const unsigned pattern = announced(sink);
    const unsigned bit = 1U << lane;
    if (!memory->lanes[lane].recovered || (behavior->never_recovers & bit) ||
        (pattern == PATTERN_TPS1 && memory->status_reads < behavior->recovery_reads) ||
        (pattern != PATTERN_TPS1 && (behavior->loses_clock & bit))) {
        return 0;
    }
    if (!memory->lanes[lane].equalized ||
        (pattern == PATTERN_TPS2 && memory->status_reads < behavior->equalization_reads)) {
        return DPCD_CR_DONE;
    }
    return DPCD_CR_DONE | (behavior->never_equalizes & bit ? 0 : DPCD_EQ_DONE) |
           (behavior->never_locks_symbols & bit ? 0 : DPCD_SYMBOL_LOCKED);
}

/* The first lane that lacks one of these status bits, or the lane count. */
static unsigned first_lane_without(const struct ps_sink *sink, unsigned bits)
{
    unsigned lane = 0;
    while (lane < sink_lane_count(sink) && (ps_sink_lane_status(sink, lane) & bits) == bits) {
        lane++;
    }
    return lane;
}

bool ps_sink_lanes_aligned(const struct ps_sink *sink)
{
    if (settings_fault(sink) || sink->options.behavior.never_aligns) {
        return false;
    }
    for (unsigned lane = 0; lane < sink_lane_count(sink); lane++) {
        if (!sink->memory.lanes[lane].equalized) {
            return false;
        }
    }
    return true;
}

unsigned ps_sink_lane_request(const struct ps_sink *sink, unsigned lane)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    unsigned swing = behavior->swing[lane] & 3U;
    unsigned emphasis = behavior->emphasis[lane] & 3U;
    if (lane >= sink_lane_count(sink)) {
        return 0;
    }
    if (behavior->asks_restlessly) {
        return swing_set(sink, lane) == 0;
    }
    if (behavior->asks_gradually) {
        swing = PS_MIN(swing, swing_set(sink, lane) + 1);
        emphasis = PS_MIN(emphasis, emphasis_set(sink, lane) + (announced(sink) == PATTERN_TPS2));
    }
    return swing | emphasis << 2;
}

/* Keeps the reason why the link is not trained, for the verdict. Returns true if there is none. */
static bool review(struct ps_sink *sink)
{
    static const char *const arrivals[] = {"no training pattern", "TPS1", "TPS2"};
    char *text = sink->training_fault;
    const size_t size = sizeof sink->training_fault;
    if (settings_fault(sink)) {
        snprintf(text, size, "%s", settings_fault(sink));
        return false;
    }
    const unsigned unclocked = first_lane_without(sink, DPCD_CR_DONE);
    const bool clocked = unclocked == sink_lane_count(sink);
    const unsigned lane = clocked ? first_lane_without(sink, ALL_DONE) : unclocked;
    if (lane < sink_lane_count(sink)) {
        snprintf(text, size, "lane %u has no %s; %s last arrived on it, at swing %u", lane,
                 clocked ? "equalization (TPS2)" : "clock recovery (TPS1)",
                 arrivals[sink->memory.lanes[lane].arriving], swing_set(sink, lane));
        return false;
    }
    const bool aligned = ps_sink_lanes_aligned(sink);
    snprintf(text, size, "%s",
             aligned ? "TRAINING_PATTERN_SET was not cleared" : "the lanes are not aligned");
    return aligned;
}

static void check_drivers(struct ps_sink *sink)
{
    for (unsigned i = 0; i < PS_MIN(sink_lane_count(sink), PS_SINK_LANES); i++) {
        if (sink->inputs.swing[i] != swing_set(sink, i) ||
            sink->inputs.emphasis[i] != emphasis_set(sink, i)) {
            ps_sink_object(sink, "training-drivers", PS_SEVERITY_ERROR,
                           "lane %u is driven at swing %u and pre-emphasis %u, but "
                           "TRAINING_LANE%u_SET says %u and %u",
                           i, sink->inputs.swing[i], sink->inputs.emphasis[i], i,
                           swing_set(sink, i), emphasis_set(sink, i));
        }
    }
}

void ps_sink_status_read(struct ps_sink *sink)
{
    if (announced(sink) == 0) {
        return;
    }
    const int64_t stated =
        PS_MIN(sink->memory.dpcd[DPCD_TRAINING_INTERVAL], 4); /* higher values are reserved */
    const int64_t due_us = stated != 0                       ? stated * 4000
                           : announced(sink) == PATTERN_TPS1 ? 100
                                                             : 400;
    const int64_t waited_ps = sink->line.request_start_ps - sink->memory.training_set_ps;
    if (waited_ps < due_us * PS_PER_US) {
        ps_sink_object(sink, "training-wait", PS_SEVERITY_WARNING,
                       "the status is read %.1f us after the last setting; the sink asks for %u us",
                       (double)waited_ps / PS_PER_US, (unsigned)due_us);
    }
    if (sink->inputs.has_levels) {
        check_drivers(sink);
    }
    review(sink);
    sink->memory.status_reads++;
}

void ps_sink_lose_lock(struct ps_sink *sink, const char *why)
{
    if (sink->memory.trained) {
        ps_sink_note(sink, "lock lost: %s", why);
        sink->memory.dpcd[DPCD_ALIGN_STATUS] = DPCD_STATUS_UPDATED;
    }
    sink->memory.trained = false;
    sink->reception.running = false;
    for (unsigned i = 0; i < PS_SINK_LANES; i++) {
        sink->memory.lanes[i] = (struct sink_lane){0};
    }
}

static void end_training(struct ps_sink *sink)
{
    if (review(sink)) {
        sink->memory.trained = true;
        ps_sink_start_reception(sink);
    } else {
        ps_sink_note(sink, "training ends without lock: %s", sink->training_fault);
    }
}

void ps_sink_pattern_written(struct ps_sink *sink, uint8_t before)
{
    const unsigned pattern = announced(sink);
    if (pattern != (before & DPCD_PATTERN_MASK)) {
        sink->memory.status_reads = 0;
        if (pattern == 0) {
            end_training(sink);
        } else if (pattern == PATTERN_TPS1 || sink->memory.trained) {
            ps_sink_lose_lock(sink, "training starts again");
        }
    }
    if (pattern == 0) {
        return;
    }
    sink->memory.training_set_ps = sink->now;
    sink->memory.dpcd[DPCD_ALIGN_STATUS] = DPCD_STATUS_UPDATED;
    if (pattern > PATTERN_TPS2) {
        ps_sink_object(sink, "dpcd-capability", PS_SEVERITY_ERROR,
                       "the source announces TPS3, which the sink does not offer");
    } else if ((sink->memory.dpcd[DPCD_PATTERN_SET] & DPCD_SCRAMBLING_OFF) == 0) {
        ps_sink_object(sink, "training-scrambled", PS_SEVERITY_ERROR,
                       "TRAINING_PATTERN_SET announces TPS%u without bit 5, scrambling off",
                       pattern);
    }
}
