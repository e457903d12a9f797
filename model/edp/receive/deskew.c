/* Finds a BS group on all lanes, which starts a session; and passes over everything else. */
#include "edp/receive/decoder.h"

#include "edp/scrambler.h"

#include <stdlib.h>
#include <string.h>

enum {
    SYMBOL_BITS = 10,
    TRAINING_SYMBOLS = 8, /* after a K28.5, that tell TPS2 and TPS3 from a BS */
    TPS2_PERIOD = 10,
    COMPLIANCE_PERIOD = 252, /* CP2520: four control symbols and 248 scrambled zeros */
    LONELY_MARKERS = 8       /* lines that one lane may lock later than another */
};

static bool is_training(const struct ps_edp_lane *lane, size_t at)
{
    for (size_t i = at; i < at + TRAINING_SYMBOLS; i++) {
        const unsigned symbol = ps_edp_lane_symbol(lane, i);
        if (symbol != PS_EDP_BS && symbol != PS_EDP_D10_2 && symbol != PS_EDP_D11_6 &&
            symbol != PS_EDP_D30_3) {
            return false;
        }
    }
    return true;
}

/* Whether what follows the SR at `at` is zeros, scrambled or not, in place of VB-ID and Mvid. */
static bool zeros_follow(const struct ps_edp_lane *lane, size_t at)
{
    const uint8_t *keys = ps_scrambler_keys(PS_SEED_STANDARD, 0);
    const unsigned vbid = ps_edp_lane_symbol(lane, at + 1);
    const unsigned mvid = ps_edp_lane_symbol(lane, at + 2);
    return (vbid == keys[0] && (mvid & 0x7f) == keys[1]) || (vbid == 0 && mvid == 0);
}

enum ps_edp_signal ps_edp_marker_signal(struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    const struct ps_edp_lane *symbols = &decoder->lanes[lane];
    /* Go to the last of up to four control symbols. */
    size_t last = at;
    while (last < at + 3 && symbols->marks[last + 1] == PS_EDP_MARK_CONTROL) {
        last++;
    }
    if (is_training(symbols, at)) {
        return PS_EDP_SIGNAL_TRAINING;
    }
    if (ps_edp_lane_symbol(symbols, last) != PS_EDP_SR || !zeros_follow(symbols, last)) {
        return PS_EDP_SIGNAL_NOTHING;
    }
    const uint64_t word = ps_edp_word(decoder, last);
    const unsigned inner = ps_edp_lane_symbol(symbols, last - 1);
    const bool repeats = ps_edp_lane_symbol(symbols, last + COMPLIANCE_PERIOD) == PS_EDP_SR;
    if (repeats) {
        decoder->compliance_word = word + COMPLIANCE_PERIOD;
    }
    const bool repeated =
        decoder->compliance_word && word <= decoder->compliance_word + PS_EDP_MAX_SKEW;
    return repeats || repeated || inner == PS_EDP_BS || inner == PS_EDP_CP
               ? PS_EDP_SIGNAL_COMPLIANCE
               : PS_EDP_SIGNAL_NOTHING;
}

bool ps_edp_end_if_cut(struct ps_edp_decoder *decoder)
{
    const struct ps_edp_lane *first = &decoder->lanes[0];
    const size_t soon = decoder->cursor + 2;
    if (is_training(first, decoder->cursor)) {
        ps_edp_end_session(decoder, PS_EDP_SIGNAL_TRAINING);
    } else if (ps_edp_peek_column(decoder, decoder->cursor) == PS_EDP_SR) {
        ps_edp_end_session(decoder, PS_EDP_SIGNAL_IDLE);
    } else if (first->marks[soon] & PS_EDP_MARK_UNLOCKED &&
               first->bytes[soon] != PS_EDP_SIGNAL_NOISE && ps_edp_all_lanes_stop(decoder)) {
        ps_edp_end_session(decoder, first->bytes[soon]);
    }
    return decoder->state == PS_EDP_SEEKING;
}

/* The last marker of a BS group is the one that every capture of its VB-ID has. */
static bool ends_marker(const struct ps_edp_lane *lane, size_t at)
{
    return ps_edp_is_marker(ps_edp_lane_symbol(lane, at)) && lane->marks[at + 1] == 0 &&
           lane->marks[at + 2] == 0 && lane->marks[at + 3] == 0;
}

/* Finds the marker nearest to the nominal skew. */
static bool find_skew(struct ps_edp_decoder *decoder, unsigned lane, ptrdiff_t *skew)
{
    const bool skewed = decoder->judge.options->wire.stage != PS_STAGE_FRAMED;
    const ptrdiff_t nominal = skewed ? PS_EDP_LANE_SKEW * lane : 0;
    for (ptrdiff_t step = 0; step <= 2 * PS_EDP_MAX_SKEW; step++) {
        *skew = nominal + (step % 2 ? -(step + 1) / 2 : step / 2);
        if (ends_marker(&decoder->lanes[lane], (size_t)((ptrdiff_t)decoder->cursor + *skew))) {
            return true;
        }
    }
    return false;
}

/* Whether a lane does not move around the cursor, as an unused one does not. */
static bool is_still(const struct ps_edp_decoder *decoder, unsigned lane)
{
    const uint16_t *words = decoder->lanes[lane].words;
    const size_t end = PS_MIN(decoder->cursor + PS_EDP_PROBE_SYMBOLS, decoder->filled);
    for (size_t at = decoder->cursor; at < end; at++) {
        if (words[at] != words[decoder->cursor]) {
            return false;
        }
    }
    return true;
}

void ps_edp_report_silent_lane(const struct ps_edp_decoder *decoder, unsigned lane)
{
    PS_EDP_ERROR(&decoder->judge, "edp-lane-silent", ps_edp_word(decoder, decoder->cursor),
                 "lane%u has no BS within %d symbols of those of the other lanes", lane,
                 PS_EDP_MAX_SKEW);
}

static void miss_lane(struct ps_edp_decoder *decoder, unsigned lane)
{
    decoder->silent_lane = lane;
    if (++decoder->lonely_markers >= (decoder->started ? 2 : LONELY_MARKERS)) {
        ps_edp_report_silent_lane(decoder, lane);
    }
}

/* Lane 0 has a marker at the cursor. A link may leave its upper lanes unused. */
static bool line_up(struct ps_edp_decoder *decoder)
{
    struct ps_edp_session session = {.lanes = 1};
    while (session.lanes < decoder->pairs &&
           find_skew(decoder, session.lanes, &session.skew[session.lanes])) {
        session.lanes++;
    }
    for (unsigned lane = session.lanes; lane < decoder->pairs; lane++) {
        if (session.lanes == 3 || !is_still(decoder, lane)) {
            miss_lane(decoder, session.lanes);
            return false;
        }
    }
    const size_t before = decoder->cursor - 1;
    session.doubtful = decoder->lanes[0].marks[before] & PS_EDP_MARK_UNLOCKED &&
                       decoder->lanes[0].bytes[before] != PS_EDP_SIGNAL_NOTHING;
    decoder->session = session;
    decoder->raster.lanes = session.lanes;
    decoder->state = PS_EDP_SKIPPING;
    return true;
}

/* A marker on a later lane that lane 0 does not share. */
static void check_first_lane(struct ps_edp_decoder *decoder, unsigned lane)
{
    ptrdiff_t skew;
    if (ends_marker(&decoder->lanes[lane], decoder->cursor) && !find_skew(decoder, 0, &skew) &&
        ps_edp_word(decoder, decoder->cursor) > PS_EDP_MAX_SKEW &&
        decoder->cursor + PS_EDP_PROBE_SYMBOLS < decoder->filled &&
        ps_edp_marker_signal(decoder, lane, decoder->cursor) == PS_EDP_SIGNAL_NOTHING) {
        miss_lane(decoder, 0);
    }
}

/* Passes over columns that have no control symbol and no X or Z, eight at a time. */
static void pass_over(struct ps_edp_decoder *decoder, size_t end)
{
    const uint64_t notable = (PS_EDP_MARK_CONTROL | PS_EDP_MARK_UNKNOWN) * (UINT64_MAX / 0xff);
    const struct ps_edp_lane *first = &decoder->lanes[0];
    for (; decoder->cursor + sizeof notable < end; decoder->cursor += sizeof notable) {
        for (unsigned lane = 0; lane < decoder->pairs; lane++) {
            uint64_t marks;
            memcpy(&marks, decoder->lanes[lane].marks + decoder->cursor, sizeof marks);
            if (marks & notable) {
                return;
            }
        }
        if (first->marks[decoder->cursor] & PS_EDP_MARK_UNLOCKED) {
            decoder->signals[first->bytes[decoder->cursor]] += sizeof notable;
        }
    }
}

void ps_edp_seek(struct ps_edp_decoder *decoder, size_t end)
{
    const struct ps_edp_lane *first = &decoder->lanes[0];
    for (; decoder->cursor < end; decoder->cursor++) {
        pass_over(decoder, end);
        const size_t at = decoder->cursor;
        for (unsigned lane = 0; lane < decoder->pairs; lane++) {
            if (decoder->lanes[lane].marks[at] & PS_EDP_MARK_UNKNOWN) {
                ps_screen_unknown_bits(decoder->judge.screen, lane, ps_edp_word(decoder, at),
                                       decoder->started);
            }
        }
        if (decoder->pairs > 1 && decoder->lanes[1].marks[at] == PS_EDP_MARK_CONTROL) {
            check_first_lane(decoder, 1);
        }
        if (first->marks[at] & PS_EDP_MARK_UNLOCKED) {
            decoder->signals[first->bytes[at]]++;
        } else if (ends_marker(first, at)) {
            const enum ps_edp_signal signal = ps_edp_marker_signal(decoder, 0, at);
            if (signal != PS_EDP_SIGNAL_NOTHING) {
                decoder->signals[signal] +=
                    signal == PS_EDP_SIGNAL_TRAINING ? TPS2_PERIOD : COMPLIANCE_PERIOD;
            } else if (line_up(decoder)) {
                return;
            }
        }
    }
}

/* Less than a symbol either way is taken for the delay of the wiring. */
void ps_edp_check_skew(const struct ps_edp_decoder *decoder)
{
    const struct ps_edp_judge *judge = &decoder->judge;
    const bool may_lack_skew = judge->options->wire.stage != PS_STAGE_WIRE;
    for (unsigned lane = 1; lane < decoder->session.lanes; lane++) {
        const long bits = SYMBOL_BITS * (long)decoder->session.skew[lane] +
                          (long)decoder->lanes[lane].coding.offset -
                          (long)decoder->lanes[0].coding.offset;
        const long nominal = PS_EDP_LANE_SKEW * (long)lane;
        if (labs(bits - SYMBOL_BITS * nominal) >= SYMBOL_BITS && !(may_lack_skew && bits == 0)) {
            PS_EDP_WARNING(judge, "edp-lane-skew", ps_edp_word(decoder, decoder->cursor),
                           "lane%u is %g symbols %s lane0, but should be %ld behind", lane,
                           (double)labs(bits) / SYMBOL_BITS, bits < 0 ? "ahead of" : "behind",
                           nominal);
        }
    }
}

void ps_edp_stop_video(struct ps_edp_decoder *decoder, enum ps_edp_signal signal)
{
    const uint64_t word = ps_edp_word(decoder, decoder->cursor);
    const bool cut = ps_edp_raster_stop(&decoder->raster, word);
    decoder->session.frame_was_cut = cut;
    /* Noise has had its error, and a capture may end anywhere. */
    if (cut && signal != PS_EDP_SIGNAL_NOTHING && signal != PS_EDP_SIGNAL_NOISE) {
        PS_EDP_WARNING(&decoder->judge, "edp-video-stops", word,
                       "video gives way to %s in the middle of a frame",
                       ps_edp_signal_name(signal));
    }
    if (signal != PS_EDP_SIGNAL_NOTHING) {
        ps_screen_drop_frame(decoder->judge.screen);
    }
    decoder->units = (struct ps_edp_units){0};
    decoder->line = (struct ps_edp_line){0};
    decoder->dirt.found = false;
}

void ps_edp_end_session(struct ps_edp_decoder *decoder, enum ps_edp_signal signal)
{
    ps_edp_stop_video(decoder, signal);
    decoder->descrambler.in_step = decoder->descrambler.since_reset = false;
    decoder->descrambler.failed = false;
    decoder->state = PS_EDP_SEEKING;
}
