/* Converts between places in the raster and lines of a stream, which starts one line before VS. */
#ifndef MODEL_LINK_RASTER_H
#define MODEL_LINK_RASTER_H

#include "panelsim/mode.h"

struct ps_raster_line {
    int64_t frame; /* blanking counts to the frame that follows it */
    unsigned line; /* 0 is the first active line */
};

static inline struct ps_raster_line ps_raster_line_at(const struct ps_axis *v, uint64_t stream_line)
{
    const unsigned total = ps_axis_total(v);
    const uint64_t since_picture = stream_line + v->front - 1;
    const struct ps_raster_line place = {(int64_t)(since_picture / total),
                                         (unsigned)((since_picture + v->active) % total)};
    return place;
}

/* Negative for a line before the stream. */
static inline int64_t ps_raster_stream_line(const struct ps_axis *v, struct ps_raster_line place)
{
    const unsigned total = ps_axis_total(v);
    return place.frame * total + (place.line + total - v->active) % total + 1 - v->front;
}

/* What the video bus needs of a mode, whatever the link. */
bool ps_raster_check(const struct ps_mode *mode, unsigned pixels_per_clock, struct ps_error *error);

#endif
