/* The slots that carry no colour: the second channel's DE, HS and VS, and the reserved bits. */
#ifndef MODEL_LVDS_RECEIVE_CONTROLS_H
#define MODEL_LVDS_RECEIVE_CONTROLS_H

#include "lvds/receive_words.h"
#include "receiver/screen.h"

/* Words in which the channels differ. */
struct ps_lvds_disagreement {
    uint64_t count;
    struct ps_position first;
};

/* Start with `screen` and `layout` set, and zeros. */
struct ps_lvds_controls {
    struct ps_screen *screen;
    const struct ps_lvds_layout *layout;
    unsigned seen_on_second; /* the PS_VIDEO_* levels that were ever high there */
    struct ps_lvds_disagreement de, sync;
    uint64_t reserved_set;
};

/* Takes `count` words from `first` on, which is word `word` of the stream. */
void ps_lvds_controls_feed(struct ps_lvds_controls *controls, const struct ps_lvds_words *words,
                           size_t first, size_t count, uint64_t word);
void ps_lvds_controls_finish(struct ps_lvds_controls *controls);

#endif
