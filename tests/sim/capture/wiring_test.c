/* Which signals are taken for which pairs. */
#include "reading.h"

#include "base/numbers.h"
#include "capture/wiring.h"

struct example {
    const char *signals; /* "NAME" or "NAME:WIDTH", with spaces between */
    const char *assignments[5];
    const char *result; /* the whole description, or after a '!' a part of the error */
};

#define LVDS_18 "ch0_clk ch0_d0 ch0_d1 ch0_d2 "

static const struct example examples[] = {
    {"tb.lvds_clk tb.lvds_d0 tb.lvds_d1 tb.lvds_d2 tb.clk tb.rst_n",
     {0},
     "lvds ch0_clk=tb.lvds_clk, ch0_d0=tb.lvds_d0, ch0_d1=tb.lvds_d1, ch0_d2=tb.lvds_d2"},
    {"TxCLKOUT+ TxOUT0+ TxOUT1+ TxOUT2+ TxOUT2-",
     {0},
     "lvds ch0_clk=TxCLKOUT+, ch0_d0=TxOUT0+, ch0_d1=TxOUT1+, ch0_d2=TxOUT2+, ch0_d2_n=TxOUT2-"},
    {"odd_clk_p odd_data_p:4 even_clk_p even_data_p:4",
     {0},
     "lvds ch0_clk=odd_clk_p, ch0_d0..ch0_d3=odd_data_p, ch1_clk=even_clk_p, "
     "ch1_d0..ch1_d3=even_data_p"},
    {"tx_clk_p tx_p:4", {0}, "lvds ch0_clk=tx_clk_p, ch0_d0..ch0_d3=tx_p"},
    {"t.tx_p_o:12 t.tx_n_o:12 t.words_o:84 t.clk_pixel_i t.u.tx_p_o:12",
     {0},
     "lvds ch0_clk..ch1_d4=t.tx_p_o, ch0_clk..ch1_d4_n=t.tx_n_o"},
    {"tx_p_o:2 clk_bit_i", {0}, "edp lane0..lane1=tx_p_o"},
    {"words_o:84 clk_pixel_i clk_bit_i", {0}, "lvds ch0_clk..ch1_d4=words_o, clock=clk_pixel_i"},
    {"words_o:40 clk_pixel_i clk_link_i", {0}, "edp lane0..lane1=words_o, clock=clk_link_i"},
    {"lane0:7 lane1:7 lane2:7 clk",
     {0},
     "lvds ch0_d0=lane0, ch0_d1=lane1, ch0_d2=lane2, clock=clk"},
    {"lane0:10 lane1:10 clk", {0}, "edp lane0=lane0, lane1=lane1, clock=clk"},
    {"lvds_data:28 pclk", {0}, "lvds ch0_d0..ch0_d3=lvds_data, clock=pclk"},
    {"t.clk t.u.lane0:20", {0}, "edp lane0=t.u.lane0, clock=t.clk"},
    {"c w:21", {"ch0_clk=c", "ch0_d=w"}, "lvds ch0_d0..ch0_d2=w, clock=c"},
    {"d:8 k c", {"lane0={k,d}", "clock=c"}, "edp lane0={k,d}, clock=c"},
    {"x:5", {"ch0_clk=x[4]", "CH0_D=x[3:0]"}, "lvds ch0_clk=x[4], ch0_d0..ch0_d3=x[3:0]"},
    {"x:10", {"pairs=x", "ch1_d3=x[0]"}, "lvds ch0_clk..ch1_d2=x, ch1_d3=x[0]"},
    {"c a_d0 a_d1 a_d2", {"ch0_clk=c"}, "lvds ch0_clk=c, ch0_d0=a_d0, ch0_d1=a_d1, ch0_d2=a_d2"},
    {LVDS_18 "ch0_d3 ch0_d0_n",
     {"ch0_d0=ch0_d1", "ch0_d1=ch0_d0", "ch0_d3="},
     "lvds ch0_clk=ch0_clk, ch0_d0=ch0_d1, ch0_d1=ch0_d0, ch0_d2=ch0_d2"},
    {"a lane1", {"lane0=a"}, "edp lane0=a, lane1=lane1"},
    {"a ref_lane0 ref_lane1", {"lane0=a"}, "edp lane0=a"},
    {"a_lane0 a_lane1 b_lane0 b_lane1", {"lane0=b_lane0"}, "edp lane0=b_lane0, lane1=b_lane1"},

    {"a_lane0 b_lane0", {0}, "!more than one link is possible"},
    {"clk lane0 lane1 lane2 lane3", {0}, "!choose with --link"},
    {"D0 D1 D2 D3", {0}, "!as lvds: add --signal ch0_clk=NAME."},
    {"a b:7",
     {0},
     "!For edp, add --signal lane0=NAME and any further pairs, or --signal pairs=BUS.\nThe file "
     "has a, b[6:0]"},
    {"a", {"ch0_d1=a"}, "!add --signal ch0_clk=NAME --signal ch0_d0=NAME --signal ch0_d2=NAME"},
    {"lane0:10 clk_a clk_b",
     {0},
     "!add --signal clock=NAME. Signals named like a clock: clk_a, clk_b"},
    {"a:8", {"lane0=a"}, "!lane0=a has 8 bits"},
    {"a:10 b:20", {"lane0=a", "lane1=b"}, "!lane1 has a width of 20 and lane0 of 10"},
    {"a:11", {"pairs=a"}, "!a width of 11 does not fit"},
    {LVDS_18, {"ch0_ck=ch0_clk"}, "!did you mean 'ch0_clk'"},
    {LVDS_18, {"ch0_clk"}, "!--signal takes PAIR=NAME"},
    {LVDS_18, {"ch0_clk=clock"}, "!--signal ch0_clk=clock: there is no signal 'clock'"},
};

static struct waveform *waveform_with(const char *signals)
{
    struct ps_error text = {""};
    char list[256];
    snprintf(list, sizeof list, "%s", signals);
    char identifier = 'A';
    for (char *name = strtok(list, " "); name; name = strtok(NULL, " ")) {
        const char *width = strchr(name, ':');
        ps_error_append(&text, "$var wire %s %c %.*s $end\n", width ? width + 1 : "1", identifier++,
                        (int)strcspn(name, ":"), name);
    }
    ps_error_append(&text, "$enddefinitions $end\n");
    return waveform_open(text_file(text.message), NULL, NULL);
}

START_TEST(signals_are_found_or_asked_for)
{
    const struct example *example = &examples[_i];
    struct capture_options options = {0};
    memcpy(options.assignments, example->assignments, sizeof example->assignments);
    struct waveform *waveform = waveform_with(example->signals);
    static struct wiring wiring;
    struct ps_error result = {""};
    const bool found = wiring_find(&wiring, waveform, &options, &result);
    if (found) {
        ps_error_set(&result, "%s ", ps_link_name(wiring.link));
        wiring_describe(&wiring, &result);
    }
    waveform_close(waveform);
    if (example->result[0] == '!') {
        ck_assert_msg(!found, "%s", result.message);
        assert_contains(result.message, example->result + 1);
    } else {
        ck_assert_str_eq(result.message, example->result);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, signals_are_found_or_asked_for, 0, PS_COUNT(examples));
}
