/* A column is one symbol of each lane, after deskewing. */
#include "edp/receive/decoder.h"

#include <string.h>

enum { MISMATCHES_TO_UNLOCK = 2 /* a lane that has slipped misses a symbol, then has it alone */ };

/* How many bytes in memory precede the first that is not 0. */
static inline size_t leading_zero_bytes(uint64_t bytes)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return (size_t)__builtin_clzll(bytes) / 8;
#else
    return (size_t)__builtin_ctzll(bytes) / 8;
#endif
}

static inline size_t first_mark(const uint8_t *a, const uint8_t *b, size_t count)
{
    for (size_t i = 0; i < count; i += sizeof(uint64_t)) {
        uint64_t marks[2];
        memcpy(&marks[0], a + i, sizeof marks[0]);
        memcpy(&marks[1], b + i, sizeof marks[1]);
        if (marks[0] | marks[1]) {
            return PS_MIN(i + leading_zero_bytes(marks[0] | marks[1]), count);
        }
    }
    return count;
}

static const uint8_t *marks_at(const struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    return decoder->lanes[lane].marks + ps_edp_place(decoder, lane, at);
}

size_t ps_edp_next_event(const struct ps_edp_decoder *decoder, size_t at, size_t end)
{
    const unsigned lanes = decoder->session.lanes;
    size_t count = first_mark(marks_at(decoder, 0, at), marks_at(decoder, lanes > 1, at), end - at);
    if (lanes > 2) {
        count = first_mark(marks_at(decoder, 2, at), marks_at(decoder, 3, at), count);
    }
    return at + count;
}

/* A lane's control symbol, PS_EDP_DATA or PS_EDP_NO_SYMBOL. */
static unsigned kind_at(const struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    const unsigned symbol =
        ps_edp_lane_symbol(&decoder->lanes[lane], ps_edp_place(decoder, lane, at));
    return symbol < PS_WORD_K ? PS_EDP_DATA : symbol;
}

/* A control symbol needs half of the lanes that have a symbol at all. */
unsigned ps_edp_peek_column(const struct ps_edp_decoder *decoder, size_t at)
{
    unsigned control = PS_EDP_DATA;
    int votes = 0;
    for (unsigned lane = 0; lane < decoder->session.lanes; lane++) {
        const unsigned kind = kind_at(decoder, lane, at);
        if (kind != PS_EDP_NO_SYMBOL) {
            votes += kind == PS_EDP_DATA ? -1 : 1;
            control = control == PS_EDP_DATA ? kind : control;
        }
    }
    return votes >= 0 ? control : PS_EDP_DATA;
}

static void report_damage(const struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    const struct ps_edp_judge *judge = &decoder->judge;
    const unsigned mark = decoder->lanes[lane].marks[at];
    const unsigned byte = decoder->lanes[lane].bytes[at];
    const uint64_t word = ps_edp_word(decoder, at);
    if (mark & PS_EDP_MARK_UNKNOWN) {
        ps_screen_unknown_bits(judge->screen, lane, word, true);
    } else if (mark & PS_EDP_MARK_INVALID) {
        PS_EDP_ERROR(judge, "edp-code", word, "lane%u has %03x, which is not in the 8b/10b code",
                     lane, mark >> PS_EDP_MARK_WORD_SHIFT << 8 | byte);
    } else if (mark & PS_EDP_MARK_DISPARITY) {
        PS_EDP_ERROR(judge, "edp-disparity", word,
                     "lane%u has %c%u.%u at the wrong running disparity; the bad bit may lie a few "
                     "symbols earlier",
                     lane, mark & PS_EDP_MARK_CONTROL ? 'K' : 'D', byte & 31, byte >> 5);
    }
}

bool ps_edp_all_lanes_stop(const struct ps_edp_decoder *decoder)
{
    for (unsigned lane = 0; lane < decoder->session.lanes; lane++) {
        const uint8_t *marks = marks_at(decoder, lane, decoder->cursor);
        if (!memchr(marks, PS_EDP_MARK_UNLOCKED, PS_EDP_MAX_SKEW)) {
            return false;
        }
    }
    return true;
}

static void lose_lane(struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    const enum ps_edp_signal signal = decoder->lanes[lane].bytes[at];
    if (signal == PS_EDP_SIGNAL_QUIET && !ps_edp_all_lanes_stop(decoder)) {
        PS_EDP_ERROR(&decoder->judge, "edp-lane-silent", ps_edp_word(decoder, at),
                     "lane%u stops moving while other lanes carry on", lane);
    } else if (signal == PS_EDP_SIGNAL_NOISE) {
        PS_EDP_ERROR(&decoder->judge, "edp-symbol-lock", ps_edp_word(decoder, at),
                     "lane%u lost symbol lock: a burst of bad code, or a bit too many or too few",
                     lane);
    }
    ps_edp_end_session(decoder, signal);
}

static const char *kind_name(unsigned kind)
{
    const char *name = ps_edp_symbol_name(kind);
    return name ? name : kind == PS_EDP_DATA ? "data" : "an unused control symbol";
}

/* Returns false if the lanes must be lined up anew. */
static bool check_agreement(struct ps_edp_decoder *decoder)
{
    const size_t at = decoder->cursor;
    const unsigned first = kind_at(decoder, 0, at);
    for (unsigned lane = 1; lane < decoder->session.lanes && first != PS_EDP_NO_SYMBOL; lane++) {
        const unsigned kind = kind_at(decoder, lane, at);
        if (kind == first || kind == PS_EDP_NO_SYMBOL) {
            continue;
        }
        if (decoder->session.doubtful) {
            return false;
        }
        PS_EDP_ERROR(&decoder->judge, "edp-lane-alignment", ps_edp_word(decoder, at),
                     "lane0 has %s where lane%u has %s; control symbols must line up",
                     kind_name(first), lane, kind_name(kind));
        return ++decoder->session.mismatches < MISMATCHES_TO_UNLOCK;
    }
    return true;
}

static unsigned take_odd_column(struct ps_edp_decoder *decoder)
{
    for (unsigned lane = 0; lane < decoder->session.lanes; lane++) {
        const size_t at = ps_edp_place(decoder, lane, decoder->cursor);
        report_damage(decoder, lane, at);
        if (decoder->lanes[lane].marks[at] & PS_EDP_MARK_UNLOCKED) {
            lose_lane(decoder, lane, at);
            return PS_EDP_GONE;
        }
    }
    if (!check_agreement(decoder)) {
        ps_edp_end_session(decoder, PS_EDP_SIGNAL_NOISE);
        return PS_EDP_GONE;
    }
    return ps_edp_peek_column(decoder, decoder->cursor++);
}

unsigned ps_edp_take_column(struct ps_edp_decoder *decoder)
{
    const unsigned mark = decoder->lanes[0].marks[decoder->cursor];
    const unsigned byte = decoder->lanes[0].bytes[decoder->cursor];
    bool odd = mark > PS_EDP_MARK_CONTROL;
    for (unsigned lane = 1; lane < decoder->session.lanes; lane++) {
        const size_t at = ps_edp_place(decoder, lane, decoder->cursor);
        odd |= decoder->lanes[lane].marks[at] != mark ||
               (mark && decoder->lanes[lane].bytes[at] != byte);
    }
    if (odd) {
        return take_odd_column(decoder);
    }
    decoder->cursor++;
    return mark ? PS_WORD_K | byte : PS_EDP_DATA;
}
