#include "panelsim/mode.h"

#include "base/numbers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Two lines must precede the first pixel of a stream, after the one that starts the sync. */
enum { MIN_LINES_FROM_SYNC = 3 };

double ps_mode_frame_rate(const struct ps_mode *mode)
{
    return (double)mode->pixel_clock_hz /
           ((double)ps_axis_total(&mode->h) * ps_axis_total(&mode->v));
}

/* Front porch and sync shrink in proportion, in multiples of `step`. The back porch is the rest. */
static void resize_axis(struct ps_axis *axis, unsigned active, unsigned total, unsigned step,
                        unsigned min_front, unsigned max_front)
{
    const unsigned blank = total - active;
    const unsigned old_blank = ps_axis_total(axis) - axis->active;
    if (blank < old_blank) {
        axis->front = axis->front * blank / old_blank / step * step;
        axis->sync = axis->sync * blank / old_blank / step * step;
    }
    axis->front = PS_MIN(PS_MAX(axis->front, min_front), max_front);
    axis->sync = PS_MIN(PS_MAX(axis->sync, step), blank - axis->front);
    axis->back = blank - axis->front - axis->sync;
    axis->active = active;
}

bool ps_mode_resize(struct ps_mode *mode, unsigned width, unsigned height, unsigned h_total,
                    unsigned v_total, struct ps_error *error)
{
    if (width < 1 || height < 1 || width > PS_MAX_ACTIVE || height > PS_MAX_ACTIVE) {
        return PS_FAIL(error, "a picture of %ux%u is impossible; each side is 1 to %d pixels",
                       width, height, PS_MAX_ACTIVE);
    }
    if (h_total > PS_MAX_TOTAL || v_total > PS_MAX_TOTAL) {
        return PS_FAIL(error, "totals of %ux%u are above the limit of %d", h_total, v_total,
                       PS_MAX_TOTAL);
    }
    if (h_total <= width || v_total < height + 2) {
        return PS_FAIL(
            error,
            "totals of %ux%u leave too little blanking for a picture of %ux%u; they count "
            "pixels and lines, picture included, and must be at least %ux%u",
            h_total, v_total, width, height, width + 1, height + 2);
    }
    const unsigned h_blank = h_total - width;
    const unsigned v_blank = v_total - height;
    const unsigned step = h_blank >= 2 && (mode->h.front | mode->h.sync) % 2 == 0 ? 2 : 1;
    resize_axis(&mode->h, width, h_total, step, 0, (h_blank - step) / step * step);
    resize_axis(&mode->v, height, v_total, 1, 1,
                v_blank > MIN_LINES_FROM_SYNC ? v_blank - MIN_LINES_FROM_SYNC : 1);
    return true;
}

bool ps_mode_parse(struct ps_mode *mode, const char *text, struct ps_error *error)
{
    static const char followers[] = "x/x";
    unsigned figures[sizeof followers];
    const char *at = text;
    for (size_t i = 0; i < sizeof followers; i++) {
        const size_t digits = strspn(at, "0123456789");
        if (digits < 1 || digits > 9 || tolower((unsigned char)at[digits]) != followers[i]) {
            return PS_FAIL(error,
                           "the mode '%s' is not of the form WxH/HTOTALxVTOTAL, such as "
                           "1920x1080/2200x1125",
                           text);
        }
        figures[i] = (unsigned)strtoul(at, NULL, 10);
        at += digits + 1;
    }
    if (!ps_mode_resize(mode, figures[0], figures[1], figures[2], figures[3], error)) {
        return error && PS_FAIL(error, "mode %s: %s", text, error->message);
    }
    return true;
}
