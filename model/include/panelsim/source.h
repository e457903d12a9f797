/* What is shown: a test pattern or a picture, given out a line at a time. */
#ifndef PANELSIM_SOURCE_H
#define PANELSIM_SOURCE_H

#include "panelsim/panel.h"
#include "panelsim/picture.h"

struct ps_source;

/* The size and depth of the frames. */
struct ps_frame_shape {
    unsigned width, height, bpc;
};

static inline struct ps_frame_shape ps_config_shape(const struct ps_config *config)
{
    const struct ps_frame_shape shape = {config->mode.h.active, config->mode.v.active, config->bpc};
    return shape;
}

enum ps_pattern_kind {
    PS_PATTERN_FLAT, /* arguments: red, green and blue level */
    PS_PATTERN_H_STRIPE,
    PS_PATTERN_V_STRIPE,
    PS_PATTERN_MOSAIC, /* columns, rows */
    PS_PATTERN_DOT_ON_OFF,
    PS_PATTERN_CROSSTALK, /* level of the window */
    PS_PATTERN_RAMP,      /* red, green, blue: 1 if it ramps, 0 if it stays dark */
    PS_PATTERN_COLOR_BARS,
    PS_PATTERN_SWITCH, /* the two grey levels */
    PS_PATTERN_CTS_RAMPS,
    PS_PATTERN_CTS_LINES,
    PS_PATTERN_CTS_SQUARES,
    PS_PATTERN_WALKING_ONE,
    PS_PATTERN_RANDOM /* seed */
};

struct ps_pattern {
    enum ps_pattern_kind kind;
    uint64_t arguments[3];
};

/* Reads a name such as "mosaic:4x3". `panel` gives the plain mosaic its blocks and may be NULL. */
bool ps_pattern_parse(struct ps_pattern *pattern, const char *name, const struct ps_panel *panel,
                      struct ps_error *error);

struct ps_pattern_info {
    const char *name;    /* ready to use, such as "gray:128" */
    const char *syntax;  /* such as "gray:N" */
    const char *summary; /* one line */
};

/* Every pattern in turn; NULL past the last. */
const struct ps_pattern_info *ps_pattern_at(size_t index);

/* These return NULL on failure. Release a source with ps_source_destroy(). */
struct ps_source *ps_source_from_pattern(const struct ps_pattern *pattern,
                                         struct ps_frame_shape shape, struct ps_error *error);

/* A PNG of another size than `shape` is refused, unless `fit` is set. */
struct ps_source *ps_source_from_png(const char *path, struct ps_frame_shape shape, bool fit,
                                     struct ps_error *error);
void ps_source_destroy(struct ps_source *source);

struct ps_frame_shape ps_source_shape(const struct ps_source *source);

/* Fills `pixels` with line `y` of frame `frame`. Lines may be asked for in any order. */
void ps_source_line(const struct ps_source *source, uint64_t frame, unsigned y, ps_pixel *pixels);

/* A whole frame as a new picture, or NULL. */
struct ps_picture *ps_source_render(const struct ps_source *source, uint64_t frame,
                                    struct ps_error *error);

#endif
