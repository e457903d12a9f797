#include "edp/symbols.h"
#include "model/link/sent.h"

static void check_word(const struct ps_config *config, const struct ps_source *source,
                       struct ps_place place, unsigned symbol)
{
    static const char *const zero_fields = " dummy fill pad Maud ";
    static const char *const data_fields = " R G B VB-ID Mvid MSA ";
    char field[sizeof place.field + 2];
    snprintf(field, sizeof field, " %s ", place.field);
    if (symbol & PS_WORD_K) {
        assert_same(strcmp(place.field, ps_edp_symbol_name(symbol)), 0);
    } else {
        assert_same(strstr(data_fields, field) || (symbol == 0 && strstr(zero_fields, field)),
                    true);
    }
    if (place.field[1] == '\0' && config->bpc == 8) {
        static ps_pixel pixels[PS_MAX_ACTIVE];
        const unsigned color = place.field[0] == 'R' ? 0 : place.field[0] == 'G' ? 1 : 2;
        ps_source_line(source, (uint64_t)place.frame, (unsigned)place.line, pixels);
        assert_same(symbol, ps_pixel_color(pixels[place.pixel], color, 8));
    }
}

START_TEST(every_word_is_what_its_place_says)
{
    uint64_t seed = 2;
    for (unsigned round = 0; round < 30; round++) {
        const struct ps_config config = sent_random_edp(&seed);
        struct ps_source *source = sent_source(&config, "random:1");
        struct sent sent = sent_video(&config, source, PS_STAGE_FRAMED);
        const unsigned lane = round % config.lanes;
        for (size_t symbol = 0; symbol < sent.count; symbol++) {
            check_word(&config, source, ps_stream_place(&config, symbol + 2 * lane, lane, 0),
                       sent.words[lane][symbol]);
        }
        sent_release(&sent);
        ps_source_destroy(source);
    }
}
END_TEST

START_TEST(a_position_leads_to_a_word_of_its_line)
{
    uint64_t seed = 3;
    for (unsigned round = 0; round < 100; round++) {
        const struct ps_config config = sent_random_edp(&seed);
        const unsigned line = round % config.mode.v.active;
        for (unsigned pixel = 0; pixel < ps_axis_total(&config.mode.h); pixel++) {
            const bool active = pixel < config.mode.h.active;
            const uint64_t word = ps_stream_word_at(&config, config.frames - 1, line, pixel);
            const struct ps_place place =
                ps_stream_place(&config, word, active ? pixel % config.lanes : 0, 0);
            char name[32];
            snprintf(name, sizeof name, "of pixel %u", pixel);
            assert_same(place.frame, config.frames - 1);
            assert_same(place.line, line);
            assert_same(place.pixel < config.mode.h.active, active);
            assert_same(strstr(place.meaning, name) != NULL, active);
        }
    }
}
END_TEST

static const struct {
    unsigned bpc;
    unsigned word, lane;
    const char *place;
} words[] = {
    {8, 1, 1, "0 1084 1920 bit c of symbol -1: lead-in (D10.2)"},
    {8, 2, 1, "0 1084 1920 bit c of symbol 0: SR, scrambler reset"},
    {8, 4017 + 7, 0, "0 1085 1923 bit c of symbol 7: VB-ID"},
    {8, 2 + 10 + 2 + 15, 1, "0 1084 1934 bit c of symbol 27: MISC0 in the MSA"},
    {8, 144642 - 3499, 0, "0 0 0 bit c of symbol 518: BE, blanking end"},
    {8, 144642 - 3498 + 52, 0, "0 0 34 bit c of symbol 571: FS in transfer unit 0"},
    {8, 144642 + 1, 1, "0 0 1919 bit c of symbol 4016: B of pixel 1919"},
    {6, 144642 - 1, 0, "0 0 1918 bit c of symbol 4016: G1:0 of pixel 1918 and B5:0 of pixel 1918"},
    {8, 4500000, 0, "1 1084 1920 bit c of symbol 0: BS, blanking start"},
};

START_TEST(known_words_are_named)
{
    struct ps_config config = sent_full_edp();
    config.bpc = words[_i].bpc;
    const struct ps_place place = ps_stream_place(&config, words[_i].word, words[_i].lane, 2);
    char text[200];
    snprintf(text, sizeof text, "%d %d %d %s: %s", (int)place.frame, (int)place.line,
             (int)place.pixel, place.slot, place.meaning);
    ck_assert_str_eq(text, words[_i].place);
}
END_TEST

START_TEST(positions_outside_the_stream_are_clamped)
{
    const struct ps_config config = sent_full_edp();
    ck_assert_uint_eq(ps_stream_word_at(&config, 0, 1083, 2000), 0);
    ck_assert_uint_eq(ps_stream_word_at(&config, 0, 1084, 1000), 0);
    ck_assert_uint_eq(ps_stream_word_at(&config, 1, 0, 0), ps_stream_words(&config) - 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_word_is_what_its_place_says);
    tcase_add_test(tests, a_position_leads_to_a_word_of_its_line);
    tcase_add_loop_test(tests, known_words_are_named, 0, sizeof words / sizeof words[0]);
    tcase_add_test(tests, positions_outside_the_stream_are_clamped);
}
