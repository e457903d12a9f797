/* Raster timing. Horizontal figures count pixels, never link clocks. */
#ifndef PANELSIM_MODE_H
#define PANELSIM_MODE_H

#include "panelsim/error.h"

#include <stdint.h>

enum { PS_MAX_ACTIVE = 8192, PS_MAX_TOTAL = 32767 };

/* One direction of the raster, in the order sent. */
struct ps_axis {
    unsigned active, front, sync, back;
    bool sync_low; /* the sync pulse is active low */
};

struct ps_mode {
    struct ps_axis h, v;
    uint64_t pixel_clock_hz;
};

static inline unsigned ps_axis_total(const struct ps_axis *axis)
{
    return axis->active + axis->front + axis->sync + axis->back;
}

double ps_mode_frame_rate(const struct ps_mode *mode);

/* Replaces the raster, keeping clock and polarities. Spare blanking goes to the back porch; too
 * little shrinks the porches. Even horizontal figures stay even, v.front and both syncs stay at
 * least 1, and v.sync + v.back stays at least 3 if the blanking has four lines or more. */
bool ps_mode_resize(struct ps_mode *mode, unsigned width, unsigned height, unsigned h_total,
                    unsigned v_total, struct ps_error *error);

/* The same from text of the form WxH/HTOTALxVTOTAL. */
bool ps_mode_parse(struct ps_mode *mode, const char *text, struct ps_error *error);

#endif
