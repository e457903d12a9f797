/* The part of the virtual panel that is the same for every link. A link's receiver hands it
 * lines, timing and findings; it counts and compares frames and judges the raster. */
#ifndef MODEL_RECEIVER_SCREEN_H
#define MODEL_RECEIVER_SCREEN_H

#include "panelsim/receiver.h"

struct ps_screen;

/* The raster that the panel wants, or NULL if any will do. */
static inline const struct ps_mode *ps_wanted_mode(const struct ps_receiver_options *options)
{
    if (options->mode) {
        return options->mode;
    }
    return options->panel ? &options->panel->config.mode : NULL;
}

/* The report in the making. The link adds to its `findings` and sets `lanes`, `format`, `framing`
 * and `scrambler_seed`; the screen sets the rest. */
struct ps_report *ps_screen_report(struct ps_screen *screen);

/* Word `word` of the stream, with the frame and line that are arriving, where there are any. */
struct ps_position ps_screen_position(const struct ps_screen *screen, uint64_t word);

/* The next line is the first of a frame, with `bpc` bits per colour. */
void ps_screen_begin_frame(struct ps_screen *screen, unsigned bpc);

/* An active line that began at `word`. Bits below the depth are 0. Outside a frame it is not
 * judged. A `count` above PS_MAX_ACTIVE is reported, and `pixels` is then not read. */
void ps_screen_line(struct ps_screen *screen, const ps_pixel *pixels, size_t count, uint64_t word);

/* The width of a line outside a frame, to be judged like the others. */
void ps_screen_h_active(struct ps_screen *screen, size_t pixels, uint64_t word);

/* Vertical blanking has begun: the frame is whole. Outside a frame it is ignored. */
void ps_screen_end_frame(struct ps_screen *screen, uint64_t word);

/* The link was lost: the open frame, if any, does not count. The end of the stream does the same
 * to a frame that lacks lines. Wrong pixels in such a frame are still reported if the raster is
 * known. */
void ps_screen_drop_frame(struct ps_screen *screen);

/* The totals as really measured, in pixels and lines: call with every measurement. The first is
 * reported and held to the panel's limits; one that differs from it is an uneven line or frame. */
void ps_screen_h_total(struct ps_screen *screen, unsigned pixels, uint64_t word);
void ps_screen_v_total(struct ps_screen *screen, unsigned lines, uint64_t word);

/* The pixel clock, good to `tolerance` (a fraction), by which the limits are widened. The last
 * call counts. Without any, limits that need a clock are skipped with a note. */
void ps_screen_pixel_clock(struct ps_screen *screen, double hz, double tolerance);

/* Row `pair` had X or Z in word `word`: an error once the link has started, before it a warning. */
void ps_screen_unknown_bits(struct ps_screen *screen, unsigned pair, uint64_t word, bool started);

/* Says why there may be no whole frame ("the lanes carry only TPS1"), for the `no-frame` error. */
void ps_screen_explain_no_frame(struct ps_screen *screen, const char *format, ...) PS_PRINTF(2, 3);

#endif
