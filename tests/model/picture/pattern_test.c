#include "base/numbers.h"
#include "panelsim/source.h"
#include "support/suite.h"

enum { WIDTH = 1366, HEIGHT = 768 };

static ps_pixel line[WIDTH];

static struct ps_source *open_pattern(const char *name, unsigned width, unsigned height,
                                      unsigned bpc)
{
    struct ps_pattern pattern;
    ck_assert(ps_pattern_parse(&pattern, name, NULL, NULL));
    return ps_source_from_pattern(&pattern, (struct ps_frame_shape){width, height, bpc}, NULL);
}

/* Worked out from docs/patterns.md, mostly either side of an edge. */
static const struct {
    const char *pattern;
    unsigned bpc, frame, x, y;
    unsigned colors[3];
} spots[] = {
    {"black", 8, 0, 0, 0, {0, 0, 0}},
    {"WHITE", 10, 0, 0, 0, {1023, 1023, 1023}},
    {"red", 6, 0, 0, 0, {63, 0, 0}},
    {"green", 8, 0, 0, 1, {0, 255, 0}},
    {"blue", 8, 0, 1, 0, {0, 0, 255}},
    {"cyan", 8, 1, 0, 0, {0, 255, 255}},
    {"magenta", 8, 0, 0, 0, {255, 0, 255}},
    {"yellow", 8, 0, 0, 0, {255, 255, 0}},
    {"gray:131", 10, 0, 0, 0, {526, 526, 526}},
    {"gray:131", 6, 0, 0, 0, {32, 32, 32}},
    {"h-stripe", 8, 0, 1, 2, {255, 255, 255}},
    {"h-stripe", 8, 0, 2, 1, {0, 0, 0}},
    {"v-stripe", 8, 0, 2, 1, {255, 255, 255}},
    {"v-stripe", 8, 0, 1, 2, {0, 0, 0}},
    {"mosaic", 8, 0, 170, 127, {255, 255, 255}},
    {"mosaic", 8, 0, 171, 127, {0, 0, 0}},
    {"mosaic", 8, 0, 171, 128, {255, 255, 255}},
    {"mosaic:2x3", 8, 0, 682, 256, {0, 0, 0}},
    {"dot-on-off", 8, 0, 1, 1, {127, 0, 127}},
    {"dot-on-off", 10, 0, 1, 0, {0, 509, 0}},
    {"crosstalk", 8, 0, 340, 192, {127, 127, 127}},
    {"crosstalk", 8, 0, 341, 191, {127, 127, 127}},
    {"crosstalk", 8, 0, 341, 192, {0, 0, 0}},
    {"crosstalk:9", 8, 0, 1023, 575, {9, 9, 9}},
    {"crosstalk:9", 8, 0, 1024, 575, {127, 127, 127}},
    {"crosstalk:9", 8, 0, 1023, 576, {127, 127, 127}},
    {"ramp-red", 8, 0, 5, 0, {0, 0, 0}},
    {"ramp-red", 8, 0, 6, 0, {1, 0, 0}},
    {"ramp-green", 10, 0, 683, 0, {0, 514, 0}},
    {"ramp-blue", 6, 0, 683, 0, {0, 0, 32}},
    {"ramp-gray", 8, 0, 1365, 0, {255, 255, 255}},
    {"color-bars", 8, 0, 171, 0, {0, 0, 255}},
    {"color-bars", 8, 0, 682, 0, {0, 255, 255}},
    {"color-bars", 8, 0, 683, 0, {255, 0, 0}},
    {"switch", 8, 1, 0, 0, {255, 255, 255}},
    {"switch:3,4", 8, 2, 0, 1, {3, 3, 3}},
    {"cts-ramps", 6, 0, 65, 64, {0, 1, 0}},
    {"cts-ramps", 10, 0, 257, 31, {385, 0, 0}},
    {"cts-ramps", 10, 0, 255, 224, {1020, 1020, 1020}},
    {"cts-squares", 10, 0, 64, 64, {1023, 0, 0}},
    {"walking-one", 8, 0, 0, 0, {1, 0, 0}},
    {"walking-one", 8, 5, 5, 1, {0, 2, 0}},
    {"walking-one", 10, 0, 0, 29, {0, 0, 512}},
    {"random:1", 8, 0, 0, 0, {204, 41, 163}},
    {"random:1", 10, 3, 1365, 767, {432, 196, 268}},
    {"random:18446744073709551615", 6, 0, 700, 5, {57, 56, 18}},
};

START_TEST(a_pixel_has_its_defined_colour)
{
    struct ps_source *source = open_pattern(spots[_i].pattern, WIDTH, HEIGHT, spots[_i].bpc);
    ps_source_line(source, spots[_i].frame, spots[_i].y, line);
    for (unsigned color = 0; color < 3; color++) {
        ck_assert_uint_eq(ps_pixel_color(line[spots[_i].x], color, spots[_i].bpc),
                          spots[_i].colors[color]);
    }
    ps_source_destroy(source);
}
END_TEST

START_TEST(every_listed_pattern_stays_within_its_depth_at_any_size)
{
    size_t count = 0;
    for (; ps_pattern_at(count); count++) {
        for (unsigned bpc = 6; bpc <= 10; bpc += 2) {
            for (unsigned size = 1; size < 20; size += 6) {
                struct ps_source *source =
                    open_pattern(ps_pattern_at(count)->name, size, size, bpc);
                struct ps_picture *picture = ps_source_render(source, 1, NULL);
                ps_pixel bits = 0;
                for (unsigned i = 0; i < size * size; i++) {
                    bits |= picture->pixels[i];
                }
                ck_assert_uint_eq(bits & ~ps_pixel_mask(ps_source_shape(source).bpc), 0);
                ps_picture_destroy(picture);
                ps_source_destroy(source);
            }
        }
    }
    ck_assert_uint_eq(count, 25);
}
END_TEST

START_TEST(one_line_of_walking_one_shows_every_bit_on_every_lane)
{
    const unsigned bpc = 6 + 2 * (unsigned)_i;
    struct ps_source *source = open_pattern("walking-one", 12 * bpc, 8, bpc);
    ps_source_line(source, 0, 3, line);
    ps_pixel seen[4] = {0};
    for (unsigned x = 0; x < 12 * bpc; x++) {
        ck_assert(line[x] != 0 && (line[x] & (line[x] - 1)) == 0 && line[x] != line[x ^ 1]);
        seen[x % 4] |= line[x];
    }
    ck_assert_uint_eq(seen[0] & seen[1] & seen[2] & seen[3], ps_pixel_mask(bpc));
    ps_source_destroy(source);
}
END_TEST

START_TEST(random_flips_every_bit_half_the_time_between_neighbours)
{
    static ps_pixel other[WIDTH];
    struct ps_source *source = open_pattern("random:1", WIDTH, HEIGHT, 10);
    struct ps_source *next_seed = open_pattern("random:2", WIDTH, HEIGHT, 10);
    ps_source_line(source, 0, 0, line);
    ps_source_line(_i == 3 ? next_seed : source, _i == 2, _i == 1, other);
    for (unsigned bit = 0; bit < 30; bit++) {
        unsigned flips = 0;
        for (unsigned x = 0; x < 1000; x++) {
            flips += (line[x] ^ other[x + (_i == 0)]) >> bit & 1U;
        }
        ck_assert(flips > 430 && flips < 570);
    }
    ps_source_destroy(source);
    ps_source_destroy(next_seed);
}
END_TEST

static const char *const mistakes[][2] = {
    {"grey:5", "did you mean 'gray'"}, {"", "the patterns are black white"},
    {"red:1", "takes no argument"},    {"gray", "write gray:N"},
    {"gray:256", "from 0 to 255"},     {"mosaic:0x6", "from 1 to 8192"},
    {"mosaic:8", "mosaic[:CxR]"},      {"switch:1,2,3", "switch[:A,B]"},
    {"random:-1", "random:SEED"},      {"crosstalk:", "crosstalk[:N]"},
};

START_TEST(bad_names_are_explained)
{
    struct ps_pattern pattern;
    struct ps_error error;
    ck_assert(!ps_pattern_parse(&pattern, mistakes[_i][0], NULL, &error));
    assert_contains(error.message, mistakes[_i][1]);
}
END_TEST

START_TEST(the_plain_mosaic_is_the_panels)
{
    struct ps_panel panel;
    struct ps_pattern pattern;
    ck_assert(ps_panel_load(&panel, "ts8156fh007-t", NULL));
    ck_assert(ps_pattern_parse(&pattern, "mosaic", &panel, NULL) && pattern.arguments[1] == 8);
    ck_assert(ps_pattern_parse(&pattern, "mosaic:2x3", &panel, NULL) && pattern.arguments[1] == 3);
}
END_TEST

START_TEST(impossible_shapes_are_refused)
{
    ck_assert_ptr_null(open_pattern("red", 8, 0, 8));
    ck_assert_ptr_null(open_pattern("red", 8, 8, 7));
    ck_assert_ptr_null(ps_picture_create(8193, 8192, 8, NULL));
    ck_assert_ptr_null(ps_picture_create(8, 8, 12, NULL));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_pixel_has_its_defined_colour, 0, PS_COUNT(spots));
    tcase_add_test(tests, every_listed_pattern_stays_within_its_depth_at_any_size);
    tcase_add_loop_test(tests, one_line_of_walking_one_shows_every_bit_on_every_lane, 0, 3);
    tcase_add_loop_test(tests, random_flips_every_bit_half_the_time_between_neighbours, 0, 4);
    tcase_add_loop_test(tests, bad_names_are_explained, 0, PS_COUNT(mistakes));
    tcase_add_test(tests, the_plain_mosaic_is_the_panels);
    tcase_add_test(tests, impossible_shapes_are_refused);
}
