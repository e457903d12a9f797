/* The receiver's state. Words become symbols lane by lane (lane.c), the lanes are lined up
 * (deskew.c) and read in columns (columns.c), and those are parsed into lines (framer.c, and
 * blanking.c for BS groups and the MSA), which become frames (raster.c). */
#ifndef MODEL_EDP_RECEIVE_DECODER_H
#define MODEL_EDP_RECEIVE_DECODER_H

#include "edp/receive/descrambler.h"
#include "edp/receive/raster.h"
#include "edp/receive/units.h"

enum {
    PS_EDP_MAX_SKEW = 48, /* symbols, either way */
    /* The symbols that are at hand before and after the cursor. */
    PS_EDP_BEHIND = 2 * PS_EDP_MAX_SKEW + 32,
    PS_EDP_AHEAD = PS_EDP_PROBE_SYMBOLS + 2 * PS_EDP_MAX_SKEW + 32
};

enum ps_edp_state {
    PS_EDP_SEEKING,  /* the lanes are not lined up */
    PS_EDP_SKIPPING, /* a line that cannot be descrambled */
    PS_EDP_DUMMY,
    PS_EDP_PACKET,
    PS_EDP_PIXELS
};

/* What is known since the lanes were lined up. */
struct ps_edp_session {
    unsigned lanes;
    ptrdiff_t skew[PS_EDP_MAX_LANES]; /* symbols after lane 0 */
    bool doubtful;                    /* its first marker came straight out of noise */
    uint64_t groups;
    unsigned groups_since_reset;
    bool reset_is_regular; /* the last SR came in video, so the next has its fixed place */
    enum ps_framing framing;
    unsigned mismatches; /* columns of this line on which the lanes disagree */
    bool idle;
    bool frame_was_cut; /* by the latest idle group */
};

/* Dummy or fill symbols that are not 00h. */
struct ps_edp_dirt {
    bool found;
    uint64_t word;
};

struct ps_edp_decoder {
    struct ps_edp_judge judge;
    unsigned pairs;

    /* Places in the lanes' windows. The cursor is that of lane 0. */
    size_t cursor, decoded, filled;
    uint64_t dropped; /* symbols that have left the window */
    const uint8_t *keys;
    size_t keys_at; /* the place that keys[0] belongs to */

    enum ps_edp_state state;
    struct ps_edp_session session;
    struct ps_edp_descrambler descrambler;
    struct ps_edp_units units;
    struct ps_edp_line line;
    struct ps_edp_dirt dirt;
    uint64_t stuffing_end; /* the word after the latest stuffing */

    /* The stream so far. */
    bool started, had_video;
    uint64_t skipped_lines, compliance_word;
    unsigned lonely_markers, silent_lane;  /* markers that this lane did not share */
    uint64_t signals[PS_EDP_SIGNAL_COUNT]; /* symbols of each, on lane 0 */

    struct ps_edp_lane lanes[PS_EDP_MAX_LANES];
    struct ps_edp_raster raster;
};

/* The number in the stream of the word at a place. */
static inline uint64_t ps_edp_word(const struct ps_edp_decoder *decoder, size_t at)
{
    return decoder->dropped + at - PS_EDP_BEHIND;
}

/* The place on `lane` that lines up with `at` on lane 0. */
static inline size_t ps_edp_place(const struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    return (size_t)((ptrdiff_t)at + decoder->session.skew[lane]);
}

static inline const uint8_t *ps_edp_keys(const struct ps_edp_decoder *decoder, size_t at)
{
    return decoder->keys + (at - decoder->keys_at);
}

static inline void ps_edp_fetch_keys(struct ps_edp_decoder *decoder)
{
    decoder->keys_at = decoder->cursor;
    decoder->keys =
        ps_edp_descrambler_keys(&decoder->descrambler, ps_edp_word(decoder, decoder->cursor));
}

/* deskew.c */

/* Moves the cursor towards `end`, and starts a session if it finds a BS group on all lanes. */
void ps_edp_seek(struct ps_edp_decoder *decoder, size_t end);

/* The pattern that a marker belongs to; PS_EDP_SIGNAL_NOTHING if it starts a BS group. */
enum ps_edp_signal ps_edp_marker_signal(struct ps_edp_decoder *decoder, unsigned lane, size_t at);

/* Ends the session if a pattern or silence cuts into a sequence at the cursor, and says so. */
bool ps_edp_end_if_cut(struct ps_edp_decoder *decoder);
void ps_edp_check_skew(const struct ps_edp_decoder *decoder);
void ps_edp_report_silent_lane(const struct ps_edp_decoder *decoder, unsigned lane);

/* Video gives way to `signal`; and so does the session. */
void ps_edp_stop_video(struct ps_edp_decoder *decoder, enum ps_edp_signal signal);
void ps_edp_end_session(struct ps_edp_decoder *decoder, enum ps_edp_signal signal);

/* columns.c */

enum { PS_EDP_DATA = 0, PS_EDP_GONE = PS_EDP_NO_SYMBOL };

/* Judges the column at the cursor, and moves on. Returns its control symbol or PS_EDP_DATA; or
 * PS_EDP_GONE, without moving on, if it ended the session. */
unsigned ps_edp_take_column(struct ps_edp_decoder *decoder);

/* The control symbol of a column or PS_EDP_DATA, judging nothing. */
unsigned ps_edp_peek_column(const struct ps_edp_decoder *decoder, size_t at);

/* Whether every lane stops carrying lines within PS_EDP_MAX_SKEW symbols of the cursor. */
bool ps_edp_all_lanes_stop(const struct ps_edp_decoder *decoder);

/* The first column from `at` on that is not good data on every lane, or else `end`. */
size_t ps_edp_next_event(const struct ps_edp_decoder *decoder, size_t at, size_t end);

/* blanking.c; the first symbol has been taken. */
void ps_edp_read_group(struct ps_edp_decoder *decoder, unsigned marker);
void ps_edp_read_msa(struct ps_edp_decoder *decoder);

/* framer.c: reads at least up to `end`. */
void ps_edp_read_symbols(struct ps_edp_decoder *decoder, size_t end);

#endif
