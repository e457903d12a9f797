#include "link/raster.h"

#include "base/numbers.h"

static bool check_axis(const struct ps_axis *axis, const char *direction, const char *unit,
                       struct ps_error *error)
{
    const uint64_t total = (uint64_t)axis->active + axis->front + axis->sync + axis->back;
    if (axis->active < 1 || axis->active > PS_MAX_ACTIVE) {
        return PS_FAIL(error, "the picture has %u %s; the limits are 1 and %d", axis->active, unit,
                       PS_MAX_ACTIVE);
    }
    if (total > PS_MAX_TOTAL) {
        return PS_FAIL(error, "the %s total is above the limit of %d %s", direction, PS_MAX_TOTAL,
                       unit);
    }
    if (axis->sync == 0) {
        return PS_FAIL(error, "the mode has no %s sync pulse; give it one from the blanking",
                       direction);
    }
    return true;
}

bool ps_raster_check(const struct ps_mode *mode, unsigned pixels_per_clock, struct ps_error *error)
{
    if (!check_axis(&mode->h, "horizontal", "pixels", error) ||
        !check_axis(&mode->v, "vertical", "lines", error)) {
        return false;
    }
    if (mode->v.front == 0) {
        return PS_FAIL(error, "the vertical front porch is 0, and a stream starts on its last "
                              "line; give it a line of the back porch");
    }
    const uint64_t shortest =
        (ps_divide_up(mode->h.active, pixels_per_clock) + 1) * pixels_per_clock;
    if (ps_axis_total(&mode->h) < shortest) {
        return PS_FAIL(error,
                       "DE would not fall between lines at %u pixels a clock; "
                       "raise the horizontal total to %u or more",
                       pixels_per_clock, (unsigned)shortest);
    }
    return true;
}
