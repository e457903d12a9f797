#include "link/raster.h"
#include "link/transmit_ops.h"

#include <inttypes.h>

/* The upper limit keeps the exact ratios of the clocks within 31 bits. */
static const uint64_t min_pixel_clock_hz = 1000000;
static const uint64_t max_pixel_clock_hz = 2000000000;

bool ps_config_check(const struct ps_config *config, struct ps_error *error)
{
    if (!config->link) {
        return PS_FAIL(error, "the configuration names no link");
    }
    if (config->frames < 1 || config->frames > PS_MAX_FRAMES) {
        return PS_FAIL(error, "a stream holds 1 to %d frames, not %u", PS_MAX_FRAMES,
                       config->frames);
    }
    const uint64_t clock_hz = config->mode.pixel_clock_hz;
    if (clock_hz < min_pixel_clock_hz || clock_hz > max_pixel_clock_hz) {
        return PS_FAIL(error,
                       "a pixel clock of %" PRIu64 " Hz is outside the range of %" PRIu64
                       " to %" PRIu64 " MHz",
                       clock_hz, min_pixel_clock_hz / 1000000, max_pixel_clock_hz / 1000000);
    }
    return ps_raster_check(&config->mode, ps_config_pixels_per_clock(config), error) &&
           config->link->transmit->check(config, error);
}

struct ps_wire ps_config_wire(const struct ps_config *config, enum ps_stage stage)
{
    struct ps_wire wire = {.link = config->link, .stage = stage, .bits = config->link->word_bits};
    config->link->transmit->describe_wire(config, &wire);
    return wire;
}

unsigned ps_config_pixels_per_clock(const struct ps_config *config)
{
    return config->link->transmit->pixels_per_clock(config);
}

void ps_config_label(const struct ps_config *config, char *label, size_t size)
{
    config->link->transmit->label(config, label, size);
}

struct ps_settings ps_config_settings(const struct ps_config *config)
{
    return config->link->transmit->settings(config);
}
