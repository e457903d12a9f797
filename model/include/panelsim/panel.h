/* A panel as its data sheet describes it. */
#ifndef PANELSIM_PANEL_H
#define PANELSIM_PANEL_H

#include "panelsim/config.h"

#include <stdio.h>

/* Inclusive limits. */
struct ps_range {
    bool has_min, has_max;
    double min, max;
};

static inline bool ps_range_is_set(const struct ps_range *range)
{
    return range->has_min || range->has_max;
}

static inline bool ps_range_holds(const struct ps_range *range, double value)
{
    return (!range->has_min || value >= range->min) && (!range->has_max || value <= range->max);
}

/* Frame totals and the frame rates that go with them. */
struct ps_frame_window {
    struct ps_range v_total; /* lines */
    struct ps_range rate_hz;
};

enum {
    PS_MAX_WINDOWS = 4,
    PS_MAX_PANEL_PATTERNS = 48,
    PS_NAME_SIZE = 64,
    PS_MAX_PANEL_MM = 100000
};

struct ps_timing_limits {
    struct ps_range pixel_clock_hz; /* twice the link clock of a dual-channel LVDS panel */
    struct ps_range h_total;        /* pixels */
    size_t window_count;            /* a raster must fit one of them, if there are any */
    struct ps_frame_window windows[PS_MAX_WINDOWS];
    struct ps_range skew_ps;        /* data edges against their ideal place */
    struct ps_range jitter_ps;      /* link clock, cycle to cycle */
    struct ps_range clock_duty;     /* high time over period */
    struct ps_range spread_percent; /* link clock against its mean */
    struct ps_range spread_rate_hz; /* modulation frequency */
};

/* Power intervals, named by meaning because data sheets number them differently. */
enum ps_interval {
    PS_INTERVAL_SUPPLY_RISE,     /* analogue */
    PS_INTERVAL_SUPPLY_TO_BLACK, /* inside the panel */
    PS_INTERVAL_SUPPLY_TO_HPD,
    PS_INTERVAL_SUPPLY_TO_VIDEO,
    PS_INTERVAL_SUPPLY_TO_BACKLIGHT,
    PS_INTERVAL_VIDEO_TO_PICTURE, /* inside the panel */
    PS_INTERVAL_VIDEO_TO_BACKLIGHT,
    PS_INTERVAL_BL_POWER_RISE, /* analogue */
    PS_INTERVAL_BL_POWER_TO_PWM,
    PS_INTERVAL_BL_POWER_TO_ENABLE,
    PS_INTERVAL_DISABLE_TO_BL_POWER_OFF,
    PS_INTERVAL_PWM_OFF_TO_BL_POWER_OFF,
    PS_INTERVAL_BL_POWER_FALL, /* analogue */
    PS_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF,
    PS_INTERVAL_VIDEO_OFF_TO_SUPPLY_OFF,
    PS_INTERVAL_SUPPLY_FALL, /* analogue */
    PS_INTERVAL_SUPPLY_OFF,
    PS_INTERVAL_COUNT
};

/* The interval's key in a panel file, such as "supply_to_video". */
const char *ps_interval_name(enum ps_interval interval);

struct ps_interval_limit {
    struct ps_range ms;
    char label[24];  /* the data sheet's own name, such as "T5" */
    bool warns_only; /* its meaning is unconfirmed */
};

struct ps_power_limits {
    struct ps_interval_limit intervals[PS_INTERVAL_COUNT];
    struct ps_range pwm_hz;
    struct ps_range pwm_duty_percent;
    struct ps_range pwm_hz_at_min_duty; /* where the lowest duty is reachable */
};

/* Plain data; nothing to release. */
struct ps_panel {
    char name[PS_NAME_SIZE]; /* part number */
    char description[160];
    unsigned width_mm, height_mm; /* 0 if unknown */
    struct ps_config config;      /* its typical timing and default link settings, one frame */
    unsigned formats;             /* LVDS: bit n is set if it takes enum ps_format n */
    struct ps_timing_limits timing;
    struct ps_power_limits power;
    unsigned mosaic_columns, mosaic_rows;
    size_t pattern_count; /* the patterns that its data sheet names */
    char patterns[PS_MAX_PANEL_PATTERNS][32];
};

/* Loads a built-in panel by part number in any letter case, or else a panel file. */
bool ps_panel_load(struct ps_panel *panel, const char *name_or_path, struct ps_error *error);

/* Reads the text of a panel file; `origin` names it in messages. */
bool ps_panel_parse(struct ps_panel *panel, const char *text, const char *origin,
                    struct ps_error *error);

/* The part numbers of the built-in panels in turn; NULL past the last. */
const char *ps_panel_builtin_name(size_t index);

/* Writes a panel file that reads back as the same panel. The caller checks the stream. */
void ps_panel_write(const struct ps_panel *panel, FILE *file);

/* Goes with a description in another form than a panel file. */
struct ps_import {
    const char *origin;         /* names it in messages, and the panel if nothing else does */
    const struct ps_link *link; /* NULL: as the description says, or else one that carries it */
    struct ps_error notes;      /* added to: what was assumed or mended, each ending in a newline */
};

/* From the preferred timing of an EDID, which may be binary or a hex dump. */
bool ps_panel_from_edid(struct ps_panel *panel, const uint8_t *bytes, size_t size,
                        struct ps_import *import, struct ps_error *error);

/* From the first X11 modeline in the text. */
bool ps_panel_from_modeline(struct ps_panel *panel, const char *text, struct ps_import *import,
                            struct ps_error *error);

/* From the panel-timing or display-timings node in device-tree source. */
bool ps_panel_from_device_tree(struct ps_panel *panel, const char *text, struct ps_import *import,
                               struct ps_error *error);

enum { PS_EDID_SIZE = 128 };

/* Builds an EDID 1.4 base block for the panel. Fails if its timing overflows the fields. */
bool ps_panel_to_edid(const struct ps_panel *panel, uint8_t edid[PS_EDID_SIZE],
                      struct ps_error *error);

enum { PS_MAX_CORNERS = 32 };

/* The extreme modes that keep every limit at once, frame rate included, and that the panel's link
 * can carry. A panel without limits has one, its typical mode. Returns their count. */
size_t ps_panel_corners(const struct ps_panel *panel, struct ps_mode corners[PS_MAX_CORNERS]);

#endif
