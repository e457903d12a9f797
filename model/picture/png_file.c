#include "picture/png_file.h"

#include "picture/scaler.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNATURE_SIZE = 8,
    RGBA16_BYTES = 8,
    LONGEST_SIDE = 65535,
    MOST_STREAMED_PIXELS = 16384 * 16384,
    FAST_COMPRESSION = 3
};

/* All that must be released after libpng has jumped out of a call. */
struct reading {
    const struct ps_frame_shape *raster;
    bool fit;
    struct ps_error *error;
    FILE *file;
    png_structp png;
    png_infop info;
    png_bytep bytes; /* one row as libpng gives it */
    ps_pixel *row;
    struct ps_scaler *scaler;
    struct ps_picture *picture;
};

static void on_read_error(png_structp png, png_const_charp message)
{
    const struct reading *reading = png_get_error_ptr(png);
    if (feof(reading->file)) {
        ps_error_set(reading->error, "the PNG file is cut short; copy or export it again");
    } else {
        ps_error_set(reading->error, "the PNG file is damaged (%s)", message);
    }
    png_longjmp(png, 1);
}

static void on_write_error(png_structp png, png_const_charp message)
{
    ps_error_set(png_get_error_ptr(png), "cannot write the PNG: %s",
                 errno != 0 ? strerror(errno) : message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* Lays a 16-bit RGBA pixel over black, and rounds once. */
static ps_pixel over_black(png_const_bytep bytes)
{
    const uint64_t full = 65535ULL * 257;
    const uint64_t alpha = (uint64_t)bytes[6] << 8 | bytes[7];
    unsigned levels[3];
    for (size_t color = 0; color < 3; color++) {
        const uint64_t sample = (uint64_t)bytes[2 * color] << 8 | bytes[2 * color + 1];
        levels[color] = (unsigned)((sample * alpha + full / 2) / full);
    }
    return ps_pixel_from_rgb8(levels[0], levels[1], levels[2]);
}

static void read_row(struct reading *reading, ps_pixel *pixels, size_t count, size_t stride)
{
    png_read_row(reading->png, reading->bytes, NULL);
    for (size_t i = 0; i < count; i++) {
        pixels[i * stride] = over_black(reading->bytes + i * RGBA16_BYTES);
    }
}

/* Each Adam7 pass arrives as a small picture of its own, and is spread out here. */
static void read_passes(struct reading *reading)
{
    const struct ps_picture *picture = reading->picture;
    for (unsigned pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const size_t left = PNG_PASS_START_COL(pass);
        const size_t stride = (size_t)1 << PNG_PASS_COL_SHIFT(pass);
        for (size_t y = PNG_PASS_START_ROW(pass); left < picture->width && y < picture->height;
             y += (size_t)1 << PNG_PASS_ROW_SHIFT(pass)) {
            read_row(reading, picture->pixels + y * picture->width + left,
                     (picture->width - left + stride - 1) / stride, stride);
        }
    }
}

static bool read_whole(struct reading *reading, unsigned width, unsigned height, bool interlaced)
{
    reading->picture = ps_picture_create(width, height, 8, reading->error);
    if (!reading->picture) {
        return false;
    }
    if (interlaced) {
        read_passes(reading);
    }
    for (size_t y = 0; !interlaced && y < height; y++) {
        read_row(reading, reading->picture->pixels + y * width, width, 1);
    }
    return true;
}

static bool read_scaled(struct reading *reading, unsigned width, unsigned height, bool interlaced)
{
    const struct ps_frame_shape *raster = reading->raster;
    if (interlaced) {
        if (!read_whole(reading, width, height, true)) {
            return false;
        }
        struct ps_picture *whole = reading->picture;
        reading->picture = ps_picture_fit(whole, raster->width, raster->height, reading->error);
        ps_picture_destroy(whole);
        return reading->picture != NULL;
    }
    reading->picture = ps_picture_create(raster->width, raster->height, 8, reading->error);
    if (reading->picture) {
        reading->scaler = ps_scaler_create(width, height, reading->picture, reading->error);
    }
    for (unsigned y = 0; reading->scaler && y < height; y++) {
        read_row(reading, reading->row, width, 1);
        ps_scaler_add_row(reading->scaler, reading->row);
    }
    return reading->scaler != NULL;
}

static bool read_pixels(struct reading *reading)
{
    const unsigned width = png_get_image_width(reading->png, reading->info);
    const unsigned height = png_get_image_height(reading->png, reading->info);
    const bool interlaced = png_get_interlace_type(reading->png, reading->info) != 0;
    const struct ps_frame_shape *raster = reading->raster;
    const bool scaled = raster && (width != raster->width || height != raster->height);
    if (scaled && !reading->fit) {
        return PS_FAIL(reading->error,
                       "the picture is %ux%u and the raster is %ux%u; --fit scales and centres it",
                       width, height, raster->width, raster->height);
    }
    const unsigned most = scaled && !interlaced ? MOST_STREAMED_PIXELS : PS_MAX_PICTURE_PIXELS;
    if (width > LONGEST_SIDE || height > LONGEST_SIDE || (uint64_t)width * height > most) {
        return PS_FAIL(reading->error,
                       "the picture is too large: %ux%u, where the limit is %u million pixels and "
                       "%d a side",
                       width, height, most / 1000000, LONGEST_SIDE);
    }
    png_set_expand_16(reading->png);
    png_set_gray_to_rgb(reading->png);
    png_set_add_alpha(reading->png, 0xffff, PNG_FILLER_AFTER);
    png_read_update_info(reading->png, reading->info);
    reading->bytes = malloc((size_t)width * RGBA16_BYTES);
    reading->row = malloc(width * sizeof *reading->row);
    if (!reading->bytes || !reading->row) {
        return PS_FAIL(reading->error, "out of memory");
    }
    return (scaled ? read_scaled : read_whole)(reading, width, height, interlaced);
}

static bool read_file(struct reading *reading)
{
    png_byte signature[SIGNATURE_SIZE] = {0};
    const size_t size = fread(signature, 1, sizeof signature, reading->file);
    if (ferror(reading->file)) {
        return PS_FAIL(reading->error, "cannot read: %s", strerror(errno));
    }
    if (png_sig_cmp(signature, 0, sizeof signature) != 0) {
        const bool jpeg = memcmp(signature, "\xff\xd8\xff", 3) == 0;
        return PS_FAIL(reading->error, "not a PNG file%s",
                       size == 0 ? ": it is empty"
                       : jpeg    ? " but a JPEG; convert it to PNG"
                                 : "");
    }
    reading->png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, reading, on_read_error, ignore_warning);
    reading->info = png_create_info_struct(reading->png);
    if (!reading->info) {
        return PS_FAIL(reading->error, "out of memory");
    }
    if (setjmp(png_jmpbuf(reading->png))) {
        return false;
    }
    png_init_io(reading->png, reading->file);
    png_set_sig_bytes(reading->png, SIGNATURE_SIZE);
    png_set_user_limits(reading->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours say more */
    /* Only the pixels matter: gamma, profiles and texts are skipped unread. */
    png_set_keep_unknown_chunks(reading->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_crc_action(reading->png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_read_info(reading->png, reading->info);
    if (!read_pixels(reading)) {
        return false;
    }
    png_read_end(reading->png, NULL);
    return true;
}

struct ps_picture *ps_png_read(const char *path, const struct ps_frame_shape *raster, bool fit,
                               struct ps_error *error)
{
    struct ps_error cause = {""};
    struct reading reading = {.raster = raster, .fit = fit, .error = &cause};
    reading.file = fopen(path, "rb");
    if (!reading.file) {
        ps_error_set(error, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    const bool ok = read_file(&reading);
    png_destroy_read_struct(&reading.png, &reading.info, NULL);
    fclose(reading.file);
    free(reading.bytes);
    free(reading.row);
    free(reading.scaler);
    if (!ok) {
        ps_picture_destroy(reading.picture);
        ps_error_set(error, "%s: %s", path, cause.message);
        return NULL;
    }
    return reading.picture;
}

struct ps_picture *ps_picture_read_png(const char *path, struct ps_error *error)
{
    return ps_png_read(path, NULL, false, error);
}

static void write_rows(png_structp png, const struct ps_picture *picture, png_bytep bytes)
{
    for (size_t y = 0; y < picture->height; y++) {
        const ps_pixel *row = picture->pixels + y * picture->width;
        for (size_t x = 0; x < picture->width; x++) {
            for (unsigned color = 0; color < 3; color++) {
                const unsigned level = ps_pixel_color(row[x], color, 8);
                bytes[3 * x + color] = (png_byte)(picture->bpc == 6 ? level | level >> 6 : level);
            }
        }
        png_write_row(png, bytes);
    }
}

static bool write_file(png_structp png, png_infop info, const struct ps_picture *picture,
                       png_bytep bytes)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    errno = 0;
    png_set_IHDR(png, info, picture->width, picture->height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_UP);
    png_set_compression_level(png, FAST_COMPRESSION);
    png_write_info(png, info);
    write_rows(png, picture, bytes);
    png_write_end(png, NULL);
    return true;
}

bool ps_picture_write_png(const struct ps_picture *picture, FILE *file, struct ps_error *error)
{
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_write_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_bytep bytes = malloc((size_t)picture->width * 3);
    bool ok = (info && bytes) || PS_FAIL(error, "out of memory");
    if (ok) {
        png_init_io(png, file);
        ok = write_file(png, info, picture, bytes);
    }
    png_destroy_write_struct(&png, &info);
    free(bytes);
    return ok;
}
