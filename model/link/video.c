#include "panelsim/video.h"

#include "base/numbers.h"
#include "link/raster.h"

#include <stdlib.h>
#include <string.h>

struct ps_video {
    struct ps_mode mode;
    unsigned pixels_per_clock;
    const struct ps_source *source;
    uint64_t next_line;
    uint8_t *control;
    ps_pixel *pixels;
};

struct ps_video *ps_video_create(const struct ps_mode *mode, unsigned pixels_per_clock,
                                 const struct ps_source *source, struct ps_error *error)
{
    if (pixels_per_clock != 1 && pixels_per_clock != 2) {
        ps_error_set(error, "the video bus takes 1 or 2 pixels a clock, not %u", pixels_per_clock);
        return NULL;
    }
    if (!ps_raster_check(mode, pixels_per_clock, error)) {
        return NULL;
    }
    const struct ps_frame_shape shape = ps_source_shape(source);
    if (shape.width != mode->h.active || shape.height != mode->v.active) {
        ps_error_set(error, "the picture is %ux%u, and the raster %ux%u", shape.width, shape.height,
                     mode->h.active, mode->v.active);
        return NULL;
    }
    const size_t clocks = ps_divide_up(ps_axis_total(&mode->h), pixels_per_clock);
    struct ps_video *video = malloc(sizeof *video);
    if (video) {
        *video = (struct ps_video){.mode = *mode,
                                   .pixels_per_clock = pixels_per_clock,
                                   .source = source,
                                   .control = malloc(clocks),
                                   .pixels = calloc(clocks * pixels_per_clock, sizeof(ps_pixel))};
    }
    if (!video || !video->control || !video->pixels) {
        ps_video_destroy(video);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    return video;
}

void ps_video_destroy(struct ps_video *video)
{
    if (video) {
        free(video->control);
        free(video->pixels);
        free(video);
    }
}

/* Sets the clocks whose left pixel is at `first` or later and before `end`. */
static void set_control(struct ps_video *video, unsigned first, unsigned end, unsigned levels)
{
    const size_t from = ps_divide_up(first, video->pixels_per_clock);
    memset(video->control + from, (int)levels, ps_divide_up(end, video->pixels_per_clock) - from);
}

static void fill_control(struct ps_video *video, unsigned line)
{
    const struct ps_axis *h = &video->mode.h;
    const struct ps_axis *v = &video->mode.v;
    const bool in_vsync = line >= v->active + v->front && line < v->active + v->front + v->sync;
    const unsigned resting =
        (h->sync_low ? PS_VIDEO_HSYNC : 0U) | (in_vsync != v->sync_low ? PS_VIDEO_VSYNC : 0U);
    const unsigned sync_start = h->active + h->front;
    set_control(video, 0, h->active, line < v->active ? resting | PS_VIDEO_DE : resting);
    set_control(video, h->active, ps_axis_total(h), resting);
    set_control(video, sync_start, sync_start + h->sync, resting ^ PS_VIDEO_HSYNC);
}

struct ps_video_line ps_video_next_line(struct ps_video *video)
{
    const struct ps_mode *mode = &video->mode;
    const uint64_t index = video->next_line++;
    const struct ps_raster_line place = ps_raster_line_at(&mode->v, index);
    fill_control(video, place.line);
    if (place.line < mode->v.active) {
        ps_source_line(video->source, (uint64_t)place.frame, place.line, video->pixels);
    } else if (place.line == mode->v.active) {
        memset(video->pixels, 0, mode->h.active * sizeof(ps_pixel));
    }
    const uint64_t total = ps_axis_total(&mode->h);
    const uint64_t clocks =
        (index + 1) * total / video->pixels_per_clock - index * total / video->pixels_per_clock;
    return (struct ps_video_line){clocks, video->control, video->pixels, place.frame, place.line};
}
