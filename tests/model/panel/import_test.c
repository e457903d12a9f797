/* Modelines and device trees. Every good sample is the same 1280x800 mode. */
#include "base/numbers.h"
#include "model/panel/round_trip.h"
#include "support/suite.h"

#define FIGURES " 1280 1328 1360 1440 800 803 809 823"
#define H_NODE "hactive = <1280>; hfront-porch = <48>; hsync-len = <0x20>; hback-porch = <80>;\n"
#define V_NODE "vactive=<800>;vfront-porch=<3>;vsync-len=<6>;vback-porch=<14>;vsync-active=<0>;\n"
#define NODE "clock-frequency = <71000000>;\n" H_NODE V_NODE

static struct ps_panel panel;
static struct ps_import import;
static struct ps_error error;

static bool read_text(const char *text, bool is_tree)
{
    import = (struct ps_import){.origin = "f"};
    return (is_tree ? ps_panel_from_device_tree : ps_panel_from_modeline)(&panel, text, &import,
                                                                          &error);
}

struct sample {
    bool is_tree;
    const char *text, *expected;
};

/* With the name and the link that they give. */
static const struct sample samples[] = {
    {false, "71" FIGURES " -vsync", "1280x800 1 vesa-24"},
    {false, "wxga 71.00" FIGURES " +HSync -VSync # note", "wxga 1 vesa-24"},
    {false, "# Modeline by cvt\nModeline \"1280x800 R\"\t71" FIGURES " -vsync\n",
     "1280x800 R 1 vesa-24"},
    {false, "Section \"Monitor\"\n ModeLine \"60\" 71" FIGURES " -vsync\n Modeline 1\n",
     "60 1 vesa-24"},
    {false, "[ 9.1] (II) modeset(0): Modeline \"a\"x59.9 71" FIGURES " -vsync (49.3 kHz eP)",
     "ax59.9 1 vesa-24"},
    {true, NODE, "f 1 vesa-24"},
    {true,
     "/ { other { data-mapping = \"vesa-30\"; }; panel { label = \"a // {\"; /* hactive = <1>; */\n"
     "data-mapping = \"jeida-18\"; // hactive = <2>;\npanel-timing {" NODE "}; }; };",
     "f 1 jeida-18"},
    {true,
     "panel { data-mapping = \"jeida-24\"; display-timings { native-mode = <&b>;\n"
     "a: a { hactive = <8>; }; b: b {" NODE "}; };\n"
     "ports { port@0 { dual-lvds-odd-pixels; }; }; };",
     "f 2 jeida-24"},
};

START_TEST(every_spelling_gives_the_mode)
{
    ck_assert_msg(read_text(samples[_i].text, samples[_i].is_tree), "%s", error.message);
    const struct ps_mode *mode = &panel.config.mode;
    ck_assert(mode->h.active == 1280 && mode->h.front == 48 && mode->h.sync == 32);
    ck_assert(mode->v.active == 800 && mode->v.front == 3 && mode->v.sync == 6);
    ck_assert(mode->h.back == 80 && mode->v.back == 14 && !mode->h.sync_low && mode->v.sync_low);
    ck_assert(mode->pixel_clock_hz == 71000000 && !ps_range_is_set(&panel.timing.h_total));
    char found[128];
    snprintf(found, sizeof found, "%s %u %s", panel.name, panel.config.lanes,
             ps_format_name(panel.config.format));
    ck_assert_str_eq(found, samples[_i].expected);
}
END_TEST

START_TEST(damaged_text_gives_a_valid_panel_file_or_an_error)
{
    uint64_t seed = (uint64_t)_i;
    for (int round = 0; round < 150; round++) {
        if (read_text(damaged_text(samples[_i].text, &seed), samples[_i].is_tree)) {
            assert_round_trip(&panel);
        } else {
            ck_assert_int_eq(strncmp(error.message, "f:", 2), 0);
        }
    }
}
END_TEST

static const struct sample mistakes[] = {
    {false, "", "f:1: expected the pixel clock"},
    {false, "71,5" FIGURES, "f:1: expected the pixel clock in MHz, not '71,5'"},
    {false, "71000000" FIGURES, "f:1: expected the pixel clock"},
    {false, "\n71 1280 48 32 80 800 3 6 14", "f:2: expected hsyncstart, a whole number from 1280"},
    {false, "71 1280 1328 1360 1440 800 803 809", "expected vtotal"},
    {false, "71" FIGURES " Interlace", "'Interlace' is not for a panel link"},
    {false, "71 9000 9100 9200 9300 800 803 809 823", "9000x800 is impossible"},
    {true, "/ { };", "f: has no panel-timing node"},
    {true, "\nt {" H_NODE V_NODE "};", "f:2: the timing node has no clock-frequency"},
    {true, NODE "hactive = <WIDTH>;", "f:4: expected 'hactive = <N>;'"},
    {true, NODE "hactive = <1 2>;", "f:4: expected"},
    {true, NODE "hactive = <3 2 1>;", "f:4: expected"},
    {true, NODE "hsync-len = <0>;", "syncs of at least 1"},
    {true, NODE "interlaced;", "the timing is 'interlaced'"},
    {true, NODE "data-mapping = \"spwg\";", "f:4: "},
};

START_TEST(mistakes_name_line_and_cause)
{
    ck_assert(!read_text(mistakes[_i].text, mistakes[_i].is_tree));
    assert_contains(error.message, mistakes[_i].expected);
}
END_TEST

START_TEST(triplets_become_limits)
{
    ck_assert(read_text("p { width-mm = <217>; height-mm = <136>; panel-timing {" NODE
                        "clock-frequency = <65000000 71000000 75000000>;"
                        "hback-porch = <40 80 100>; vfront-porch = <1>, <3>, <9>; }; };",
                        true));
    const struct ps_timing_limits *limits = &panel.timing;
    ck_assert(limits->pixel_clock_hz.min == 65e6 && limits->pixel_clock_hz.max == 75e6);
    ck_assert(limits->h_total.min == 1400 && limits->h_total.max == 1460);
    ck_assert(limits->window_count == 1 && limits->windows[0].v_total.max == 829);
    ck_assert(panel.width_mm == 217 && panel.height_mm == 136);
}
END_TEST

static const char *const links[][2] = {
    {"148.5 1920 2008 2052 2200 1080 1084 1089 1125", "vesa-24"},
    {"148.5 1920 2008 2052 2201 1080 1084 1089 1125", "2x2.7g-8bpc-enhanced-ffff"},
    {"241.5 2560 2608 2640 2720 1440 1443 1448 1481", "4x2.7g-8bpc-enhanced-ffff"},
    {"800 3840 3888 3920 4000 2160 2163 2168 2222", "4x5.4g-6bpc-enhanced-ffff"},
};

START_TEST(the_link_is_one_that_carries_the_mode)
{
    char label[64];
    ck_assert(read_text(links[_i][0], false) && ps_config_check(&panel.config, NULL));
    ps_config_label(&panel.config, label, sizeof label);
    ck_assert_str_eq(label, links[_i][1]);
    assert_contains(import.notes.message, label);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_the_mode, 0, PS_COUNT(samples));
    tcase_add_loop_test(tests, damaged_text_gives_a_valid_panel_file_or_an_error, 0,
                        PS_COUNT(samples));
    tcase_add_loop_test(tests, mistakes_name_line_and_cause, 0, PS_COUNT(mistakes));
    tcase_add_test(tests, triplets_become_limits);
    tcase_add_loop_test(tests, the_link_is_one_that_carries_the_mode, 0, PS_COUNT(links));
}
