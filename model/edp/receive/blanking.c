/* The two fixed sequences of blanking: the BS group and the MSA. */
#include "edp/receive/decoder.h"

#include <string.h>

enum {
    GROUP_FIELDS = 3, /* VB-ID, Mvid7:0, Maud7:0 */
    VBID_AUDIO_MUTE = 0x10,
    TPS1_SYMBOLS = 16 /* before a marker, that show that the line was abandoned */
};

struct copies {
    uint8_t fields[PS_EDP_VBID_COPIES][GROUP_FIELDS]; /* in the order sent, lane by lane */
};

static uint8_t last_byte(const struct ps_edp_decoder *decoder, unsigned lane)
{
    const size_t at = decoder->cursor - 1;
    return decoder->lanes[lane].bytes[ps_edp_place(decoder, lane, at)] ^ *ps_edp_keys(decoder, at);
}

static bool follows_tps1(const struct ps_edp_decoder *decoder, size_t at)
{
    for (size_t i = at - TPS1_SYMBOLS; i < at; i++) {
        if (ps_edp_lane_symbol(&decoder->lanes[0], i) != PS_EDP_D10_2) {
            return false;
        }
    }
    return !(decoder->descrambler.off && decoder->line.has_pixels); /* they may be a grey */
}

/* Takes the rest of BS BF BF BS, if it is there. Returns whether either end was SR. */
static bool read_markers(struct ps_edp_decoder *decoder, unsigned marker)
{
    struct ps_edp_session *session = &decoder->session;
    const uint64_t word = ps_edp_word(decoder, decoder->cursor - 1);
    const bool enhanced = ps_edp_peek_column(decoder, decoder->cursor) == PS_EDP_BF ||
                          ps_edp_peek_column(decoder, decoder->cursor + 1) == PS_EDP_BF;
    bool reset = marker == PS_EDP_SR;
    for (unsigned i = 1; enhanced && i < 4; i++) {
        const unsigned symbol = ps_edp_peek_column(decoder, decoder->cursor);
        const bool wrong = symbol != (i < 3 ? PS_EDP_BF : marker);
        /* An SR in the last place is a damaged group if a VB-ID follows, and else a cut. */
        const bool mixed = i == 3 && symbol == PS_EDP_SR &&
                           ps_edp_peek_column(decoder, decoder->cursor + 1) == PS_EDP_DATA;
        if ((wrong && !mixed && ps_edp_end_if_cut(decoder)) ||
            ps_edp_take_column(decoder) == PS_EDP_GONE) {
            return false;
        }
        if (wrong) {
            PS_EDP_ERROR(&decoder->judge, "edp-framing", word,
                         "enhanced framing needs BS BF BF BS or SR BF BF SR, but symbol %u differs",
                         i + 1);
        }
        reset |= symbol == PS_EDP_SR;
    }
    /* A session starts at the last marker of its first group, which so shows no framing. */
    const enum ps_framing framing = enhanced ? PS_FRAMING_ENHANCED : PS_FRAMING_DEFAULT;
    if (session->groups > 0) {
        if (session->framing != PS_FRAMING_NONE && session->framing != framing) {
            if (ps_edp_end_if_cut(decoder)) {
                return false;
            }
            PS_EDP_ERROR(&decoder->judge, "edp-framing", word,
                         "the link changes to %s framing without training",
                         enhanced ? "enhanced" : "default");
        }
        session->framing = ps_screen_report(decoder->judge.screen)->framing = framing;
    }
    return reset;
}

/* An SR may come early where video starts or stops: every sink just follows it. */
static void count_group(struct ps_edp_decoder *decoder, bool reset, bool video, uint64_t word)
{
    struct ps_edp_session *session = &decoder->session;
    const unsigned spacing = ++session->groups_since_reset;
    if (reset && video && session->reset_is_regular && spacing < PS_EDP_SR_PERIOD) {
        PS_EDP_ERROR(&decoder->judge, "edp-sr-spacing", word,
                     "SR comes %u lines after the last, but replaces every 512th BS", spacing);
    } else if (!reset && spacing % PS_EDP_SR_PERIOD == 0) {
        PS_EDP_ERROR(&decoder->judge, "edp-sr-spacing", word,
                     "512 BS in a row have no SR among them, but it replaces every 512th");
    }
    session->reset_is_regular = video && (reset || session->reset_is_regular);
    session->groups_since_reset = reset ? 0 : spacing;
}

static bool follow_scrambler(struct ps_edp_decoder *decoder, bool reset)
{
    struct ps_edp_probe probe = {.lanes = decoder->session.lanes,
                                 .word = ps_edp_word(decoder, decoder->cursor),
                                 .after_reset = reset,
                                 .doubtful = decoder->session.doubtful};
    for (unsigned lane = 0; lane < probe.lanes; lane++) {
        const size_t at = ps_edp_place(decoder, lane, decoder->cursor);
        probe.bytes[lane] = decoder->lanes[lane].bytes + at;
        probe.marks[lane] = decoder->lanes[lane].marks + at;
    }
    const bool readable = ps_edp_descrambler_check(&decoder->descrambler, &decoder->judge, &probe);
    ps_edp_fetch_keys(decoder);
    return readable;
}

/* Returns how many copies there are before a control symbol, or the end of the session. */
static unsigned read_copies(struct ps_edp_decoder *decoder, struct copies *copies)
{
    const unsigned lanes = decoder->session.lanes;
    unsigned count = 0;
    for (; count < PS_EDP_VBID_COPIES; count += lanes) {
        for (unsigned field = 0; field < GROUP_FIELDS; field++) {
            if (ps_edp_peek_column(decoder, decoder->cursor) != PS_EDP_DATA ||
                ps_edp_take_column(decoder) == PS_EDP_GONE) {
                return count;
            }
            for (unsigned lane = 0; lane < lanes; lane++) {
                copies->fields[count + lane][field] = last_byte(decoder, lane);
            }
        }
    }
    return count;
}

/* The first copy that is missing or differs from copy 0; PS_EDP_VBID_COPIES if none. */
static unsigned first_bad_copy(const struct copies *copies, unsigned count)
{
    unsigned copy = 0;
    while (copy < count && memcmp(copies->fields[copy], copies->fields[0], GROUP_FIELDS) == 0) {
        copy++;
    }
    return copy;
}

static void report_copies(const struct ps_edp_decoder *decoder, const struct copies *copies,
                          unsigned count, uint64_t word)
{
    const unsigned bad = first_bad_copy(copies, count);
    const unsigned lanes = decoder->session.lanes;
    if (bad == count) {
        PS_EDP_ERROR(&decoder->judge, "edp-vbid-copies", word,
                     "a control symbol follows %u of the 4 copies of VB-ID, Mvid7:0 and Maud7:0",
                     count);
        return;
    }
    const uint8_t *a = copies->fields[0];
    const uint8_t *b = copies->fields[bad];
    PS_EDP_ERROR(&decoder->judge, "edp-vbid-copies", word,
                 "VB-ID, Mvid7:0 and Maud7:0 are %02Xh %02Xh %02Xh in the first copy on lane0, but "
                 "%02Xh %02Xh %02Xh in copy %u of %u on lane%u",
                 a[0], a[1], a[2], b[0], b[1], b[2], bad / lanes + 1, PS_EDP_VBID_COPIES / lanes,
                 bad % lanes);
}

/* The commonest value of a field, as the copies are there to be voted on. */
static uint8_t vote(const struct copies *copies, unsigned count, unsigned field)
{
    unsigned best = 0;
    unsigned best_votes = 0;
    for (unsigned copy = 0; copy < count; copy++) {
        unsigned votes = 0;
        for (unsigned other = 0; other < count; other++) {
            votes += copies->fields[other][field] == copies->fields[copy][field];
        }
        best = votes > best_votes ? copy : best;
        best_votes = PS_MAX(votes, best_votes);
    }
    return copies->fields[best][field];
}

static void take_idle_group(struct ps_edp_decoder *decoder, uint8_t mvid, uint64_t word)
{
    if (mvid != 0) {
        PS_EDP_WARNING(&decoder->judge, "edp-mvid-byte", word,
                       "Mvid7:0 is %02Xh, but should be 00h while VB-ID says there is no video",
                       mvid);
    }
    decoder->signals[PS_EDP_SIGNAL_IDLE] += PS_EDP_IDLE_PERIOD;
    ps_edp_stop_video(decoder, PS_EDP_SIGNAL_IDLE);
}

static void take_video_group(struct ps_edp_decoder *decoder, uint8_t vbid, uint8_t mvid,
                             uint64_t word)
{
    const struct ps_edp_judge *judge = &decoder->judge;
    if (vbid & ~(PS_EDP_VBID_BLANKING | VBID_AUDIO_MUTE)) {
        PS_EDP_WARNING(judge, "edp-vbid-bits", word,
                       "VB-ID is %02Xh; the panel ignores its interlace, HDCP and reserved bits",
                       vbid);
    }
    if (decoder->dirt.found && decoder->raster.video.phase != PS_EDP_NO_VIDEO) {
        PS_EDP_WARNING(judge, "edp-dummy", decoder->dirt.word,
                       "dummy or fill symbols are not 00h before scrambling");
    }
    decoder->had_video = true;
    decoder->line.blanking = vbid & PS_EDP_VBID_BLANKING;
    decoder->line.end_word = word;
    ps_edp_attributes_check_mvid(&decoder->raster.video.attributes, judge, mvid, word);
    ps_edp_raster_end_line(&decoder->raster, &decoder->line);
    decoder->line = (struct ps_edp_line){0};
    decoder->dirt.found = false;
}

/* Returns whether the group belongs to video. */
static bool read_fields(struct ps_edp_decoder *decoder, uint64_t word)
{
    struct ps_edp_session *session = &decoder->session;
    struct copies copies = {0};
    const unsigned count = read_copies(decoder, &copies);
    if (decoder->state == PS_EDP_SEEKING) {
        return false;
    }
    /* With a single copy on each lane, TPS1 would pass for copies that agree. */
    const bool bad = first_bad_copy(&copies, count) < PS_EDP_VBID_COPIES;
    const bool tps1 = decoder->lanes[0].bytes[decoder->cursor - 1] == PS_EDP_D10_2;
    if ((bad || tps1) && ps_edp_end_if_cut(decoder)) {
        return false;
    }
    if (bad) {
        /* Too few copies for the lanes in use mean that the still ones were meant to move. */
        const bool lane_is_dead = session->lanes < decoder->pairs && session->groups == 0;
        if (lane_is_dead) {
            ps_edp_report_silent_lane(decoder, session->lanes);
        }
        if (lane_is_dead || session->doubtful) {
            ps_edp_end_session(decoder, PS_EDP_SIGNAL_NOISE);
            return false;
        }
        report_copies(decoder, &copies, count, word);
    }
    const uint8_t vbid = vote(&copies, count, 0);
    const uint8_t mvid = vote(&copies, count, 1);
    session->idle = vbid & PS_EDP_VBID_NO_VIDEO;
    if (session->idle) {
        take_idle_group(decoder, mvid, word);
    } else {
        take_video_group(decoder, vbid, mvid, word);
    }
    decoder->state = PS_EDP_DUMMY;
    return !session->idle;
}

static void skip_line(struct ps_edp_decoder *decoder)
{
    ps_edp_stop_video(decoder, PS_EDP_SIGNAL_NOISE);
    decoder->skipped_lines += !decoder->descrambler.failed;
    decoder->state = PS_EDP_SKIPPING;
}

void ps_edp_read_group(struct ps_edp_decoder *decoder, unsigned marker)
{
    struct ps_edp_session *session = &decoder->session;
    const size_t start = decoder->cursor - 1;
    const enum ps_edp_signal signal = ps_edp_marker_signal(decoder, 0, start);
    if (signal != PS_EDP_SIGNAL_NOTHING) {
        ps_edp_end_session(decoder, signal);
        return;
    }
    if (session->groups > 0 && follows_tps1(decoder, start)) {
        ps_edp_end_session(decoder, PS_EDP_SIGNAL_TPS1);
        decoder->cursor = start;
        return;
    }
    const bool reset = read_markers(decoder, marker);
    if (decoder->state == PS_EDP_SEEKING) {
        return;
    }
    const uint64_t word = ps_edp_word(decoder, decoder->cursor);
    bool video = false;
    if (follow_scrambler(decoder, reset)) {
        video = read_fields(decoder, word);
    } else if (session->doubtful && !decoder->descrambler.failed) {
        ps_edp_end_session(decoder, PS_EDP_SIGNAL_NOISE);
    } else {
        skip_line(decoder);
    }
    if (decoder->state == PS_EDP_SEEKING) {
        return;
    }
    count_group(decoder, reset, video, word);
    session->mismatches = 0;
    session->doubtful = false;
    if (++session->groups == 2) {
        ps_edp_check_skew(decoder);
        decoder->lonely_markers = 0;
    }
    decoder->started = true;
    ps_screen_report(decoder->judge.screen)->lanes = session->lanes;
}

void ps_edp_read_msa(struct ps_edp_decoder *decoder)
{
    const unsigned lanes = decoder->session.lanes;
    const unsigned length = PS_MSA_BYTES / lanes;
    const uint64_t word = ps_edp_word(decoder, decoder->cursor - 1);
    uint8_t bytes[PS_MSA_BYTES];
    unsigned count = 0;
    if (ps_edp_take_column(decoder) == PS_EDP_GONE) {
        return;
    }
    for (; count <= length && ps_edp_peek_column(decoder, decoder->cursor) == PS_EDP_DATA;
         count++) {
        if (ps_edp_take_column(decoder) == PS_EDP_GONE) {
            return;
        }
        for (unsigned lane = 0; lane < lanes && count < length; lane++) {
            bytes[ps_msa_byte_index(lanes, lane, count)] = last_byte(decoder, lane);
        }
    }
    decoder->state = PS_EDP_PACKET; /* which takes the SE */
    if (count == length && ps_edp_peek_column(decoder, decoder->cursor) == PS_EDP_SE) {
        ps_edp_raster_take_msa(&decoder->raster, bytes, word);
    } else if (!ps_edp_end_if_cut(decoder)) {
        PS_EDP_ERROR(&decoder->judge, "edp-msa-length", word,
                     "the MSA does not end with SE after %u bytes on each of %u lanes", length,
                     lanes);
    }
}
