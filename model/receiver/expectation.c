#include "receiver/expectation.h"

#include "base/numbers.h"

#include <string.h>

bool ps_expectation_open(struct ps_expectation *expectation,
                         const struct ps_receiver_options *options, struct ps_error *error)
{
    *expectation = (struct ps_expectation){0};
    if (options->expected_source) {
        expectation->source = options->expected_source;
        expectation->width = ps_source_shape(expectation->source).width;
        expectation->height = ps_source_shape(expectation->source).height;
    } else if (options->expected_png) {
        expectation->png = ps_picture_read_png(options->expected_png, error);
        if (!expectation->png) {
            return false;
        }
        expectation->width = expectation->png->width;
        expectation->height = expectation->png->height;
    } else {
        expectation->pattern = options->expected_pattern;
    }
    return true;
}

void ps_expectation_close(struct ps_expectation *expectation)
{
    ps_picture_destroy(expectation->png);
    for (size_t i = 0; i < PS_COUNT(expectation->drawn); i++) {
        ps_source_destroy(expectation->drawn[i]);
    }
    *expectation = (struct ps_expectation){0};
}

bool ps_expectation_prepare(struct ps_expectation *expectation, unsigned width, unsigned height,
                            struct ps_error *error)
{
    if (!expectation->pattern || expectation->width != 0) {
        return true;
    }
    for (unsigned i = 0; i < PS_COUNT(expectation->drawn); i++) {
        const struct ps_frame_shape shape = {width, height, 6 + 2 * i};
        ps_source_destroy(expectation->drawn[i]);
        expectation->drawn[i] = ps_source_from_pattern(expectation->pattern, shape, error);
        if (!expectation->drawn[i]) {
            return false;
        }
    }
    expectation->width = width;
    expectation->height = height;
    return true;
}

static unsigned own_depth(const struct ps_expectation *expectation, unsigned bpc)
{
    if (expectation->png) {
        return expectation->png->bpc;
    }
    return expectation->source ? ps_source_shape(expectation->source).bpc : bpc;
}

unsigned ps_expectation_depth(const struct ps_expectation *expectation, unsigned bpc)
{
    return PS_MIN(bpc, own_depth(expectation, bpc));
}

void ps_expectation_line(const struct ps_expectation *expectation, unsigned bpc, uint64_t frame,
                         unsigned y, ps_pixel *pixels)
{
    const size_t width = expectation->width;
    if (expectation->png) {
        memcpy(pixels, expectation->png->pixels + y * width, width * sizeof *pixels);
    } else if (expectation->source) {
        ps_source_line(expectation->source, frame, y, pixels);
    } else {
        ps_source_line(expectation->drawn[(bpc - 6) / 2], frame, y, pixels);
    }
    if (bpc < own_depth(expectation, bpc)) {
        for (size_t x = 0; x < width; x++) {
            pixels[x] &= ps_pixel_mask(bpc);
        }
    }
}

unsigned ps_expectation_cycle(const struct ps_expectation *expectation, unsigned bpc)
{
    ps_pixel first[PS_MAX_ACTIVE];
    ps_pixel later[PS_MAX_ACTIVE];
    ps_expectation_line(expectation, bpc, 0, 0, first);
    for (unsigned frame = 1; frame <= 2; frame++) {
        ps_expectation_line(expectation, bpc, frame, 0, later);
        if (memcmp(first, later, expectation->width * sizeof *first) == 0) {
            return frame;
        }
    }
    return PS_START_FRAMES;
}
