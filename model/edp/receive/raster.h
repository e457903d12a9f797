/* From lines and VB-IDs to frames on the screen. */
#ifndef MODEL_EDP_RECEIVE_RASTER_H
#define MODEL_EDP_RECEIVE_RASTER_H

#include "edp/receive/attributes.h"
#include "edp/receive/pixels.h"

/* A line, as the BS group at its end completes it. */
struct ps_edp_line {
    bool has_pixels;
    size_t size;         /* of its pixels, in bytes per lane; more than are stored, if too long */
    uint64_t pixel_word; /* where they began */
    uint64_t end_word;   /* of the VB-ID */
    bool blanking;       /* the flag in the VB-ID */
};

/* Lines that wait for an MSA to tell their depth and width. */
struct ps_edp_held_lines {
    uint8_t *bytes; /* NULL while lines are shown at once */
    size_t size, limit;
    bool whole;
};

/* Counts the lines from one event to the same in the next frame. */
struct ps_edp_interval {
    bool started;
    uint64_t line;
};

enum ps_edp_phase {
    PS_EDP_NO_VIDEO,
    PS_EDP_UNPLACED, /* video, but not yet known where in the frame */
    PS_EDP_ACTIVE,
    PS_EDP_BLANK
};

/* What is known of video that runs without a break. */
struct ps_edp_video {
    enum ps_edp_phase phase;
    struct ps_edp_attributes attributes;
    struct ps_edp_line previous;
    uint64_t lines, usual_period;
    bool from_top;   /* the frame was seen from its first line */
    unsigned height; /* of the frame so far */
    struct ps_edp_periods periods;
    bool whole_blanking; /* it was seen from its first line */
    unsigned msa_count;  /* in this blanking */
    struct ps_edp_interval tops, bottoms, msas;
    uint64_t msa_spacing; /* lines; 0 if unknown */
    bool has_v_total;
};

struct ps_edp_raster {
    const struct ps_edp_judge *judge;
    unsigned lanes;
    struct ps_edp_video video;
    struct ps_edp_held_lines held;
    struct ps_edp_line_bytes line; /* the one that is arriving */
    ps_pixel pixels[PS_MAX_ACTIVE + PS_EDP_LINE_SLACK];
};

/* BE has come. Call it before writing to `line`. */
void ps_edp_raster_begin_pixels(struct ps_edp_raster *raster, uint64_t word);
void ps_edp_raster_end_line(struct ps_edp_raster *raster, const struct ps_edp_line *line);
void ps_edp_raster_take_msa(struct ps_edp_raster *raster, const uint8_t bytes[PS_MSA_BYTES],
                            uint64_t word);

/* Video has stopped. Returns whether that cut a frame short, which stays open on the screen. */
bool ps_edp_raster_stop(struct ps_edp_raster *raster, uint64_t word);

/* Lines on their way to the screen; in lines.c. */
void ps_edp_lines_show(struct ps_edp_raster *raster, size_t size, uint64_t word);

/* Starts holding lines, if there is memory for it. */
void ps_edp_lines_await_msa(struct ps_edp_raster *raster);

/* Returns whether there is room for another. */
bool ps_edp_lines_hold(struct ps_edp_raster *raster, size_t size, uint64_t word);

/* Begins a frame with the lines held, and frees them. It overwrites `line`. */
void ps_edp_lines_release(struct ps_edp_raster *raster);
void ps_edp_lines_discard(struct ps_edp_raster *raster);

#endif
