/* A screen as its owner sees it. Links use screen.h. */
#ifndef MODEL_RECEIVER_SCREEN_STATE_H
#define MODEL_RECEIVER_SCREEN_STATE_H

#include "receiver/screen.h"

struct ps_line {
    const ps_pixel *pixels;
    size_t count;
    unsigned width; /* what `count` should be */
    unsigned bpc;
    int64_t frame; /* the whole frames before it; -1 outside a frame */
    unsigned y;
    uint64_t word; /* where it began */
};

/* Who looks at the pixels. */
struct ps_watcher {
    void (*line)(void *context, const struct ps_line *line);
    void (*frame_end)(void *context, bool whole); /* or the link is lost; may be NULL */
};

struct ps_screen {
    const struct ps_receiver_options *options;
    const struct ps_watcher *watcher;
    void *context;

    bool in_frame;
    unsigned y; /* lines of the open frame */
    bool sums_crc;
    uint16_t crc[3], latest_crc[3];
    double clock_tolerance;
    char no_frame_reason[300];
    struct ps_report report;
};

void ps_screen_open(struct ps_screen *screen, const struct ps_receiver_options *options,
                    const struct ps_watcher *watcher, void *context);

/* The stream has ended. */
void ps_screen_close(struct ps_screen *screen);

#endif
