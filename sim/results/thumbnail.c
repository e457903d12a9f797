#include "results/thumbnail.h"

#include "base/numbers.h"

#include <stdlib.h>

/* The pixel that stands for the square of `side` pixels whose top left corner is (left, top). */
static ps_pixel shrink_square(const struct ps_picture *picture, unsigned left, unsigned top,
                              unsigned side, enum shrinking shrinking)
{
    const unsigned width = PS_MIN(side, picture->width - left);
    const unsigned height = PS_MIN(side, picture->height - top);
    unsigned sums[3] = {0};
    ps_pixel lit = 0;
    for (unsigned y = top; y < top + height; y++) {
        const ps_pixel *row = picture->pixels + (size_t)y * picture->width + left;
        for (unsigned x = 0; x < width; x++) {
            lit |= row[x];
            sums[0] += ps_pixel_color(row[x], 0, 8);
            sums[1] += ps_pixel_color(row[x], 1, 8);
            sums[2] += ps_pixel_color(row[x], 2, 8);
        }
    }
    const unsigned area = PS_MAX(width * height, 1);
    return shrinking == SHRINK_KEEP_LIT
               ? lit
               : ps_pixel_from_rgb8(sums[0] / area, sums[1] / area, sums[2] / area);
}

static struct ps_picture *shrink(const struct ps_picture *picture, unsigned width,
                                 enum shrinking shrinking)
{
    const unsigned side = (unsigned)PS_MAX(ps_divide_up(picture->width, width),
                                           ps_divide_up(picture->height, width * 9 / 16));
    const unsigned bpc = 6; /* noise compresses better without its lowest bits */
    struct ps_picture *small =
        ps_picture_create((unsigned)ps_divide_up(picture->width, side),
                          (unsigned)ps_divide_up(picture->height, side), bpc, NULL);
    for (unsigned y = 0; small && y < small->height; y++) {
        for (unsigned x = 0; x < small->width; x++) {
            small->pixels[y * small->width + x] =
                shrink_square(picture, x * side, y * side, side, shrinking) & ps_pixel_mask(bpc);
        }
    }
    return small;
}

static json_t *base64(const unsigned char *bytes, size_t size)
{
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    char *text = malloc(size / 3 * 4 + 4);
    size_t length = 0;
    for (size_t at = 0; text && at < size; at += 3) {
        unsigned group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (at + i < size ? bytes[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            text[length++] = digits[at + i <= size ? group >> (18 - 6 * i) & 63 : 64];
        }
    }
    json_t *value = json_stringn(text, length);
    free(text);
    return value;
}

json_t *thumbnail(const struct ps_picture *picture, unsigned width, enum shrinking shrinking)
{
    struct ps_picture *small = picture ? shrink(picture, width, shrinking) : NULL;
    char *png = NULL;
    size_t size = 0;
    FILE *file = small ? open_memstream(&png, &size) : NULL;
    const bool written = file && ps_picture_write_png(small, file, NULL);
    json_t *value =
        file && fclose(file) == 0 && written ? base64((unsigned char *)png, size) : NULL;
    free(png);
    ps_picture_destroy(small);
    return value;
}
