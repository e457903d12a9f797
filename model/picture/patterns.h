/* The patterns' pixels. All but `random` consist of a few kinds of line, which are drawn once. */
#ifndef MODEL_PICTURE_PATTERNS_H
#define MODEL_PICTURE_PATTERNS_H

#include "panelsim/source.h"

unsigned ps_pattern_line_kinds(const struct ps_pattern *pattern, struct ps_frame_shape shape);

/* Which of those kinds line `y` is. */
unsigned ps_pattern_line_kind(const struct ps_pattern *pattern, struct ps_frame_shape shape,
                              uint64_t frame, unsigned y);

ps_pixel ps_pattern_pixel(const struct ps_pattern *pattern, struct ps_frame_shape shape,
                          unsigned line_kind, unsigned x);

void ps_pattern_random_line(uint64_t seed, struct ps_frame_shape shape, uint64_t frame, unsigned y,
                            ps_pixel *pixels);

#endif
