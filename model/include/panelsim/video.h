/* The video bus in front of a transmitter: DE, HS, VS and one or two pixels a clock. */
#ifndef PANELSIM_VIDEO_H
#define PANELSIM_VIDEO_H

#include "panelsim/source.h"

/* Levels as on the bus, after the mode's polarities. */
enum { PS_VIDEO_HSYNC = 1, PS_VIDEO_VSYNC = 2, PS_VIDEO_DE = 4 };

/* One line of the raster, a bus clock to an element. Valid until the next call. */
struct ps_video_line {
    size_t clocks;
    const uint8_t *control;
    const ps_pixel *pixels; /* pixels_per_clock to a clock, left one first; 0 while DE is low */
    int64_t frame;          /* blanking counts to the frame that follows it */
    unsigned line;          /* 0 is the first active line */
};

struct ps_video;

/* Starts one line before vertical sync and never ends. `source` must outlive it. */
struct ps_video *ps_video_create(const struct ps_mode *mode, unsigned pixels_per_clock,
                                 const struct ps_source *source, struct ps_error *error);
void ps_video_destroy(struct ps_video *video);

struct ps_video_line ps_video_next_line(struct ps_video *video);

/* The lines that a stream of `frames` frames spans on the bus. */
static inline uint64_t ps_video_stream_lines(const struct ps_mode *mode, unsigned frames)
{
    return (uint64_t)frames * ps_axis_total(&mode->v) + 2;
}

#endif
