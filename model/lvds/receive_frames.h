/* Finds lines and frames by DE alone. A gap longer than a line period is vertical blanking. */
#ifndef MODEL_LVDS_RECEIVE_FRAMES_H
#define MODEL_LVDS_RECEIVE_FRAMES_H

#include "lvds/receive_words.h"
#include "receiver/screen.h"

/* What is known of the raster since the link came up. Times are words of the stream. */
struct ps_lvds_raster {
    bool running;     /* `control` is known */
    unsigned control; /* the PS_VIDEO_* levels */
    uint64_t low_since;
    uint64_t period;  /* of a line; 0 while it is sought */
    uint64_t longest; /* DE pulse */

    bool has_line; /* DE has risen, and these describe the latest line: */
    uint64_t rise, gap_before, length;
    uint64_t earlier_spacing, earlier_length; /* of the line before it */

    bool in_frame, has_start, has_end;
    uint64_t start, end;  /* the latest first and last line of a frame */
    uint64_t vs_edges[2]; /* the latest falling and rising edge, or 0 */
};

struct ps_lvds_frames {
    struct ps_screen *screen;
    const struct ps_lvds_layout *layout;
    struct ps_lvds_unpacker unpacker;
    uint64_t given_period; /* for frames of a single line, which do not show it */
    struct ps_lvds_raster raster;
    uint64_t lines;    /* that have begun */
    uint64_t vs_total; /* lines a frame, by VS */
    ps_pixel pixels[PS_MAX_ACTIVE + PS_LVDS_CHANNELS * PS_LVDS_GROUP];
};

void ps_lvds_frames_init(struct ps_lvds_frames *frames, const struct ps_lvds_layout *layout,
                         const struct ps_receiver_options *options, struct ps_screen *screen);

/* Takes `count` words from `first` on, which is word `word` of the stream. */
void ps_lvds_frames_feed(struct ps_lvds_frames *frames, const struct ps_lvds_words *words,
                         size_t first, size_t count, uint64_t word);

/* The link is down: what follows has nothing to do with what came before. */
void ps_lvds_frames_restart(struct ps_lvds_frames *frames);

void ps_lvds_frames_finish(struct ps_lvds_frames *frames);

#endif
