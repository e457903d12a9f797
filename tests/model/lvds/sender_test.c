#include "lvds/slots.h"
#include "model/link/sent.h"
#include "panelsim/video.h"

static void check_clock(const struct ps_config *config, const struct sent *sent, size_t word,
                        const ps_pixel *pixels, unsigned control)
{
    const struct ps_slot_table *table = ps_slot_table(config->format);
    uint16_t *const *row = sent->words;
    for (unsigned channel = 0; channel < config->lanes; channel++) {
        assert_same((*row++)[word], 0x63);
        for (unsigned pair = 0; pair < table->data_pairs; pair++) {
            assert_same((*row++)[word], ps_slot_word(table, pair, pixels[channel], control));
        }
    }
}

START_TEST(the_stream_is_the_video_bus_through_the_slot_table)
{
    uint64_t seed = 1;
    for (int round = 0; round < 100; round++) {
        const struct ps_config config = sent_random_lvds(&seed);
        struct ps_source *source = sent_source(&config, "random:3");
        struct sent sent = sent_video(&config, source, PS_STAGE_WIRE);
        struct ps_video *video = ps_video_create(&config.mode, config.lanes, source, NULL);
        size_t word = 0;
        for (uint64_t k = 0; k < ps_video_stream_lines(&config.mode, config.frames); k++) {
            const struct ps_video_line line = ps_video_next_line(video);
            for (size_t clock = 0; clock < line.clocks; clock++) {
                check_clock(&config, &sent, word++, &line.pixels[clock * config.lanes],
                            line.control[clock]);
            }
        }
        ck_assert_uint_eq(word, sent.count);
        ps_video_destroy(video);
        sent_release(&sent);
        ps_source_destroy(source);
    }
}
END_TEST

static const struct {
    unsigned line, pixel, pair, bit;
    const char *field, *meaning;
} bits[] = {
    {7, 961, 9, 4, "pixel", "G6 of pixel 961"},
    {0, 0, 1, 0, "pixel", "G0 of pixel 0"},
    {1079, 1919, 8, 0, "pixel", "DE"},
    {3, 1920, 1, 6, "blank", "R0 in blanking"},
    {1090, 4, 3, 1, "blank", "VS"},
    {1124, 2199, 8, 2, "blank", "HS"},
    {5, 6, 4, 0, "pixel", "reserved bit"},
    {5, 7, 5, 3, "clock", "clock"},
};

START_TEST(bits_are_named)
{
    struct ps_config config = sent_full_lvds();
    config.frames = 3;
    const uint64_t word = ps_stream_word_at(&config, 2, bits[_i].line, bits[_i].pixel);
    const struct ps_place place = ps_stream_place(&config, word, bits[_i].pair, bits[_i].bit);
    ck_assert_int_eq(place.frame, 2);
    ck_assert_int_eq(place.line, bits[_i].line);
    ck_assert_int_eq(place.pixel, bits[_i].pixel);
    ck_assert_int_eq(place.slot[strlen("slot ")], '0' + bits[_i].bit);
    ck_assert_str_eq(place.field, bits[_i].field);
    ck_assert_str_eq(place.meaning, bits[_i].meaning);
}
END_TEST

START_TEST(positions_outside_the_stream_are_clamped)
{
    const struct ps_config config = sent_full_lvds();
    ck_assert_uint_eq(ps_stream_words(&config), 1127 * 1100);
    ck_assert_uint_eq(ps_stream_word_at(&config, 0, 0, 0), (1 + 5 + 36) * 1100);
    ck_assert_uint_eq(ps_stream_word_at(&config, 0, 1080, 500), 0);
    ck_assert_uint_eq(ps_stream_word_at(&config, 0, 0, 9999), 43 * 1100 - 1);
    ck_assert_uint_eq(ps_stream_word_at(&config, UINT64_MAX, 9999, 0), 1127 * 1100 - 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_stream_is_the_video_bus_through_the_slot_table);
    tcase_add_loop_test(tests, bits_are_named, 0, sizeof bits / sizeof bits[0]);
    tcase_add_test(tests, positions_outside_the_stream_are_clamped);
}
