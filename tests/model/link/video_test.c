#include "model/link/sent.h"
#include "panelsim/video.h"

/* A digit a clock: the sum of DE 4, VS 2 and HS 1. */
static const struct {
    struct ps_mode mode;
    unsigned pixels_per_clock;
    const char *controls;
} rasters[] = {
    {{{3, 1, 2, 1, false}, {2, 1, 1, 1, false}, 0},
     1,
     "0000110 2222332 0000110 4440110 4440110 0000110 2222332 "},
    {{{4, 2, 2, 0, true}, {1, 2, 2, 0, true}, 0}, 2, "3332 1110 1110 7732 3332 3332 1110 "},
    {{{3, 2, 2, 2, false}, {2, 1, 1, 0, false}, 0}, 2, "0001 22232 4401 44010 0001 22232 "},
};

START_TEST(controls_follow_the_raster)
{
    const struct ps_config config = {.mode = rasters[_i].mode, .bpc = 8};
    struct ps_source *source = sent_source(&config, "white");
    struct ps_video *video =
        ps_video_create(&config.mode, rasters[_i].pixels_per_clock, source, NULL);
    char controls[100] = "";
    char *out = controls;
    for (uint64_t k = 0; k < ps_video_stream_lines(&config.mode, 1); k++) {
        const struct ps_video_line line = ps_video_next_line(video);
        for (size_t clock = 0; clock < line.clocks; clock++) {
            *out++ = (char)('0' + line.control[clock]);
        }
        *out++ = ' ';
    }
    ck_assert_str_eq(controls, rasters[_i].controls);
    ps_video_destroy(video);
    ps_source_destroy(source);
}
END_TEST

START_TEST(pixels_are_the_pictures_and_zero_elsewhere)
{
    const struct ps_config config = {.mode = {{5, 2, 2, 2, false}, {3, 2, 1, 1, false}, 0},
                                     .bpc = 10};
    struct ps_source *source = sent_source(&config, "random:1");
    struct ps_video *video = ps_video_create(&config.mode, 2, source, NULL);
    for (unsigned k = 0; k < 30; k++) {
        const struct ps_video_line line = ps_video_next_line(video);
        ck_assert_uint_eq(line.line, (k + 4) % 7);
        ck_assert_int_eq(line.frame, (k + 1) / 7);
        ps_pixel expected[12] = {0};
        if (line.line < 3) {
            ps_source_line(source, (uint64_t)line.frame, line.line, expected);
        }
        ck_assert_mem_eq(line.pixels, expected, 2 * line.clocks * sizeof(ps_pixel));
    }
    ps_video_destroy(video);
    ps_source_destroy(source);
}
END_TEST

START_TEST(unusable_arguments_are_refused)
{
    struct ps_config config = sent_full_lvds();
    struct ps_source *source = sent_source(&config, "white");
    struct ps_error error;
    ck_assert_ptr_null(ps_video_create(&config.mode, 4, source, &error));
    assert_contains(error.message, "1 or 2 pixels a clock");
    config.mode.v.active = 720;
    ck_assert_ptr_null(ps_video_create(&config.mode, 2, source, &error));
    assert_contains(error.message, "1920x1080, and the raster 1920x720");
    config.mode.v.front = 0;
    ck_assert_ptr_null(ps_video_create(&config.mode, 2, source, &error));
    assert_contains(error.message, "front porch");
    ps_source_destroy(source);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, controls_follow_the_raster, 0, sizeof rasters / sizeof rasters[0]);
    tcase_add_test(tests, pixels_are_the_pictures_and_zero_elsewhere);
    tcase_add_test(tests, unusable_arguments_are_refused);
}
