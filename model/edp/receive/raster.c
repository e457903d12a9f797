#include "edp/receive/raster.h"

#include <inttypes.h>

enum { PERIOD_JITTER = PS_EDP_MAX_TU /* symbols: a BS waits for the line's last pixel */ };

/* The lines since the last such event; 0 at the first. */
static uint64_t lap(struct ps_edp_interval *interval, uint64_t line)
{
    const uint64_t lines = interval->started ? line - interval->line : 0;
    *interval = (struct ps_edp_interval){true, line};
    return lines;
}

static void measure_frame(struct ps_edp_raster *raster, struct ps_edp_interval *interval,
                          uint64_t line, uint64_t word)
{
    struct ps_edp_video *video = &raster->video;
    const uint64_t lines = lap(interval, line);
    if (lines == 0) {
        return;
    }
    video->has_v_total = true;
    ps_screen_v_total(raster->judge->screen, (unsigned)PS_MIN(lines, UINT32_MAX), word);
    if (video->attributes.usable && lines != video->attributes.msa.v_total) {
        PS_EDP_ERROR(raster->judge, "edp-msa-v-total", word,
                     "a frame takes %" PRIu64 " lines, but the MSA states %u", lines,
                     video->attributes.msa.v_total);
    }
}

static void complete_frame(struct ps_edp_raster *raster, uint64_t word)
{
    const struct ps_edp_video *video = &raster->video;
    const struct ps_edp_attributes *attributes = &video->attributes;
    if (attributes->usable && video->from_top && video->height != attributes->msa.height) {
        PS_EDP_ERROR(raster->judge, "edp-msa-height", word,
                     "a frame has %u active lines, but the MSA states %u", video->height,
                     attributes->msa.height);
    }
    ps_edp_attributes_check_clock(attributes, raster->judge, &video->periods, word);
    ps_screen_end_frame(raster->judge->screen, word);
}

static void release_held(struct ps_edp_raster *raster, uint64_t word)
{
    const bool whole = raster->held.whole;
    if (!raster->video.attributes.seen) {
        PS_EDP_WARNING(raster->judge, "edp-msa-missing", word,
                       "no MSA came in time to describe the frame; it was read at %u bpc",
                       ps_edp_attributes_bpc(&raster->video.attributes, raster->judge));
    }
    ps_edp_lines_release(raster);
    if (whole) {
        complete_frame(raster, word);
    }
}

static void begin_frame(struct ps_edp_raster *raster, uint64_t word)
{
    struct ps_edp_video *video = &raster->video;
    const bool msa_is_overdue = video->whole_blanking && video->msa_count == 0;
    if (raster->held.bytes) {
        release_held(raster, word);
    }
    if (msa_is_overdue) {
        PS_EDP_ERROR(raster->judge, "edp-msa-missing", word, "a vertical blanking has no MSA");
    }
    video->from_top = video->phase == PS_EDP_BLANK;
    video->phase = PS_EDP_ACTIVE;
    video->height = 0;
    video->periods = (struct ps_edp_periods){0};
    if (!video->from_top) {
        return;
    }
    measure_frame(raster, &video->tops, video->lines, word);
    if (!video->attributes.seen && !msa_is_overdue) {
        ps_edp_lines_await_msa(raster);
    }
    if (!raster->held.bytes) {
        ps_screen_begin_frame(raster->judge->screen,
                              ps_edp_attributes_bpc(&video->attributes, raster->judge));
    }
}

/* `line` is the number of the frame's last line. */
static void end_frame(struct ps_edp_raster *raster, uint64_t line, uint64_t word)
{
    struct ps_edp_video *video = &raster->video;
    video->phase = PS_EDP_BLANK;
    video->whole_blanking = true;
    video->msa_count = 0;
    if (raster->held.bytes) {
        raster->held.whole = true;
    } else {
        complete_frame(raster, word);
    }
    measure_frame(raster, &video->bottoms, line, word);
}

/* The flag came before the height that the MSA states, so what follows must tell if it is right. */
static bool end_is_pending(const struct ps_edp_video *video)
{
    return video->phase == PS_EDP_ACTIVE && video->height > 0 && video->previous.blanking;
}

static bool lacks_lines(const struct ps_edp_video *video)
{
    return video->attributes.usable && video->from_top &&
           video->height < video->attributes.msa.height;
}

void ps_edp_raster_begin_pixels(struct ps_edp_raster *raster, uint64_t word)
{
    struct ps_edp_video *video = &raster->video;
    if (end_is_pending(video)) {
        PS_EDP_ERROR(raster->judge, "edp-blanking-flag", word,
                     "VB-ID has the vertical blanking flag between two active lines; it belongs "
                     "first in the BS that ends the last one");
    } else if (video->phase == PS_EDP_BLANK || video->phase == PS_EDP_UNPLACED) {
        begin_frame(raster, word);
    }
}

static void take_pixels(struct ps_edp_raster *raster, const struct ps_edp_line *line)
{
    struct ps_edp_video *video = &raster->video;
    video->height++;
    if (!raster->held.bytes) {
        ps_edp_lines_show(raster, line->size, line->pixel_word);
    } else if (!ps_edp_lines_hold(raster, line->size, line->pixel_word)) {
        release_held(raster, line->pixel_word);
    }
    if (line->blanking && !lacks_lines(video)) {
        end_frame(raster, video->lines, line->end_word);
    }
}

static void take_blank_line(struct ps_edp_raster *raster, const struct ps_edp_line *line)
{
    struct ps_edp_video *video = &raster->video;
    if (end_is_pending(video)) {
        end_frame(raster, video->lines - 1, line->end_word);
    } else if (video->phase == PS_EDP_ACTIVE && !line->blanking && lacks_lines(video)) {
        PS_EDP_ERROR(raster->judge, "edp-blanking-flag", line->end_word,
                     "a line inside the picture has no BE and no pixels");
    } else if (video->phase == PS_EDP_ACTIVE) {
        PS_EDP_ERROR(raster->judge, "edp-blanking-flag", video->previous.end_word,
                     "VB-ID lacks the vertical blanking flag in the BS that ends the last active "
                     "line");
        end_frame(raster, video->lines - 1, line->end_word);
    } else if (video->phase == PS_EDP_BLANK && !video->previous.blanking) {
        PS_EDP_ERROR(raster->judge, "edp-blanking-flag", video->previous.end_word,
                     "VB-ID lacks the vertical blanking flag, but the next line has no pixels");
    } else if (line->blanking) {
        video->phase = PS_EDP_BLANK;
    }
}

/* Only lines of one kind are compared: a source is free to place the BS of blank lines. */
static void measure_line(struct ps_edp_raster *raster, const struct ps_edp_line *line)
{
    struct ps_edp_video *video = &raster->video;
    if (video->lines < 2 || line->has_pixels != video->previous.has_pixels) {
        return;
    }
    const uint64_t period = line->end_word - video->previous.end_word;
    const uint64_t usual = video->usual_period ? video->usual_period : period;
    video->usual_period = usual;
    if (PS_MAX(period, usual) - PS_MIN(period, usual) > PERIOD_JITTER) {
        PS_EDP_WARNING(raster->judge, "edp-line-period", line->end_word,
                       "a line takes %" PRIu64 " symbols, but the first took %" PRIu64, period,
                       usual);
    }
    if (line->has_pixels) {
        struct ps_edp_periods *periods = &video->periods;
        periods->shortest = periods->count ? PS_MIN(periods->shortest, period) : period;
        periods->longest = PS_MAX(periods->longest, period);
        periods->sum += period;
        periods->count++;
    }
}

void ps_edp_raster_end_line(struct ps_edp_raster *raster, const struct ps_edp_line *line)
{
    struct ps_edp_video *video = &raster->video;
    measure_line(raster, line);
    if (video->phase == PS_EDP_NO_VIDEO) {
        video->phase = line->blanking ? PS_EDP_BLANK : PS_EDP_UNPLACED;
    } else if (line->has_pixels) {
        take_pixels(raster, line);
    } else {
        take_blank_line(raster, line);
    }
    video->previous = *line;
    video->lines++;
}

void ps_edp_raster_take_msa(struct ps_edp_raster *raster, const uint8_t bytes[PS_MSA_BYTES],
                            uint64_t word)
{
    struct ps_edp_video *video = &raster->video;
    if (end_is_pending(video)) {
        end_frame(raster, video->lines - 1, word);
    }
    if (video->phase == PS_EDP_NO_VIDEO) {
        video->attributes.seen = false;
    } else if (video->phase == PS_EDP_ACTIVE) {
        PS_EDP_ERROR(raster->judge, "edp-msa-place", word,
                     "an MSA follows a BS without the vertical blanking flag, inside the picture");
    } else if (video->msa_count++ > 0) {
        PS_EDP_WARNING(raster->judge, "edp-msa-place", word,
                       "a vertical blanking has more than one MSA");
    } else {
        video->msa_spacing = lap(&video->msas, video->lines);
    }
    ps_edp_attributes_take(&video->attributes, raster->judge, bytes, word);
    if (raster->held.bytes) {
        release_held(raster, word);
    }
}

/* With a single frame, only the MSAs around it hint at its total; and they are free to move. */
static void infer_v_total(const struct ps_edp_raster *raster, uint64_t word)
{
    const struct ps_edp_video *video = &raster->video;
    const unsigned stated = video->attributes.msa.v_total;
    ps_screen_v_total(raster->judge->screen, stated, word);
    if (video->msa_spacing && video->msa_spacing != stated) {
        PS_EDP_WARNING(raster->judge, "edp-msa-v-total", word,
                       "two MSAs are %" PRIu64 " lines apart, but state a total of %u",
                       video->msa_spacing, stated);
    }
}

bool ps_edp_raster_stop(struct ps_edp_raster *raster, uint64_t word)
{
    struct ps_edp_video *video = &raster->video;
    if (video->phase == PS_EDP_NO_VIDEO) {
        return false;
    }
    if (end_is_pending(video)) {
        end_frame(raster, video->lines - 1, word);
    }
    if (raster->held.whole) {
        release_held(raster, word);
    }
    if (video->attributes.usable && video->bottoms.started && !video->has_v_total) {
        infer_v_total(raster, word);
    }
    const bool cut = video->phase == PS_EDP_ACTIVE;
    ps_edp_lines_discard(raster);
    *video = (struct ps_edp_video){0};
    return cut;
}
