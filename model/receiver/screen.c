#include "receiver/screen_state.h"

#include <stdarg.h>
#include <string.h>

void ps_screen_open(struct ps_screen *screen, const struct ps_receiver_options *options,
                    const struct ps_watcher *watcher, void *context)
{
    /* The diagnosis opens thousands of screens, so the room for findings is left as it is. */
    memset(screen, 0, offsetof(struct ps_screen, report.findings.items));
    screen->report.cause_count = 0;
    screen->options = options;
    screen->watcher = watcher;
    screen->context = context;
}

struct ps_report *ps_screen_report(struct ps_screen *screen)
{
    return &screen->report;
}

struct ps_position ps_screen_position(const struct ps_screen *screen, uint64_t word)
{
    struct ps_position position = {-1, -1, -1, (int64_t)word};
    if (screen->in_frame) {
        position.frame = (int64_t)screen->report.frames;
        position.line = screen->y;
    }
    return position;
}

void ps_screen_begin_frame(struct ps_screen *screen, unsigned bpc)
{
    if (screen->in_frame) {
        ps_screen_drop_frame(screen);
    }
    screen->in_frame = true;
    screen->y = 0;
    memset(screen->crc, 0, sizeof screen->crc);
    screen->report.bpc = bpc;
}

void ps_screen_h_active(struct ps_screen *screen, size_t pixels, uint64_t word)
{
    struct ps_report *report = &screen->report;
    if (pixels > PS_MAX_ACTIVE) {
        ps_findings_add(
            &report->findings, "line-length", PS_SEVERITY_ERROR, ps_screen_position(screen, word),
            "a line has %zu active pixels, more than the limit of %d", pixels, PS_MAX_ACTIVE);
    } else if (report->h_active == 0) {
        report->h_active = (unsigned)pixels;
    } else if (pixels != report->h_active) {
        ps_findings_add(
            &report->findings, "line-length", PS_SEVERITY_ERROR, ps_screen_position(screen, word),
            "a line has %zu active pixels, but the first had %u", pixels, report->h_active);
    }
}

void ps_screen_line(struct ps_screen *screen, const ps_pixel *pixels, size_t count, uint64_t word)
{
    if (screen->in_frame) {
        ps_screen_h_active(screen, count, word);
    }
    const struct ps_line line = {.pixels = pixels,
                                 .count = count <= PS_MAX_ACTIVE ? count : 0,
                                 .width = screen->report.h_active,
                                 .bpc = screen->report.bpc,
                                 .frame = ps_screen_position(screen, word).frame,
                                 .y = screen->y,
                                 .word = word};
    screen->watcher->line(screen->context, &line);
    if (screen->in_frame && screen->sums_crc) {
        ps_test_crc_update(screen->crc, pixels, line.count);
    }
    screen->y += screen->in_frame;
}

static void leave_frame(struct ps_screen *screen, bool whole)
{
    screen->in_frame = false;
    if (screen->watcher->frame_end) {
        screen->watcher->frame_end(screen->context, whole);
    }
}

static void measure_first_frame(struct ps_screen *screen, struct ps_position position)
{
    struct ps_report *report = &screen->report;
    report->v_active = screen->y;
    report->has_test_crc = screen->sums_crc;
    memcpy(report->test_crc, screen->crc, sizeof screen->crc);

    const struct ps_mode *mode = ps_wanted_mode(screen->options);
    if (mode && (mode->h.active != report->h_active || mode->v.active != report->v_active)) {
        ps_findings_add(&report->findings, "active-size", PS_SEVERITY_ERROR, position,
                        "the picture received is %ux%u, but the %s is %ux%u", report->h_active,
                        report->v_active, screen->options->mode ? "mode" : "panel", mode->h.active,
                        mode->v.active);
    } else if (report->v_active > PS_MAX_ACTIVE) {
        ps_findings_add(&report->findings, "frame-height", PS_SEVERITY_ERROR, position,
                        "a frame has %u active lines, more than the limit of %d", report->v_active,
                        PS_MAX_ACTIVE);
    }
}

void ps_screen_end_frame(struct ps_screen *screen, uint64_t word)
{
    if (!screen->in_frame) {
        return;
    }
    if (screen->y == 0) {
        ps_screen_drop_frame(screen);
        return;
    }
    struct ps_report *report = &screen->report;
    const struct ps_position position = {(int64_t)report->frames, -1, -1, (int64_t)word};
    if (report->frames == 0) {
        measure_first_frame(screen, position);
    } else if (screen->y != report->v_active) {
        ps_findings_add(&report->findings, "frame-height", PS_SEVERITY_ERROR, position,
                        "a frame has %u active lines, but the first had %u", screen->y,
                        report->v_active);
    }
    memcpy(screen->latest_crc, screen->crc, sizeof screen->crc);
    leave_frame(screen, true);
    report->frames++;
}

void ps_screen_drop_frame(struct ps_screen *screen)
{
    leave_frame(screen, false);
}

void ps_screen_h_total(struct ps_screen *screen, unsigned pixels, uint64_t word)
{
    struct ps_report *report = &screen->report;
    if (report->h_total == 0) {
        report->h_total = pixels;
    } else if (pixels != report->h_total) {
        ps_findings_add(&report->findings, "line-period", PS_SEVERITY_ERROR,
                        ps_screen_position(screen, word),
                        "a line lasts %u pixels, but the first lasted %u", pixels, report->h_total);
    }
}

void ps_screen_v_total(struct ps_screen *screen, unsigned lines, uint64_t word)
{
    struct ps_report *report = &screen->report;
    if (report->v_total == 0) {
        report->v_total = lines;
    } else if (lines != report->v_total) {
        ps_findings_add(&report->findings, "frame-period", PS_SEVERITY_ERROR,
                        ps_screen_position(screen, word),
                        "a frame lasts %u lines, but the first lasted %u", lines, report->v_total);
    }
}

void ps_screen_pixel_clock(struct ps_screen *screen, double hz, double tolerance)
{
    screen->report.pixel_clock_hz = hz;
    screen->clock_tolerance = tolerance;
}

void ps_screen_unknown_bits(struct ps_screen *screen, unsigned pair, uint64_t word, bool started)
{
    ps_findings_add(
        &screen->report.findings, "unknown-bits", started ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
        ps_screen_position(screen, word), "%s is X or Z %s", screen->options->wire.names[pair],
        started ? "while the link is running" : "before the link starts");
}

void ps_screen_explain_no_frame(struct ps_screen *screen, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(screen->no_frame_reason, sizeof screen->no_frame_reason, format, arguments);
    va_end(arguments);
}

void ps_screen_close(struct ps_screen *screen)
{
    struct ps_report *report = &screen->report;
    const struct ps_mode *mode = ps_wanted_mode(screen->options);
    unsigned height = report->v_active;
    if (height == 0 && mode) {
        height = mode->v.active;
    }
    if (height != 0 && screen->y >= height) {
        ps_screen_end_frame(screen, UINT64_MAX); /* as a position, that is "unknown" */
    }
    if (screen->in_frame && report->frames == 0) {
        ps_screen_explain_no_frame(screen, "it ends %u lines into its first frame", screen->y);
    }
    ps_screen_drop_frame(screen);
    if (report->frames == 0) {
        ps_findings_add(&report->findings, "no-frame", PS_SEVERITY_ERROR, ps_nowhere(),
                        "the stream holds no whole frame%s%s",
                        screen->no_frame_reason[0] != '\0' ? ": " : "", screen->no_frame_reason);
    }
    if (report->h_total != 0 && report->v_total != 0) {
        report->frame_rate_hz = report->pixel_clock_hz / report->h_total / report->v_total;
    }
}
