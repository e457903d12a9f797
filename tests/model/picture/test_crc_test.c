#include "base/numbers.h"
#include "base/random.h"
#include "panelsim/source.h"
#include "support/suite.h"

/* The definition: x^16 + x^15 + x^2 + 1, a bit at a time, each sample at the top of 16 bits. */
static void plain_crc_update(uint16_t crc[3], ps_pixel pixel)
{
    for (unsigned color = 0; color < 3; color++) {
        const unsigned sample = ps_pixel_color(pixel, color, 10) << 6;
        for (unsigned bit = 16; bit-- > 0;) {
            const unsigned feedback = ((unsigned)crc[color] >> 15 ^ sample >> bit) & 1U;
            crc[color] = (uint16_t)((unsigned)crc[color] << 1 ^ (feedback ? 0x8005U : 0));
        }
    }
}

START_TEST(any_split_of_the_pixels_gives_the_plain_crc)
{
    static ps_pixel pixels[5000];
    uint64_t seed = 1;
    uint16_t fast[3] = {0};
    uint16_t plain[3] = {0};
    for (unsigned round = 0; round < 200; round++) {
        const size_t count = round < 150 ? round : ps_random_between(&seed, 2000, PS_COUNT(pixels));
        for (size_t i = 0; i < count; i++) {
            pixels[i] = (ps_pixel)ps_random_next(&seed) & ps_pixel_mask(10);
            plain_crc_update(plain, pixels[i]);
        }
        ps_test_crc_update(fast, pixels, count);
        ck_assert_mem_eq(fast, plain, sizeof plain);
    }
}
END_TEST

START_TEST(single_samples_have_their_known_crcs)
{
    uint16_t crc[3] = {0};
    const ps_pixel pixel = ps_pixel_from_rgb8(0x01, 0xff, 0);
    ps_test_crc_update(crc, &pixel, 1);
    ck_assert(crc[0] == 0x8603 && crc[1] == 0x820f && crc[2] == 0);
}
END_TEST

/* Computed apart from this code; no published answer is known. */
static const struct {
    const char *pattern;
    struct ps_frame_shape shape;
    uint16_t crc[3];
} frames[] = {
    {"ramp-gray", {256, 1, 8}, {0x06b1, 0x06b1, 0x06b1}},
    {"cts-ramps", {1920, 1080, 8}, {0x1f83, 0xfceb, 0x47cf}},
    {"cts-lines", {1920, 1080, 8}, {0x5aed, 0x5aed, 0x5aed}},
    {"cts-squares", {1920, 1080, 8}, {0x4308, 0xd8bd, 0x527f}},
    {"white", {1920, 1080, 8}, {0x01c1, 0x01c1, 0x01c1}},
};

START_TEST(frames_have_their_known_crcs)
{
    struct ps_pattern pattern;
    uint16_t crc[3] = {1, 2, 3};
    ck_assert(ps_pattern_parse(&pattern, frames[_i].pattern, NULL, NULL));
    struct ps_source *source = ps_source_from_pattern(&pattern, frames[_i].shape, NULL);
    struct ps_picture *picture = ps_source_render(source, 0, NULL);
    ps_picture_test_crc(picture, crc);
    ck_assert_mem_eq(crc, frames[_i].crc, sizeof crc);
    ps_picture_destroy(picture);
    ps_source_destroy(source);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, any_split_of_the_pixels_gives_the_plain_crc);
    tcase_add_test(tests, single_samples_have_their_known_crcs);
    tcase_add_loop_test(tests, frames_have_their_known_crcs, 0, PS_COUNT(frames));
}
