#include "model/link/sent.h"

static void check_refusal(const struct ps_config *config, const char *reason)
{
    struct ps_error error = {""};
    ck_assert_msg(!ps_config_check(config, &error), "not refused: %s", reason);
    assert_contains(error.message, reason);
}

/* Changes one field of a good configuration. */
#define REFUSED(base, field, value, reason)                                                        \
    do {                                                                                           \
        struct ps_config changed = (base);                                                         \
        changed.field = (value);                                                                   \
        check_refusal(&changed, reason);                                                           \
    } while (0)

START_TEST(every_link_refuses_an_unusable_raster)
{
    const struct ps_config good = _i == 0 ? sent_full_lvds() : sent_full_edp();
    ck_assert(ps_config_check(&good, NULL));
    REFUSED(good, link, NULL, "no link");
    REFUSED(good, frames, 0, "1 to 100000 frames");
    REFUSED(good, frames, PS_MAX_FRAMES + 1, "1 to 100000 frames");
    REFUSED(good, mode.pixel_clock_hz, 148, "148 Hz is outside the range of 1 to 2000 MHz");
    REFUSED(good, mode.pixel_clock_hz, UINT64_MAX, "outside the range");
    REFUSED(good, mode.h.active, 0, "has 0 pixels");
    REFUSED(good, mode.v.active, PS_MAX_ACTIVE + 1, "has 8193 lines");
    REFUSED(good, mode.h.back, UINT32_MAX - 1, "horizontal total is above");
    REFUSED(good, mode.v.sync, 0, "no vertical sync");
    REFUSED(good, mode.v.front, 0, "front porch is 0");
    REFUSED(good, mode.h, ((struct ps_axis){7, 0, 2, 0, false}), "horizontal total to 10 or more");
}
END_TEST

START_TEST(lvds_refusals)
{
    struct ps_config good = sent_full_lvds();
    REFUSED(good, lanes, 4, "1 or 2 channels, not 4");
    REFUSED(good, lanes, 0, "1 or 2 channels, not 0");
    REFUSED(good, format, PS_FORMAT_NONE, "needs a format");
    REFUSED(good, bpc, 6, "vesa-24 has 8 bits per colour, not 6");
    REFUSED(good, mode.h.active, 1365, "width must be even, not 1365");
    REFUSED(good, mode.h.back, 149, "total must be even, not 2201");
    good.mode.h.back = 149;
    REFUSED(good, mode.h.front, 87, "front porch must be even");
    REFUSED(good, mode.h.sync, 43, "sync must be even");
    good.lanes = 1;
    ck_assert(ps_config_check(&good, NULL));
}
END_TEST

START_TEST(edp_refusals)
{
    struct ps_config good = sent_full_edp();
    REFUSED(good, lanes, 3, "1, 2 or 4 lanes, not 3");
    REFUSED(good, bpc, 7, "6, 8 or 10 bits per colour, not 7");
    REFUSED(good, symbol_clock_hz, 810000000, "or 5.4 Gb/s, not 8.1");
    REFUSED(good, framing, PS_FRAMING_NONE, "framing");
    REFUSED(good, scrambler_seed, 1, "not 0001");
    REFUSED(good, tu_size, 31, "32 to 64 symbols");
    REFUSED(good, tu_size, 65, "32 to 64 symbols");
    REFUSED(good, nvid, 1U << 24, "Nvid 16777216");
    REFUSED(good, mode.v.active, 1, "two lines or more");
    REFUSED(good, mode.v, ((struct ps_axis){8, 1, 1, 1, false}), "vertical total to 12 or more");
    good.mode.pixel_clock_hz = 3000000;
    REFUSED(good, nvid, 8, "Mvid 0");
    REFUSED(good, mode.h.back, 30000, "the limit is 1048575");
}
END_TEST

START_TEST(too_little_bandwidth_says_what_would_fit)
{
    const struct ps_config good = sent_full_edp();
    REFUSED(good, lanes, 1, "3.54816 Gb/s (147.84 MHz at 8 bpc), and 1 x 2.7 Gb/s has 2.16 Gb/s");
    REFUSED(good, lanes, 1, "with 2 lanes, or 5.4 Gb/s a lane, or a pixel clock of at most 90 MHz");
    REFUSED(good, bpc, 10, "with 4 lanes, or 5.4 Gb/s a lane, or 8 bpc, or a pixel clock");
    REFUSED(good, mode.pixel_clock_hz, 2000000000, "fit with a pixel clock of at most 180 MHz");
}
END_TEST

START_TEST(the_advised_limits_are_exact)
{
    struct ps_config config = sent_full_edp();
    REFUSED(config, mode.pixel_clock_hz, 180000001, "at most 180 MHz");
    config.mode.pixel_clock_hz = 180000000;
    ck_assert(ps_config_check(&config, NULL));

    REFUSED(config, mode.pixel_clock_hz, 2812499, "raise it to 2.8125 MHz");
    config.mode.pixel_clock_hz = 2812500;
    ck_assert(ps_config_check(&config, NULL));

    config = sent_full_edp();
    config.mode.h = (struct ps_axis){8, 2, 2, 5, false};
    REFUSED(config, mode.h.back, 4, "lasts 29 symbols, and needs 31");
    REFUSED(config, mode.h.back, 4, "horizontal total to 17 or more");
    ck_assert(ps_config_check(&config, NULL));
}
END_TEST

START_TEST(transmitters_refuse_what_they_cannot_send)
{
    struct ps_config config = sent_full_lvds();
    struct ps_source *source = sent_source(&config, "white");
    struct ps_error error;
    ck_assert_ptr_null(ps_transmitter_create(&config, source, PS_STAGE_FRAMED, &error));
    assert_contains(error.message, "only stage is the wire");
    ck_assert_ptr_null(ps_transmitter_create_pattern(&config, PS_LINK_PATTERN_TPS1, 1, &error));
    assert_contains(error.message, "no training or test patterns");
    config = sent_full_edp();
    config.bpc = 6;
    ck_assert_ptr_null(ps_transmitter_create(&config, source, PS_STAGE_WIRE, &error));
    assert_contains(error.message, "at 8 bpc, and the link sends 1920x1080 at 6 bpc");
    config.lanes = 0;
    ck_assert_ptr_null(ps_transmitter_create(&config, source, PS_STAGE_WIRE, NULL));
    ck_assert_ptr_null(ps_transmitter_create_pattern(&config, PS_LINK_PATTERN_TPS1, 1, NULL));
    ps_transmitter_destroy(NULL);
    ps_source_destroy(source);
}
END_TEST

START_TEST(formats_are_read_in_any_spelling)
{
    enum ps_format format = PS_FORMAT_NONE;
    for (unsigned i = 1; i < PS_FORMAT_COUNT; i++) {
        const char *name = ps_format_name((enum ps_format)i);
        ck_assert(ps_format_parse(name, &format, NULL) && format == i);
        ck_assert_int_eq(ps_format_is_jeida(format), name[0] == 'j');
    }
    ck_assert(ps_format_parse("JEIDA", &format, NULL) && format == PS_FORMAT_JEIDA_24);
    ck_assert(ps_format_parse("Vesa", &format, NULL) && format == PS_FORMAT_VESA_24);
    struct ps_error error;
    ck_assert(!ps_format_parse("none", &format, NULL));
    ck_assert(!ps_format_parse("jeida18", &format, &error));
    assert_contains(error.message, "did you mean 'jeida-18'");
}
END_TEST

static void check_label(const struct ps_config *config, const char *expected)
{
    char label[64];
    ps_config_label(config, label, sizeof label);
    ck_assert_str_eq(label, expected);
}

static uint32_t setting(const struct ps_config *config, const char *name)
{
    const struct ps_settings settings = ps_config_settings(config);
    for (const struct ps_setting *entry = settings.list; entry->name; entry++) {
        if (strcmp(entry->name, name) == 0) {
            return entry->value;
        }
    }
    ck_abort_msg("there is no setting %s", name);
}

START_TEST(lvds_describes_itself)
{
    struct ps_config config = sent_full_lvds();
    struct ps_wire wire = ps_config_wire(&config, PS_STAGE_WIRE);
    ck_assert(wire.pairs == 10 && wire.bits == 7 && wire.clock_hz == 74250000);
    ck_assert_str_eq(wire.names[5], "ch1_clk");
    check_label(&config, "vesa-24");
    uint32_t ratio[2] = {1, 1};
    ps_config_clock_ratio(&config, &ratio[0], &ratio[1]);
    ck_assert(ratio[0] == 0 && ratio[1] == 0);
    ck_assert(setting(&config, "dual") == 1 && setting(&config, "jeida") == 0);

    config.lanes = 1;
    config.format = PS_FORMAT_JEIDA_30;
    config.bpc = 10;
    wire = ps_config_wire(&config, PS_STAGE_WIRE);
    ck_assert(wire.pairs == 6 && wire.clock_hz == 148500000);
    ck_assert_str_eq(wire.names[5], "ch0_d4");
    check_label(&config, "jeida-30-single");
    ck_assert(setting(&config, "jeida") == 1 && setting(&config, "depth") == 2);
}
END_TEST

START_TEST(edp_describes_itself)
{
    struct ps_config config = sent_full_edp();
    const struct ps_wire wire = ps_config_wire(&config, PS_STAGE_WIRE);
    ck_assert(wire.pairs == 2 && wire.bits == 10 && wire.clock_hz == 270000000);
    ck_assert_str_eq(wire.names[1], "lane1");
    ck_assert_uint_eq(ps_config_wire(&config, PS_STAGE_FRAMED).bits, 9);
    check_label(&config, "2x2.7g-8bpc-enhanced-ffff");
    ck_assert_uint_eq(setting(&config, "line_den"), 7);
    ck_assert_uint_eq(setting(&config, "line_symbols") * 7 + setting(&config, "line_num"), 28125);
    ck_assert_uint_eq(setting(&config, "tu_den"), 375);
    ck_assert_uint_eq(setting(&config, "tu_valid") * 375 + setting(&config, "tu_num"), 64 * 308);

    config.symbol_clock_hz = 162000000;
    config.framing = PS_FRAMING_DEFAULT;
    config.tu_size = 32;
    check_label(&config, "2x1.62g-8bpc-default-ffff-tu32");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_link_refuses_an_unusable_raster, 0, 2);
    tcase_add_test(tests, lvds_refusals);
    tcase_add_test(tests, edp_refusals);
    tcase_add_test(tests, too_little_bandwidth_says_what_would_fit);
    tcase_add_test(tests, the_advised_limits_are_exact);
    tcase_add_test(tests, transmitters_refuse_what_they_cannot_send);
    tcase_add_test(tests, formats_are_read_in_any_spelling);
    tcase_add_test(tests, lvds_describes_itself);
    tcase_add_test(tests, edp_describes_itself);
}
