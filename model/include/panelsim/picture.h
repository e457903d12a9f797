/* Pixels, pictures in memory, and PNG files. */
#ifndef PANELSIM_PICTURE_H
#define PANELSIM_PICTURE_H

#include "panelsim/error.h"

#include <stdint.h>
#include <stdio.h>

/* Red in bits 29:20, green in 19:10, blue in 9:0. A colour of fewer than ten bits stands at the
 * top of its field, with zeros below. The RTL's video bus has the same layout. */
typedef uint32_t ps_pixel;

static inline ps_pixel ps_pixel_from_rgb8(unsigned red, unsigned green, unsigned blue)
{
    return red << 22 | green << 12 | blue << 2;
}

/* The value of colour 0 (red), 1 (green) or 2 (blue) at `bpc` bits. */
static inline unsigned ps_pixel_color(ps_pixel pixel, unsigned color, unsigned bpc)
{
    return (pixel >> (20 - 10 * color) & 0x3ffU) >> (10 - bpc);
}

/* The bits of a pixel that a link of `bpc` bits per colour carries. */
static inline ps_pixel ps_pixel_mask(unsigned bpc)
{
    return (0x3ffU << (10 - bpc) & 0x3ffU) * 0x100401U;
}

/* An 8-bit pixel at `bpc` bits: 10 repeats each colour's top two bits, 6 drops its lowest two. */
static inline ps_pixel ps_pixel_at_depth(ps_pixel pixel, unsigned bpc)
{
    return (pixel | (pixel >> 8 & 0x300c03U)) & ps_pixel_mask(bpc);
}

enum { PS_MAX_PICTURE_PIXELS = 8192 * 8192 };

struct ps_picture {
    unsigned width, height;
    unsigned bpc;
    ps_pixel *pixels; /* row by row from the top left */
};

/* A black picture, or NULL. Release every picture with ps_picture_destroy(). */
struct ps_picture *ps_picture_create(unsigned width, unsigned height, unsigned bpc,
                                     struct ps_error *error);
void ps_picture_destroy(struct ps_picture *picture);

/* Reads any PNG to 8 bpc, without gamma or colour conversion, transparency over black. */
struct ps_picture *ps_picture_read_png(const char *path, struct ps_error *error);

/* Writes an 8-bit RGB PNG to an open file. 6-bit values repeat their top bits; 10-bit values lose
 * their lowest two. */
bool ps_picture_write_png(const struct ps_picture *picture, FILE *file, struct ps_error *error);

/* A new picture: this one scaled to fit, in proportion, centred on black. */
struct ps_picture *ps_picture_fit(const struct ps_picture *picture, unsigned width, unsigned height,
                                  struct ps_error *error);

/* The DisplayPort TEST_CRC of red, green and blue. */
void ps_picture_test_crc(const struct ps_picture *picture, uint16_t crc[3]);

/* Continues those CRCs, which start at 0, over more pixels. */
void ps_test_crc_update(uint16_t crc[3], const ps_pixel *pixels, size_t count);

#endif
