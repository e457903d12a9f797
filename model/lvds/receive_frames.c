#include "lvds/receive_frames.h"

#include "base/numbers.h"
#include "panelsim/video.h"

#include <inttypes.h>
#include <limits.h>

void ps_lvds_frames_init(struct ps_lvds_frames *frames, const struct ps_lvds_layout *layout,
                         const struct ps_receiver_options *options, struct ps_screen *screen)
{
    const struct ps_mode *mode = ps_wanted_mode(options);
    frames->screen = screen;
    frames->layout = layout;
    ps_lvds_unpacker_init(&frames->unpacker, layout->format, layout->channels);
    frames->given_period =
        mode && mode->v.active == 1 ? ps_axis_total(&mode->h) / layout->channels : 0;
    frames->lines = 0;
    frames->vs_total = 0;
    ps_lvds_frames_restart(frames);
}

void ps_lvds_frames_restart(struct ps_lvds_frames *frames)
{
    ps_screen_drop_frame(frames->screen);
    frames->raster = (struct ps_lvds_raster){.period = frames->given_period};
}

static unsigned clamp(uint64_t value)
{
    return (unsigned)PS_MIN(value, UINT_MAX);
}

static unsigned pixels_in(const struct ps_lvds_frames *frames, uint64_t words)
{
    return clamp(words * frames->layout->channels);
}

static void measure_frame(struct ps_lvds_frames *frames, uint64_t from, uint64_t to)
{
    const uint64_t period = frames->raster.period;
    ps_screen_v_total(frames->screen, clamp((to - from + period / 2) / period), to);
}

static void begin_frame(struct ps_lvds_frames *frames, uint64_t word)
{
    struct ps_lvds_raster *raster = &frames->raster;
    ps_screen_begin_frame(frames->screen, frames->unpacker.bpc);
    if (raster->has_start) {
        measure_frame(frames, raster->start, word);
    }
    raster->in_frame = raster->has_start = true;
    raster->start = word;
}

static void show_line(struct ps_lvds_frames *frames)
{
    const struct ps_lvds_raster *raster = &frames->raster;
    const unsigned count = pixels_in(frames, raster->length);
    if (raster->period != 0 && !raster->in_frame) {
        ps_screen_h_active(frames->screen, count, raster->rise);
    }
    ps_screen_line(frames->screen, frames->pixels, count, raster->rise);
}

/* Until the period is known a line is held back, for only the next one tells whether the gap
 * before it was vertical blanking. Two lines alike show the period too. */
static void seek_period(struct ps_lvds_frames *frames, uint64_t spacing)
{
    struct ps_lvds_raster *raster = &frames->raster;
    if (raster->gap_before >= spacing) {
        raster->period = spacing;
        begin_frame(frames, raster->rise);
    } else if (spacing == raster->earlier_spacing && raster->length == raster->earlier_length) {
        raster->period = spacing;
    }
    raster->earlier_spacing = spacing;
    raster->earlier_length = raster->length;
    show_line(frames);
}

/* A glitch in the first line shortens the period; that must not turn every gap vertical. */
static bool is_vertical(const struct ps_lvds_raster *raster, uint64_t gap)
{
    return raster->period != 0 && gap > PS_MAX(raster->period, raster->longest);
}

static void check_blanking(struct ps_lvds_frames *frames, uint64_t spacing, uint64_t word)
{
    const uint64_t period = frames->raster.period;
    if (spacing % period != 0) {
        ps_findings_add(
            &ps_screen_report(frames->screen)->findings, "line-period", PS_SEVERITY_ERROR,
            ps_screen_position(frames->screen, word),
            "vertical blanking lasts %" PRIu64 " lines of %u pixels, and %u pixels more",
            spacing / period - 1, pixels_in(frames, period), pixels_in(frames, spacing % period));
    }
}

static void de_rises(struct ps_lvds_frames *frames, uint64_t word)
{
    struct ps_lvds_raster *raster = &frames->raster;
    const uint64_t gap = word - raster->low_since;
    const uint64_t spacing = word - raster->rise;
    if (raster->has_line && raster->period == 0) {
        seek_period(frames, spacing);
    }
    if (is_vertical(raster, gap)) {
        begin_frame(frames, word);
        if (raster->has_line) {
            check_blanking(frames, spacing, word);
        }
    } else if (raster->has_line && raster->period != 0) {
        ps_screen_h_total(frames->screen, pixels_in(frames, spacing), word);
    }
    raster->has_line = true;
    raster->rise = word;
    raster->gap_before = gap;
    raster->length = 0;
    frames->lines++;
}

static void de_falls(struct ps_lvds_frames *frames, uint64_t word)
{
    struct ps_lvds_raster *raster = &frames->raster;
    raster->low_since = word;
    raster->longest = PS_MAX(raster->longest, raster->length);
    if (raster->has_line && raster->period != 0) {
        show_line(frames);
    }
}

static void de_stays_low(struct ps_lvds_frames *frames, uint64_t until)
{
    struct ps_lvds_raster *raster = &frames->raster;
    if (!raster->has_line || !is_vertical(raster, until - raster->low_since) ||
        (raster->has_end && raster->end == raster->rise)) {
        return;
    }
    ps_screen_end_frame(frames->screen, raster->low_since);
    if (raster->has_end) {
        measure_frame(frames, raster->end, raster->rise);
    }
    raster->in_frame = false;
    raster->has_end = true;
    raster->end = raster->rise;
}

/* VS may be anything on a DE-only link. It is believed only where two like edges enclose a frame
 * and lie whole lines apart. */
static void vs_changes(struct ps_lvds_frames *frames, bool level, uint64_t word)
{
    struct ps_lvds_raster *raster = &frames->raster;
    const uint64_t before = raster->vs_edges[level];
    raster->vs_edges[level] = word;
    if (before != 0 && raster->has_start && before <= raster->start && word > raster->rise &&
        (word - before) % raster->period == 0) {
        frames->vs_total = (word - before) / raster->period;
    }
}

static void take_pixels(struct ps_lvds_frames *frames, const struct ps_lvds_words *words,
                        size_t first, size_t count)
{
    struct ps_lvds_raster *raster = &frames->raster;
    if (pixels_in(frames, raster->length + count) <= PS_MAX_ACTIVE) {
        ps_lvds_unpack(&frames->unpacker, words, first, count,
                       frames->pixels + pixels_in(frames, raster->length));
    }
    raster->length += count;
}

void ps_lvds_frames_feed(struct ps_lvds_frames *frames, const struct ps_lvds_words *words,
                         size_t first, size_t count, uint64_t word)
{
    const unsigned watched = (PS_VIDEO_DE | PS_VIDEO_VSYNC) << PS_LVDS_CONTROL_SHIFT;
    const uint8_t *controls = words->data[frames->layout->timing_channel][PS_LVDS_CONTROL_PAIR];
    struct ps_lvds_raster *raster = &frames->raster;
    while (count > 0) {
        const unsigned bits = controls[first] & watched;
        const size_t span = ps_lvds_span(controls + first, count, watched, bits);
        const unsigned control = bits >> PS_LVDS_CONTROL_SHIFT;
        const unsigned changed = raster->running ? control ^ raster->control : 0;
        if (!raster->running) {
            raster->low_since = word;
        }
        raster->running = true;
        raster->control = control;
        if (changed & PS_VIDEO_VSYNC) {
            vs_changes(frames, control & PS_VIDEO_VSYNC, word);
        }
        if (changed & PS_VIDEO_DE) {
            (control & PS_VIDEO_DE ? de_rises : de_falls)(frames, word);
        }
        if (!(control & PS_VIDEO_DE)) {
            de_stays_low(frames, word + span);
        } else if (raster->has_line) {
            take_pixels(frames, words, first, span);
        }
        first += span;
        word += span;
        count -= span;
    }
}

static void explain_no_frame(const struct ps_lvds_frames *frames)
{
    if (frames->lines > 0) {
        ps_screen_explain_no_frame(frames->screen,
                                   "DE marks %" PRIu64 " line%s, but no vertical blanking both "
                                   "before and after them; capture two frame periods to be sure",
                                   frames->lines, frames->lines == 1 ? "" : "s");
    } else if (frames->raster.running) {
        ps_screen_explain_no_frame(frames->screen, "the clock runs, but DE never rises");
    }
}

void ps_lvds_frames_finish(struct ps_lvds_frames *frames)
{
    const struct ps_lvds_raster *raster = &frames->raster;
    const bool mid_line = raster->control & PS_VIDEO_DE;
    if (raster->has_line && raster->period == 0 && !mid_line) {
        show_line(frames);
    } else if (raster->period != 0 && mid_line && raster->length > raster->longest &&
               raster->longest > 0) {
        ps_screen_h_active(frames->screen, pixels_in(frames, raster->length), raster->rise);
    }
    const struct ps_report *report = ps_screen_report(frames->screen);
    if (report->v_total == 0 && report->frames > 0 && frames->vs_total > report->v_active) {
        ps_screen_v_total(frames->screen, clamp(frames->vs_total), 0);
    }
    if (report->frames == 0) {
        explain_no_frame(frames);
    }
}
