#include "panelsim/dpi.h"
#include "panelsim/transmitter.h"
#include "support/suite.h"

#define MODE "64x16/160x24"

/* Sends `pattern` a bit time at a time; from bit time 9000 on, `unknown` pairs are X. */
static void send(void *handle, const char *name, const char *pattern_name, int unknown)
{
    static struct ps_panel panel;
    static struct ps_block block;
    struct ps_pattern pattern;
    ck_assert(ps_panel_load(&panel, name, NULL) && ps_mode_parse(&panel.config.mode, MODE, NULL) &&
              ps_pattern_parse(&pattern, pattern_name, &panel, NULL));
    struct ps_source *source =
        ps_source_from_pattern(&pattern, ps_config_shape(&panel.config), NULL);
    struct ps_transmitter *model =
        ps_transmitter_create(&panel.config, source, PS_STAGE_WIRE, NULL);
    const struct ps_wire wire = ps_config_wire(&panel.config, PS_STAGE_WIRE);
    for (unsigned time = 0; ps_transmitter_next(model, &block);) {
        for (size_t bit = 0; bit < block.count * wire.bits; bit++, time++) {
            int levels = 0;
            for (size_t pair = 0; ps_link_pair_name(wire.link, pair); pair++) {
                const int row = ps_wire_find_pair(&wire, ps_link_pair_name(wire.link, pair));
                const int word = row >= 0 ? block.words[row][bit / wire.bits] : 0;
                levels |= (word >> (wire.bits - 1 - bit % wire.bits) & 1) << pair;
            }
            ps_dpi_sample(handle, levels, time >= 9000 ? unknown : 0);
        }
    }
    ps_transmitter_destroy(model);
    ps_source_destroy(source);
}

START_TEST(the_right_picture_passes_and_another_or_an_unknown_bit_fails)
{
    static const struct {
        const char *sent;
        int unknown, status;
    } cases[] = {{"random:1", 0, 0}, {"white", 0, 1}, {"random:1", 2, 1}};
    const char *panel = ps_panel_builtin_name((size_t)_i);
    for (size_t i = 0; i < 3; i++) {
        void *handle = ps_dpi_open(panel, MODE, "", "random:1");
        send(handle, panel, cases[i].sent, cases[i].unknown);
        ck_assert(cases[i].unknown || ps_dpi_frames(handle) == 1);
        ck_assert_int_eq(ps_dpi_finish(handle), cases[i].status);
        ck_assert_int_eq(strstr(ps_dpi_report(handle), "error [") != NULL, cases[i].status);
        ps_dpi_close(handle);
    }
}
END_TEST

START_TEST(an_unusable_argument_is_status_2)
{
    static const char *const cases[][5] = {
        {"nothing", "", "", "", "nothing"},
        {"pv156009y0640k", "big", "", "", "big"},
        {"pv156009y0640k", "", "jeida", "", "does not take jeida"},
        {"pv156009y0640k", "", "spwg-9", "", "spwg-9"},
        {"pv31500s0751a", "", "jeida", "plaid", "plaid"},
    };
    void *handle = ps_dpi_open(cases[_i][0], cases[_i][1], cases[_i][2], cases[_i][3]);
    ps_dpi_sample(handle, 0, 0);
    ck_assert_int_eq(ps_dpi_finish(handle), 2);
    assert_contains(ps_dpi_report(handle), cases[_i][4]);
    ps_dpi_close(handle);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_right_picture_passes_and_another_or_an_unknown_bit_fails, 0, 3);
    tcase_add_loop_test(tests, an_unusable_argument_is_status_2, 0, 5);
}
