/* Each new pixel is the mean of the area that it covers, in whole numbers, so every machine gives
 * the same picture. Along an axis, an old pixel is `to` units long and a new one `from` units. */
#include "picture/scaler.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

struct extent {
    uint64_t from, to;
};

struct column {
    uint64_t row[3];  /* this column's share of the present old row */
    uint64_t area[3]; /* what has been gathered for the new row */
};

struct ps_scaler {
    struct extent h, v;
    struct ps_picture *target;
    ps_pixel *corner;  /* top left of the scaled picture */
    uint64_t position; /* vertical, in units */
    struct column columns[];
};

/* `size` scaled by the ratio of `by`, to the nearest pixel. */
static uint64_t in_proportion(uint64_t size, struct extent by)
{
    return PS_MAX((size * by.to + by.from / 2) / by.from, 1);
}

struct ps_scaler *ps_scaler_create(unsigned width, unsigned height, struct ps_picture *target,
                                   struct ps_error *error)
{
    if (width == 0 || height == 0) {
        ps_error_set(error, "an empty picture cannot be scaled");
        return NULL;
    }
    struct extent h = {width, target->width};
    struct extent v = {height, target->height};
    if (h.to * v.from <= v.to * h.from) {
        v.to = in_proportion(height, h);
    } else {
        h.to = in_proportion(width, v);
    }
    struct ps_scaler *scaler = calloc(1, sizeof *scaler + h.to * sizeof(struct column));
    if (!scaler) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    scaler->h = h;
    scaler->v = v;
    scaler->target = target;
    scaler->corner =
        target->pixels + (target->height - v.to) / 2 * target->width + (target->width - h.to) / 2;
    return scaler;
}

static void scale_across(struct ps_scaler *scaler, const ps_pixel *row)
{
    uint64_t unused = scaler->h.to; /* of the old pixel */
    for (size_t x = 0; x < scaler->h.to; x++) {
        uint64_t sums[3] = {0};
        for (uint64_t needed = scaler->h.from; needed > 0;) {
            const uint64_t weight = PS_MIN(needed, unused);
            for (unsigned color = 0; color < 3; color++) {
                sums[color] += weight * ps_pixel_color(*row, color, scaler->target->bpc);
            }
            needed -= weight;
            unused -= weight;
            if (unused == 0) {
                unused = scaler->h.to;
                row++;
            }
        }
        memcpy(scaler->columns[x].row, sums, sizeof sums);
    }
}

static void finish_row(struct ps_scaler *scaler, ps_pixel *out)
{
    const uint64_t area = scaler->h.from * scaler->v.from;
    for (size_t x = 0; x < scaler->h.to; x++) {
        ps_pixel pixel = 0;
        for (unsigned color = 0; color < 3; color++) {
            pixel = pixel << 10 | (ps_pixel)((scaler->columns[x].area[color] + area / 2) / area);
            scaler->columns[x].area[color] = 0;
        }
        out[x] = pixel << (10 - scaler->target->bpc);
    }
}

void ps_scaler_add_row(struct ps_scaler *scaler, const ps_pixel *row)
{
    scale_across(scaler, row);
    const uint64_t end = scaler->position + scaler->v.to;
    while (scaler->position < end) {
        const uint64_t y = scaler->position / scaler->v.from;
        const uint64_t row_end = (y + 1) * scaler->v.from;
        const uint64_t weight = PS_MIN(end, row_end) - scaler->position;
        for (size_t x = 0; x < scaler->h.to; x++) {
            for (unsigned color = 0; color < 3; color++) {
                scaler->columns[x].area[color] += weight * scaler->columns[x].row[color];
            }
        }
        scaler->position += weight;
        if (scaler->position == row_end) {
            finish_row(scaler, scaler->corner + y * scaler->target->width);
        }
    }
}

struct ps_picture *ps_picture_fit(const struct ps_picture *picture, unsigned width, unsigned height,
                                  struct ps_error *error)
{
    struct ps_picture *fitted = ps_picture_create(width, height, picture->bpc, error);
    struct ps_scaler *scaler =
        fitted ? ps_scaler_create(picture->width, picture->height, fitted, error) : NULL;
    if (!scaler) {
        ps_picture_destroy(fitted);
        return NULL;
    }
    for (size_t y = 0; y < picture->height; y++) {
        ps_scaler_add_row(scaler, picture->pixels + y * picture->width);
    }
    free(scaler);
    return fitted;
}
