#include "base/numbers.h"
#include "base/text.h"
#include "panelsim/source.h"
#include "support/suite.h"

#include <png.h>
#include <sha2.h>
#include <stdlib.h>

/* Willem van Schaik's PngSuite. The start of the SHA-256 of each picture's R, G, B bytes, as pypng
 * 0.20220715.0 decodes it, laid over black in exact fractions and rounded to 8 bits. */
static const char *const suite[][2] = {
    {"basn0g01", "fc4d2ed3385658f4"},  {"basn0g02", "56878250272d4a04"},
    {"basn0g04", "bbf1d6e921d6a545"},  {"basn0g08", "bb0105fe0f0e88ee"},
    {"basn0g16", "c7cf724a5cd2f430"},  {"basn2c08", "3ff78c7d0ac9033c"},
    {"basn2c16", "2d2e86be37826088"},  {"basn3p01", "1cb2542b3bebf101"},
    {"basn3p02", "295fe76227f9704c"},  {"basn3p04", "93302575430e4e81"},
    {"basn3p08", "bc813894fd6e034b"},  {"basn4a08", "a0850925706b3628"},
    {"basn4a16", "78c7e6ff3b92dc8c"},  {"basn6a08", "c40902a3c448f036"},
    {"basn6a16", "50697d5d94477112"},  {"ftbbn3p08", "cf590ffef9e81f36"},
    {"ftbrn2c08", "4e6cf435a680600a"}, {"ftbwn0g16", "1ac554539eb82b97"},
    {"ibasn0g08", "bb0105fe0f0e88ee"}, {"ibasn0g16", "c7cf724a5cd2f430"},
    {"ibasn2c08", "3ff78c7d0ac9033c"}, {"ibasn2c16", "2d2e86be37826088"},
    {"ibasn3p08", "bc813894fd6e034b"}, {"ibasn4a08", "a0850925706b3628"},
    {"ibasn4a16", "78c7e6ff3b92dc8c"}, {"ibasn6a08", "c40902a3c448f036"},
    {"ibasn6a16", "50697d5d94477112"},
};

START_TEST(a_file_of_the_suite_reads_as_another_decoder_has_it)
{
    char name[64];
    snprintf(name, sizeof name, "pngsuite/%s.png", suite[_i][0]);
    const char *path = shared_path(name);
    if (!path) {
        return;
    }
    struct ps_picture *picture = ps_picture_read_png(path, NULL);
    ck_assert(picture && picture->width == 32 && picture->height == 32 && picture->bpc == 8);
    uint8_t bytes[32 * 32 * 3];
    for (unsigned i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)ps_pixel_color(picture->pixels[i / 3], i % 3, 8);
    }
    char sum[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data(bytes, sizeof bytes, sum);
    sum[16] = '\0';
    ck_assert_str_eq(sum, suite[_i][1]);
    ps_picture_destroy(picture);
}
END_TEST

static unsigned level_at(unsigned x, unsigned y)
{
    return (x * 37 + y * 101 + 7) % 256;
}

/* A grey picture with a gamma that must be ignored. Beyond 64 pixels a side, only its start. */
static const char *make_png(unsigned width, unsigned height, bool interlaced)
{
    const char *path = scratch_path("made.png");
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_GRAY, interlaced, 0, 0);
    png_set_gAMA_fixed(png, info, PNG_FP_1);
    png_write_info(png, info);
    png_byte row[64] = {0};
    if (PS_MAX(width, height) > sizeof row) {
        png_write_chunk(png, (png_const_bytep) "IDAT", row, sizeof row);
    } else {
        const unsigned passes = (unsigned)png_set_interlace_handling(png);
        for (unsigned y = 0; y < passes * height; y++) {
            for (unsigned x = 0; x < width; x++) {
                row[x] = (png_byte)level_at(x, y % height);
            }
            png_write_row(png, row);
        }
        png_write_end(png, NULL);
    }
    png_destroy_write_struct(&png, &info);
    fclose(file);
    return path;
}

static struct ps_picture *send_png(const char *path, struct ps_frame_shape shape, bool fit,
                                   struct ps_error *error)
{
    struct ps_source *source = ps_source_from_png(path, shape, fit, error);
    struct ps_picture *picture = source ? ps_source_render(source, 0, error) : NULL;
    ps_source_destroy(source);
    return picture;
}

START_TEST(interlacing_works_at_every_small_size)
{
    for (unsigned size = 0; size < 81; size++) {
        const struct ps_frame_shape shape = {size % 9 + 1, size / 9 + 1, 10};
        struct ps_picture *picture =
            send_png(make_png(shape.width, shape.height, true), shape, false, NULL);
        for (unsigned i = 0; i < shape.width * shape.height; i++) {
            const unsigned level = level_at(i % shape.width, i / shape.width);
            ck_assert_uint_eq(picture->pixels[i], (level << 2 | level >> 6) * 0x100401);
        }
        ps_picture_destroy(picture);
    }
}
END_TEST

START_TEST(a_written_picture_reads_back_at_8_bits)
{
    static const unsigned levels[][3] = {{0xb6, 0xff, 0}, {0xb5, 0xff, 1}, {0xb5, 0xff, 1}};
    struct ps_picture *picture = ps_picture_create(3, 2, 6 + 2 * (unsigned)_i, NULL);
    picture->pixels[5] = (0x2d7U << 20 | 0x3ffU << 10 | 7) & ps_pixel_mask(picture->bpc);
    const char *path = scratch_path("out.png");
    FILE *file = fopen(path, "wb");
    ck_assert(ps_picture_write_png(picture, file, NULL) && fclose(file) == 0);
    struct ps_picture *read = ps_picture_read_png(path, NULL);
    ck_assert(read->width == 3 && read->height == 2 && read->pixels[4] == 0);
    ck_assert_uint_eq(read->pixels[5],
                      ps_pixel_from_rgb8(levels[_i][0], levels[_i][1], levels[_i][2]));

    struct ps_error error;
    file = fopen(path, "rb");
    ck_assert(!ps_picture_write_png(picture, file, &error));
    assert_contains(error.message, "cannot write the PNG");
    fclose(file);
    ps_picture_destroy(picture);
    ps_picture_destroy(read);
}
END_TEST

START_TEST(every_cut_and_every_flipped_byte_is_refused)
{
    size_t size = 0;
    unsigned char *bytes = ps_read_small_file(make_png(9, 9, _i), &size, NULL);
    const struct ps_frame_shape shape = {4, 4, 8};
    struct ps_error error;
    for (size_t i = 0; i < size; i++) {
        ck_assert_ptr_null(send_png(scratch_file("cut.png", bytes, i), shape, true, &error));
        assert_contains(error.message, i < 8 ? "cut.png: not a PNG" : "cut short");
        bytes[i] ^= 1;
        ck_assert_ptr_null(ps_picture_read_png(scratch_file("bad.png", bytes, size), &error));
        assert_contains(error.message, "bad.png: ");
        bytes[i] ^= 1;
    }
    free(bytes);
}
END_TEST

START_TEST(unusable_files_say_why)
{
    const struct ps_frame_shape shape = {1920, 1080, 8};
    struct ps_error error;
    ck_assert_ptr_null(send_png(make_png(32, 16, false), shape, false, &error));
    assert_contains(error.message, "32x16 and the raster is 1920x1080; --fit");
    ck_assert_ptr_null(send_png(make_png(16385, 16384, false), shape, true, &error));
    assert_contains(error.message, "too large: 16385x16384, where the limit is 268 million");
    ck_assert_ptr_null(send_png(make_png(8193, 8192, true), shape, true, &error));
    assert_contains(error.message, "limit is 67 million");
    ck_assert_ptr_null(send_png(make_png(2000000000, 1, false), shape, true, &error));
    assert_contains(error.message, "65535 a side");
    ck_assert_ptr_null(ps_picture_read_png(scratch_file("a", "\xff\xd8\xff\xe0", 4), &error));
    assert_contains(error.message, "JPEG");
    ck_assert_ptr_null(ps_picture_read_png(scratch_path("absent"), &error));
    assert_contains(error.message, "absent: cannot open");
    ck_assert_ptr_null(ps_picture_read_png(scratch_path("."), &error));
    assert_contains(error.message, "cannot read");
}
END_TEST

/* The plain way to scale: blow the picture up by the new size, and average blocks of the old. */
static unsigned mean_level(struct ps_frame_shape from, struct ps_frame_shape to, unsigned x,
                           unsigned y)
{
    const unsigned area = PS_MAX(from.width * from.height, 1);
    unsigned sum = area / 2;
    for (unsigned i = 0; i < area; i++) {
        sum += level_at((x * from.width + i % from.width) / to.width,
                        (y * from.height + i / from.width) / to.height);
    }
    return sum / area;
}

/* A picture, and its size once fitted to 12x8. */
static const struct ps_frame_shape fits[][2] = {
    {{24, 16, 8}, {12, 8, 8}}, {{3, 2, 8}, {12, 8, 8}}, {{5, 5, 8}, {8, 8, 8}},
    {{31, 13, 8}, {12, 5, 8}}, {{1, 64, 8}, {1, 8, 8}}, {{12, 3, 8}, {12, 3, 8}}};

START_TEST(fitting_averages_and_centres_on_black)
{
    const struct ps_frame_shape from = fits[_i / 2][0];
    const struct ps_frame_shape to = fits[_i / 2][1];
    struct ps_picture *picture = send_png(make_png(from.width, from.height, _i % 2),
                                          (struct ps_frame_shape){12, 8, 8}, true, NULL);
    for (unsigned i = 0; i < 12 * 8; i++) {
        const unsigned x = i % 12 - (12 - to.width) / 2;
        const unsigned y = i / 12 - (8 - to.height) / 2;
        const unsigned level = x < to.width && y < to.height ? mean_level(from, to, x, y) : 0;
        ck_assert_uint_eq(picture->pixels[i], ps_pixel_from_rgb8(level, level, level));
    }
    ps_picture_destroy(picture);
}
END_TEST

START_TEST(fitting_keeps_colours_apart_at_every_depth)
{
    struct ps_picture *picture = ps_picture_create(1, 1, 6 + 2 * (unsigned)_i, NULL);
    picture->pixels[0] = 0x2b3c4d5eU & ps_pixel_mask(picture->bpc);
    struct ps_picture *fitted = ps_picture_fit(picture, 3, 3, NULL);
    ck_assert_uint_eq(fitted->pixels[8], picture->pixels[0]);
    ck_assert_ptr_null(ps_picture_fit(picture, 0, 3, NULL));
    ck_assert_ptr_null(ps_picture_fit(&(struct ps_picture){.bpc = 8}, 3, 3, NULL));
    ps_picture_destroy(picture);
    ps_picture_destroy(fitted);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_file_of_the_suite_reads_as_another_decoder_has_it, 0,
                        PS_COUNT(suite));
    tcase_add_test(tests, interlacing_works_at_every_small_size);
    tcase_add_loop_test(tests, a_written_picture_reads_back_at_8_bits, 0, 3);
    tcase_add_loop_test(tests, every_cut_and_every_flipped_byte_is_refused, 0, 2);
    tcase_add_test(tests, unusable_files_say_why);
    tcase_add_loop_test(tests, fitting_averages_and_centres_on_black, 0, 2 * PS_COUNT(fits));
    tcase_add_loop_test(tests, fitting_keeps_colours_apart_at_every_depth, 0, 3);
}
