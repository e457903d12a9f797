/* The eDP side of the virtual panel: its operations, and the window that its layers share. */
#include "edp/receive/decoder.h"
#include "link/receive_ops.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HELD_BACK = PS_EDP_LANE_BACK + PS_EDP_AHEAD };

_Static_assert(PS_EDP_BEHIND + HELD_BACK + PS_EDP_LANE_AHEAD + PS_BLOCK_WORDS + PS_EDP_LINE_SLACK <=
                   PS_EDP_WINDOW,
               "the window must hold a block and all that is kept around it");

static const double rate_tolerance = 0.006; /* down-spread, and the clock's own error */

static bool check_options(const struct ps_receiver_options *options, struct ps_error *error)
{
    const struct ps_wire *wire = &options->wire;
    const unsigned bits = wire->stage == PS_STAGE_WIRE ? 10 : 9;
    const uint16_t seed = options->scrambler_seed;
    if (wire->pairs != 1 && wire->pairs != 2 && wire->pairs != 4) {
        return PS_FAIL(error, "an eDP link has 1, 2 or 4 lanes, not %u", wire->pairs);
    }
    if (wire->bits != bits) {
        return PS_FAIL(error, "eDP words have %u bits at this stage, not %u", bits, wire->bits);
    }
    if (seed != 0 && seed != PS_SEED_STANDARD && seed != PS_SEED_ALTERNATE) {
        return PS_FAIL(error, "the scrambler seed is ffff or fffe, not %04x", seed);
    }
    return true;
}

static void *create(const struct ps_receiver_options *options, const struct ps_faults *faults,
                    struct ps_screen *screen, struct ps_error *error)
{
    if (!check_options(options, error)) {
        return NULL;
    }
    struct ps_edp_decoder *decoder = calloc(1, sizeof *decoder);
    if (!decoder) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    decoder->judge = (struct ps_edp_judge){options, faults, screen};
    decoder->raster.judge = &decoder->judge;
    decoder->pairs = options->wire.pairs;
    decoder->cursor = decoder->decoded = decoder->filled = PS_EDP_BEHIND;
    for (unsigned lane = 0; lane < decoder->pairs; lane++) {
        ps_edp_lane_fill(&decoder->lanes[lane], 0, PS_EDP_BEHIND, PS_EDP_SIGNAL_NOTHING);
    }
    ps_edp_descrambler_init(&decoder->descrambler, &decoder->judge);
    return decoder;
}

static void destroy(void *state)
{
    struct ps_edp_decoder *decoder = state;
    if (decoder) {
        ps_edp_lines_discard(&decoder->raster);
    }
    free(decoder);
}

static void decode_lanes(struct ps_edp_decoder *decoder, size_t end)
{
    for (unsigned lane = 0; lane < decoder->pairs; lane++) {
        if (decoder->judge.options->wire.stage == PS_STAGE_WIRE) {
            ps_edp_lane_decode(&decoder->lanes[lane], decoder->decoded, end, decoder->filled);
        } else {
            ps_edp_lane_copy(&decoder->lanes[lane], decoder->decoded, end);
        }
    }
    decoder->decoded = end;
}

static void slide_window(struct ps_edp_decoder *decoder)
{
    const size_t drop = decoder->cursor - PS_EDP_BEHIND;
    for (struct ps_edp_lane *lane = decoder->lanes; lane < decoder->lanes + decoder->pairs;
         lane++) {
        memmove(lane->words, lane->words + drop, (decoder->filled - drop) * sizeof *lane->words);
        memmove(lane->bytes, lane->bytes + drop, decoder->decoded - drop);
        memmove(lane->marks, lane->marks + drop, decoder->decoded - drop);
    }
    decoder->dropped += drop;
    decoder->cursor -= drop;
    decoder->decoded -= drop;
    decoder->filled -= drop;
}

static void feed(void *state, const struct ps_block *block)
{
    struct ps_edp_decoder *decoder = state;
    for (unsigned lane = 0; lane < decoder->pairs; lane++) {
        memcpy(decoder->lanes[lane].words + decoder->filled, block->words[lane],
               block->count * sizeof block->words[0][0]);
    }
    decoder->filled += block->count;
    if (decoder->filled > decoder->cursor + HELD_BACK + PS_EDP_LANE_AHEAD) {
        decode_lanes(decoder, decoder->filled - PS_EDP_LANE_AHEAD);
        ps_edp_read_symbols(decoder, decoder->decoded - HELD_BACK);
        slide_window(decoder);
    }
}

/* A sink also trains to fewer lanes and lower rates than its own. */
static void check_link(const struct ps_edp_judge *judge)
{
    const struct ps_receiver_options *options = judge->options;
    struct ps_report *report = ps_screen_report(judge->screen);
    if (!options->panel) {
        return;
    }
    const struct ps_config *own = &options->panel->config;
    const enum ps_severity beyond = options->mode ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR;
    if (report->lanes != 0 && report->lanes != own->lanes) {
        ps_findings_add(&report->findings, "edp-lanes",
                        report->lanes > own->lanes ? beyond : PS_SEVERITY_NOTE, ps_nowhere(),
                        "the lane count is %u, but the panel's is %u", report->lanes, own->lanes);
    }
    const double hz = (double)options->wire.clock_hz;
    const double own_hz = (double)own->symbol_clock_hz;
    if (hz > 0 && fabs(hz - own_hz) > rate_tolerance * own_hz) {
        const bool standard =
            fabs(hz / 162e6 - 1) <= rate_tolerance || fabs(hz / 270e6 - 1) <= rate_tolerance;
        ps_findings_add(&report->findings, "edp-link-rate",
                        hz > own_hz ? beyond
                        : standard  ? PS_SEVERITY_NOTE
                                    : PS_SEVERITY_WARNING,
                        ps_nowhere(), "the lanes run at %.4g Gb/s, but the panel's rate is %.4g",
                        hz / 1e8, own_hz / 1e8);
    }
}

static void explain_no_frame(const struct ps_edp_decoder *decoder, bool scrambler_failed)
{
    struct ps_screen *screen = decoder->judge.screen;
    enum ps_edp_signal commonest = PS_EDP_SIGNAL_NOTHING;
    for (enum ps_edp_signal signal = 0; signal < PS_EDP_SIGNAL_COUNT; signal++) {
        commonest = decoder->signals[signal] > decoder->signals[commonest] ? signal : commonest;
    }
    if (scrambler_failed) {
        ps_screen_explain_no_frame(screen, "the panel cannot descramble the stream");
    } else if (decoder->had_video) {
        ps_screen_explain_no_frame(screen,
                                   "video never runs from one vertical blanking to the next");
    } else if (decoder->skipped_lines) {
        ps_screen_explain_no_frame(screen, "there is no SR, and no run of dummy symbols shows the "
                                           "scrambler's state");
    } else if (decoder->lonely_markers) {
        ps_screen_explain_no_frame(screen, "the lanes never line up");
    } else {
        ps_screen_explain_no_frame(screen, "lane0 carries %s",
                                   commonest ? ps_edp_signal_name(commonest) : "no BS");
    }
}

static void finish(void *state)
{
    struct ps_edp_decoder *decoder = state;
    const struct ps_edp_judge *judge = &decoder->judge;
    struct ps_report *report = ps_screen_report(judge->screen);
    decode_lanes(decoder, decoder->filled);
    for (unsigned lane = 0; lane < decoder->pairs; lane++) {
        ps_edp_lane_fill(&decoder->lanes[lane], decoder->filled, PS_EDP_WINDOW - decoder->filled,
                         PS_EDP_SIGNAL_NOTHING);
    }
    ps_edp_read_symbols(decoder, decoder->filled);
    ps_edp_end_session(decoder, PS_EDP_SIGNAL_NOTHING);

    if (!decoder->started && decoder->lonely_markers) {
        ps_edp_report_silent_lane(decoder, decoder->silent_lane);
    }
    if (decoder->skipped_lines) {
        ps_findings_add(&report->findings, "edp-scrambler-start", PS_SEVERITY_NOTE, ps_nowhere(),
                        "%" PRIu64 " lines before an SR could not be descrambled, and were passed "
                        "over",
                        decoder->skipped_lines);
    } else if (decoder->had_video && !decoder->descrambler.off && !report->scrambler_seed) {
        ps_findings_add(&report->findings, "edp-scrambler-start", PS_SEVERITY_NOTE, ps_nowhere(),
                        "the capture has no SR: dummy symbols showed the scrambler's state, but "
                        "its seed is not checked");
    }
    check_link(judge);
    explain_no_frame(decoder, ps_findings_find(&report->findings, "edp-scrambler") ||
                                  ps_findings_find(&report->findings, "edp-polarity"));
}

static size_t candidates(const struct ps_receiver_options *options,
                         struct ps_fault faults[PS_MAX_CANDIDATES])
{
    const struct ps_wire *wire = &options->wire;
    const int pairs = (int)wire->pairs;
    const int all = (1 << pairs) - 1;
    size_t count = 0;
    if (wire->stage != PS_STAGE_FRAMED) {
        faults[count++] = (struct ps_fault){PS_FAULT_SCRAMBLER, PS_SEED_STANDARD, 0};
        faults[count++] = (struct ps_fault){PS_FAULT_SCRAMBLER, PS_SEED_ALTERNATE, 0};
        faults[count++] = (struct ps_fault){PS_FAULT_SCRAMBLER, 0, 0};
    }
    for (int bpc = 6; bpc <= 10; bpc += 2) {
        faults[count++] = (struct ps_fault){PS_FAULT_FORMAT, bpc, 0};
    }
    for (int a = 0; a < pairs; a++) {
        for (int b = a + 1; b < pairs; b++) {
            faults[count++] = (struct ps_fault){PS_FAULT_PAIR_SWAP, a, b};
        }
    }
    for (int rows = all; rows > 0 && wire->stage == PS_STAGE_WIRE; rows--) {
        faults[count++] = (struct ps_fault){PS_FAULT_PAIR_INVERTED, rows, 0};
        if (rows == all || (rows & (rows - 1)) == 0) {
            faults[count++] = (struct ps_fault){PS_FAULT_BIT_ORDER, rows, 0};
        }
    }
    return count;
}

const struct ps_receive_ops ps_edp_receive_ops = {
    .create = create,
    .destroy = destroy,
    .feed = feed,
    .finish = finish,
    .candidates = candidates,
    .has_test_crc = true,
};
