/* Holds the transmitter to docs/edp.md, written out here a symbol and a bit at a time. */
#include "edp/code.h"
#include "edp/layout.h"
#include "edp/msa.h"
#include "edp/scrambler.h"
#include "model/link/sent.h"

#include <stdlib.h>

struct plain_lane {
    const struct ps_config *config;
    const struct ps_source *source;
    unsigned lane;
    uint16_t *symbols;
};

static uint16_t plain_byte(const struct plain_lane *plain, const ps_pixel *pixels, unsigned byte)
{
    const struct ps_config *config = plain->config;
    unsigned value = 0;
    for (unsigned bit = 8 * byte; bit < 8 * byte + 8; bit++) {
        const unsigned x = bit / (3 * config->bpc) * config->lanes + plain->lane;
        const ps_pixel pixel = x < config->mode.h.active ? pixels[x] : 0;
        const unsigned color = ps_pixel_color(pixel, bit / config->bpc % 3, config->bpc);
        value = value << 1 | (color >> (config->bpc - 1 - bit % config->bpc) & 1U);
    }
    return (uint16_t)value;
}

/* BE and the transfer units, so that they stop just before `end`. */
static void plain_line(const struct plain_lane *plain, unsigned frame, unsigned y, uint16_t *end)
{
    static ps_pixel pixels[PS_MAX_ACTIVE];
    static uint16_t line[1 << 16];
    const struct ps_config *config = plain->config;
    const uint64_t needed = config->tu_size * config->mode.pixel_clock_hz * 3 * config->bpc;
    const uint64_t available = 8 * config->lanes * config->symbol_clock_hz;
    const unsigned lane_pixels = (config->mode.h.active + config->lanes - 1) / config->lanes;
    const unsigned bytes = (lane_pixels * 3 * config->bpc + 7) / 8;
    ps_source_line(plain->source, frame, y, pixels);

    size_t length = 0;
    line[length++] = PS_EDP_BE;
    for (unsigned byte = 0; byte < bytes; length++) {
        const uint64_t unit = (length - 1) / config->tu_size;
        const uint64_t at = (length - 1) % config->tu_size;
        const uint64_t valid = (unit + 1) * needed / available - unit * needed / available;
        if (at < valid) {
            line[length] = plain_byte(plain, pixels, byte++);
        } else {
            line[length] = at == config->tu_size - 1 ? PS_EDP_FE : at == valid ? PS_EDP_FS : 0;
        }
    }
    memcpy(end - length, line, length * sizeof line[0]);
}

static void plain_group(const struct plain_lane *plain, unsigned group, uint16_t *out)
{
    const struct ps_config *config = plain->config;
    const struct ps_axis *v = &config->mode.v;
    const struct ps_msa msa = ps_msa_from_config(config);
    const unsigned since_sync = group % ps_axis_total(v);
    const bool more_lines = since_sync >= msa.v_start && since_sync < msa.v_start + v->active - 1;
    const unsigned marker = config->framing == PS_FRAMING_ENHANCED ? 4 : 1;
    for (unsigned i = 0; i < marker; i++) {
        *out++ = i == 1 || i == 2 ? PS_EDP_BF : group % 512 == 0 ? PS_EDP_SR : PS_EDP_BS;
    }
    for (unsigned copy = 0; copy < 4 / config->lanes; copy++, out += 3) {
        out[0] = more_lines ? 0 : 1;
        out[1] = msa.mvid[0] & 0xff;
    }
    if (since_sync == 0) {
        uint8_t bytes[PS_MSA_BYTES];
        ps_msa_pack(&msa, bytes);
        *out++ = PS_EDP_SS;
        *out++ = PS_EDP_SS;
        for (unsigned i = 0; i < PS_MSA_BYTES; i++) {
            if (i / 9 % config->lanes == plain->lane) {
                *out++ = bytes[i];
            }
        }
        *out = PS_EDP_SE;
    }
}

/* Returns the length of the stream. */
static size_t plain_frames(const struct plain_lane *plain)
{
    const struct ps_config *config = plain->config;
    const struct ps_mode *mode = &config->mode;
    const unsigned v_total = ps_axis_total(&mode->v);
    const uint64_t line = ps_axis_total(&mode->h) * config->symbol_clock_hz;
    const unsigned groups = config->frames * v_total + 1;
    for (unsigned group = 0; group < groups; group++) {
        uint16_t *start = plain->symbols + group * line / mode->pixel_clock_hz;
        const unsigned y = group % v_total - mode->v.sync - mode->v.back;
        plain_group(plain, group, start);
        if (y < mode->v.active) {
            plain_line(plain, group / v_total, y, start);
        }
    }
    return groups * line / mode->pixel_clock_hz;
}

static void check_lane(const struct plain_lane *plain, const struct sent stages[3])
{
    const unsigned lane = plain->lane;
    uint16_t state = 0;
    bool positive = false;
    for (size_t word = 0; word < stages[0].count; word++) {
        unsigned symbol = PS_EDP_D10_2;
        if (word >= 2 * lane) {
            symbol = plain->symbols[word - 2 * lane];
            const unsigned key = ps_scrambler_next(&state);
            symbol ^= symbol & PS_WORD_K ? 0 : key;
            state = symbol == PS_EDP_SR ? plain->config->scrambler_seed : state;
        }
        assert_same(stages[PS_STAGE_FRAMED].words[lane][word], plain->symbols[word]);
        assert_same(stages[PS_STAGE_SCRAMBLED].words[lane][word], symbol);
        assert_same(stages[PS_STAGE_WIRE].words[lane][word], ps_code_encode(symbol, &positive));
    }
}

static void check_all_stages(const struct ps_config *config)
{
    struct ps_source *source = sent_source(config, "random:7");
    struct sent stages[3];
    for (unsigned stage = 0; stage < 3; stage++) {
        stages[stage] = sent_video(config, source, (enum ps_stage)stage);
    }
    for (unsigned lane = 0; lane < config->lanes; lane++) {
        const struct plain_lane plain = {config, source, lane,
                                         calloc(stages[0].count, sizeof(uint16_t))};
        assert_same(plain_frames(&plain), stages[0].count);
        check_lane(&plain, stages);
        free(plain.symbols);
    }
    for (unsigned stage = 0; stage < 3; stage++) {
        sent_release(&stages[stage]);
    }
    ps_source_destroy(source);
}

START_TEST(random_modes_equal_the_plain_version)
{
    uint64_t seed = 1;
    for (int round = 0; round < 200; round++) {
        const struct ps_config config = sent_random_edp(&seed);
        check_all_stages(&config);
    }
}
END_TEST

START_TEST(long_streams_and_lines_equal_the_plain_version)
{
    struct ps_config config = sent_full_edp();
    config.mode.h = (struct ps_axis){63, 4, 4, 20, false};
    config.mode.v = (struct ps_axis){3, 1, 1, 2, false};
    config.frames = 150; /* three SR, and more than the key's period between them */
    config.framing = _i == 0 ? PS_FRAMING_DEFAULT : PS_FRAMING_ENHANCED;
    check_all_stages(&config);

    config.mode.h.active = PS_MAX_ACTIVE - (unsigned)_i;
    config.frames = 1;
    check_all_stages(&config);
}
END_TEST

START_TEST(a_full_hd_frame_has_the_known_figures)
{
    const struct ps_config config = sent_full_edp();
    struct ps_source *source = sent_source(&config, "white");
    struct sent sent = sent_video(&config, source, PS_STAGE_FRAMED);
    const uint16_t *lane = sent.words[1];
    size_t counts[PS_CODE_SYMBOLS] = {0};
    size_t flagged = 0;
    for (size_t i = 0; i < 4500000; i++) {
        counts[lane[i]]++;
        flagged += lane[i] == PS_EDP_BF && lane[i + 1] == PS_EDP_BF && lane[i + 3] == 1;
    }
    ck_assert_uint_eq(counts[PS_EDP_BS] + counts[PS_EDP_SR], 2 * 1120);
    ck_assert_uint_eq(counts[PS_EDP_SR], 2 * 3);
    ck_assert_uint_eq(flagged, 41);
    ck_assert_uint_eq(counts[PS_EDP_BE], 1080);
    ck_assert_uint_eq(counts[0xff], 1080 * 2880);
    ck_assert_uint_eq(counts[PS_EDP_FS], 1080 * 54);
    ck_assert_uint_eq(counts[PS_EDP_FE], 1080 * 54);
    ck_assert_uint_eq(counts[PS_EDP_SE], 1);
    ck_assert_uint_eq(lane[4500000], PS_EDP_BS);
    ck_assert_uint_eq(lane[4500000 + 10], PS_EDP_SS);
    ck_assert_uint_eq(ps_edp_layout(&config).pixel_symbols, 54 * 64 + 42);
    sent_release(&sent);
    ps_source_destroy(source);
}
END_TEST

START_TEST(nothing_drifts_or_overflows)
{
    struct ps_config config = sent_full_edp();
    config.frames = PS_MAX_FRAMES;
    ck_assert_uint_eq(ps_stream_words(&config), 4500000ULL * PS_MAX_FRAMES + 4017);

    config.lanes = 4;
    config.bpc = 6;
    config.symbol_clock_hz = 540000000;
    config.mode =
        (struct ps_mode){{8192, 1, 1, 24573, false}, {8192, 1, 1, 24573, false}, 959999999};
    ck_assert(ps_config_check(&config, NULL));
    ck_assert_uint_eq(ps_stream_words(&config), 60394291337592);
    const uint64_t word = ps_stream_word_at(&config, PS_MAX_FRAMES - 1, 8191, 8191);
    ck_assert_str_eq(ps_stream_place(&config, word + 1, 3, 0).meaning,
                     "R3:0 of pixel 8191 and G5:2 of pixel 8191");
}
END_TEST

START_TEST(ten_bit_colours_are_cut_as_documented)
{
    struct ps_config config = sent_full_edp();
    config.lanes = 4;
    config.bpc = 10;
    config.mode.v.active = 2;
    struct ps_source *source = sent_source(&config, "green");
    struct sent sent = sent_video(&config, source, PS_STAGE_FRAMED);
    static const uint16_t expected[] = {PS_EDP_BE, 0x00, 0x3f, 0xf0, 0x00, 0x00, 0xff, 0xc0};
    ck_assert_mem_eq(&sent.words[0][ps_stream_word_at(&config, 0, 0, 0) - 1], expected,
                     sizeof expected);
    sent_release(&sent);
    ps_source_destroy(source);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, random_modes_equal_the_plain_version);
    tcase_add_loop_test(tests, long_streams_and_lines_equal_the_plain_version, 0, 2);
    tcase_add_test(tests, a_full_hd_frame_has_the_known_figures);
    tcase_add_test(tests, nothing_drifts_or_overflows);
    tcase_add_test(tests, ten_bit_colours_are_cut_as_documented);
}
