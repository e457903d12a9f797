#include "edp/receive/lane.h"

#include "base/numbers.h"

#include <string.h>

enum {
    GROUP_BITS = 10,
    GROUP_MASK = PS_CODE_GROUPS - 1,
    /* A lock needs a marker and LOCK_WORDS of code after it. It forgives the errors of one flipped
     * bit, but not in the first words, where they would rather mean that the marker is noise. */
    LOCK_WORDS = 64,
    LOCK_CLEAN_WORDS = 4,
    LOCK_ERRORS = 2,
    SCAN_WORDS = 5,    /* and one more, fill 64 bits */
    SEEK_WORDS = 200,  /* that are taken for one signal */
    UNLOCK_ERRORS = 8, /* in LOCK_WORDS */
    SIGNAL_WORDS = 40, /* that must follow a pattern's rule */
    QUIET_WORDS = 4,   /* a short reset */
    CUSTOM_WORDS = 8,
    TPS2_WORDS = 10,
    TPS3_WORDS = 34,
    ALTERNATING = 0x155
};

const char *ps_edp_signal_name(enum ps_edp_signal signal)
{
    static const char *const names[PS_EDP_SIGNAL_COUNT] = {"nothing",
                                                           "a constant level",
                                                           "bits with no BS in 8b/10b code",
                                                           "TPS1",
                                                           "a training pattern",
                                                           "PRBS7",
                                                           "an 80-bit pattern",
                                                           "a compliance pattern",
                                                           "the idle pattern"};
    return names[signal];
}

void ps_edp_lane_fill(struct ps_edp_lane *lane, size_t from, size_t count,
                      enum ps_edp_signal signal)
{
    memset(lane->bytes + from, signal, count);
    memset(lane->marks + from, PS_EDP_MARK_UNLOCKED, count);
}

/* Whether words[0] fits the signal, at any bit offset and in either polarity. */
static bool word_fits(const uint16_t *words, enum ps_edp_signal signal)
{
    const unsigned word = words[0];
    const unsigned bits = word << GROUP_BITS | words[1];
    const unsigned prbs = (bits ^ bits >> 6 ^ bits >> 7) >> 3 & GROUP_MASK;
    switch (signal) {
    case PS_EDP_SIGNAL_QUIET:
        return word == 0 || word == GROUP_MASK;
    case PS_EDP_SIGNAL_TPS1:
        return word == ALTERNATING || word == (ALTERNATING ^ GROUP_MASK);
    case PS_EDP_SIGNAL_PRBS7:
        return prbs == 0 || prbs == GROUP_MASK;
    case PS_EDP_SIGNAL_CUSTOM:
        return word == words[CUSTOM_WORDS];
    default:
        return word == words[TPS2_WORDS] || word == words[TPS3_WORDS];
    }
}

static bool carries(const struct ps_edp_lane *lane, size_t at, size_t filled,
                    enum ps_edp_signal signal)
{
    const size_t reach = signal == PS_EDP_SIGNAL_QUIET      ? 0
                         : signal == PS_EDP_SIGNAL_TRAINING ? TPS3_WORDS
                                                            : CUSTOM_WORDS;
    const size_t length = signal == PS_EDP_SIGNAL_QUIET ? QUIET_WORDS : SIGNAL_WORDS;
    size_t end = at;
    for (; end < at + length && end + reach < filled; end++) {
        if (lane->words[end] > GROUP_MASK || !word_fits(lane->words + end, signal)) {
            return false;
        }
    }
    return end > at;
}

static enum ps_edp_signal classify(const struct ps_edp_lane *lane, size_t at, size_t filled)
{
    static const enum ps_edp_signal signals[] = {PS_EDP_SIGNAL_QUIET, PS_EDP_SIGNAL_TPS1,
                                                 PS_EDP_SIGNAL_PRBS7, PS_EDP_SIGNAL_CUSTOM,
                                                 PS_EDP_SIGNAL_TRAINING};
    for (size_t i = 0; i < PS_COUNT(signals); i++) {
        if (carries(lane, at, filled, signals[i])) {
            return signals[i];
        }
    }
    return PS_EDP_SIGNAL_NOISE;
}

/* Decodes one group, good or bad; returns its mark. The disparity follows what was received. */
static uint8_t decode_any(struct ps_edp_coding *coding, const uint16_t *words, uint8_t *byte)
{
    const unsigned group = ps_edp_group_at(words, coding->offset);
    *byte = (uint8_t)group;
    if (group > GROUP_MASK) {
        return PS_EDP_MARK_UNKNOWN;
    }
    const unsigned entry = ps_code_tables()->decoded[group];
    if (entry == 0) {
        const int ones = __builtin_popcount(group);
        coding->positive = ones == GROUP_BITS / 2 ? coding->positive : ones > GROUP_BITS / 2;
        return (uint8_t)(PS_EDP_MARK_INVALID | group >> 8 << PS_EDP_MARK_WORD_SHIFT);
    }
    const bool wrong = !(entry & (coding->positive ? PS_CODE_AT_POSITIVE : PS_CODE_AT_NEGATIVE));
    coding->positive ^= wrong ^ ((entry & PS_CODE_FLIPS) != 0);
    *byte = (uint8_t)entry;
    return (entry & PS_WORD_K ? PS_EDP_MARK_CONTROL : 0) | (wrong ? PS_EDP_MARK_DISPARITY : 0);
}

static unsigned count_errors(const struct ps_edp_lane *lane, struct ps_edp_coding coding, size_t at,
                             size_t end, unsigned most)
{
    unsigned errors = 0;
    for (; at < end && errors < most; at++) {
        uint8_t byte;
        errors += decode_any(&coding, lane->words + at, &byte) > PS_EDP_MARK_CONTROL;
    }
    return errors;
}

/* SR holds no comma, and a stream may start with it: so the code around a marker is the proof of
 * an alignment. TPS1 is no such proof, being good code at every offset. */
static bool try_lock(struct ps_edp_lane *lane, size_t at, unsigned offset, size_t filled)
{
    const size_t end = PS_MIN(at + LOCK_WORDS, filled - 1);
    const bool positive = ps_edp_group_at(lane->words + at, offset) >> (GROUP_BITS - 1) & 1U;
    const struct ps_edp_coding coding = {offset, positive};
    lane->locked = end >= at + LOCK_WORDS / 2 &&
                   count_errors(lane, coding, at, at + LOCK_CLEAN_WORDS, 1) == 0 &&
                   count_errors(lane, coding, at, end, LOCK_ERRORS + 1) <= LOCK_ERRORS &&
                   !carries(lane, at + LOCK_WORDS / 4, filled, PS_EDP_SIGNAL_TPS1);
    if (lane->locked) {
        lane->coding = coding;
    }
    return lane->locked;
}

/* A bit for each place in SCAN_WORDS words where BS or SR starts, the earliest on top. Their bits
 * change from one to the next as 010000111 and 010001110, at either disparity. */
static uint64_t marker_starts(const uint16_t *words)
{
    uint64_t bits = 0;
#pragma GCC unroll 6
    for (unsigned i = 0; i <= SCAN_WORDS; i++) {
        bits |= (uint64_t)(words[i] & GROUP_MASK) << (64 - GROUP_BITS * (i + 1));
    }
    const uint64_t changes = bits ^ bits << 1;
    const uint64_t still = changes | changes << 2 | changes << 3 | changes << 4;
    return ~still & changes << 1 & changes << 6 & changes << 7 & (changes << 5 ^ changes << 8) &
           ~(UINT64_MAX >> GROUP_BITS * SCAN_WORDS);
}

/* The first word before `end` in which the lane locks, or else `end`. */
static size_t find_lock(struct ps_edp_lane *lane, size_t from, size_t end, size_t filled)
{
    for (size_t first = from; first < end; first += SCAN_WORDS) {
        for (uint64_t starts = marker_starts(lane->words + first); starts != 0;) {
            const unsigned bit = (unsigned)__builtin_clzll(starts);
            const size_t at = first + bit / GROUP_BITS;
            if (at < end && try_lock(lane, at, bit % GROUP_BITS, filled)) {
                return at;
            }
            starts &= UINT64_MAX >> 1 >> bit;
        }
    }
    return end;
}

/* Passes over words until the lane locks; returns where it stopped. */
static size_t seek_lock(struct ps_edp_lane *lane, size_t from, size_t to, size_t filled)
{
    const size_t end = find_lock(lane, from, PS_MIN(from + SEEK_WORDS, to), filled);
    ps_edp_lane_fill(lane, from, end - from, classify(lane, from, filled));
    for (size_t at = from; at < end; at++) {
        if (lane->words[at] > GROUP_MASK) {
            lane->marks[at] |= PS_EDP_MARK_UNKNOWN;
        }
    }
    return end;
}

/* A bad group is an error, or else the first sign of a test pattern or of silence. */
static void take_bad_group(struct ps_edp_lane *lane, size_t at, size_t filled)
{
    const size_t next = PS_MIN(at + 2, filled - 1); /* past the word in which the change fell */
    const enum ps_edp_signal signal = classify(lane, next, filled);
    if (signal != PS_EDP_SIGNAL_NOISE) {
        size_t start = at;
        while (at - start < PS_EDP_LANE_BACK && word_fits(lane->words + start, signal)) {
            start--;
        }
        start += start < at && lane->coding.offset == 0;
        ps_edp_lane_fill(lane, start, at + 1 - start, signal);
        lane->locked = false;
        return;
    }
    const size_t end = PS_MIN(at + LOCK_WORDS, filled);
    lane->locked = count_errors(lane, lane->coding, at, end, UNLOCK_ERRORS) < UNLOCK_ERRORS;
    lane->marks[at] = decode_any(&lane->coding, lane->words + at, &lane->bytes[at]);
}

void ps_edp_lane_decode(struct ps_edp_lane *lane, size_t from, size_t to, size_t filled)
{
    ps_edp_group_decoder *decode = ps_edp_fastest_group_decoder();
    size_t at = from;
    while (at < to) {
        if (!lane->locked) {
            at = seek_lock(lane, at, to, filled);
            continue;
        }
        /* With an offset, the capture's last word holds only the start of a group. */
        const size_t end = PS_MIN(to, filled - (lane->coding.offset != 0));
        at += decode(&lane->coding, lane->words + at, end - at, lane->bytes + at, lane->marks + at);
        if (at < end) {
            take_bad_group(lane, at++, filled);
        } else if (at < to) {
            ps_edp_lane_fill(lane, at++, 1, PS_EDP_SIGNAL_NOTHING);
        }
    }
}

void ps_edp_lane_copy(struct ps_edp_lane *lane, size_t from, size_t to)
{
    for (size_t at = from; at < to; at++) {
        const unsigned word = lane->words[at];
        lane->bytes[at] = (uint8_t)word;
        if (word < PS_WORD_K) {
            lane->marks[at] = 0;
        } else if (word >= PS_CODE_SYMBOLS) {
            lane->marks[at] = PS_EDP_MARK_UNKNOWN;
        } else if (ps_code_has_symbol(word)) {
            lane->marks[at] = PS_EDP_MARK_CONTROL;
        } else {
            lane->marks[at] = PS_EDP_MARK_INVALID | 1 << PS_EDP_MARK_WORD_SHIFT;
        }
    }
}
