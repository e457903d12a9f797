/* Every rule of docs/rules-edp.md, provoked in a stream that is otherwise legal. */
#include "base/numbers.h"
#include "edp/code.h"
#include "model/edp/received.h"

#include <stdlib.h>

/* Groups of the plain stream, and places in its lines. */
enum {
    MSA_GROUP = 0,
    BLANK_GROUP = 2,
    FIRST_LINE = 4,
    MID_LINE = 6,
    LAST_GROUP = 10,
    NEXT_MSA = 10
};
enum { VBID = 1, MVID = 2, MSA = 7, ALL = -1, TU = 50 };

static struct foreign foreign;
static struct sent stream;

static void build(void)
{
    stream = foreign_frame(&foreign);
}

static void set(int lane, size_t at, unsigned symbol)
{
    for (int other = 0; stream.words[other]; other++) {
        if (lane == ALL || lane == other) {
            stream.words[other][at] = (uint16_t)symbol;
        }
    }
}

static void set_field(unsigned group, unsigned field, unsigned value)
{
    set(ALL, foreign.groups[group] + field, value);
    set(ALL, foreign.groups[group] + field + 3, value);
}

/* Repeats `count` symbols from `at` on, on every lane; or drops them, if it is negative. */
static void splice(size_t at, int count)
{
    struct sent spliced = {0};
    foreign_append(&spliced, &stream, 0, at + (size_t)PS_MAX(count, 0));
    foreign_append(&spliced, &stream, at + (size_t)PS_MAX(-count, 0), stream.count);
    sent_release(&stream);
    stream = spliced;
}

/* Demands a finding, and if `alone` no other. Releases the stream. */
static void expect_with(struct ps_receiver_options options, const char *finding, bool alone)
{
    const struct ps_report *report = received(&stream, &options);
    assert_finding(report, finding);
    ck_assert_msg(!alone || report->findings.count == 1, "%s",
                  received_findings(report, PS_SEVERITY_NOTE));
    sent_release(&stream);
}

static void expect_on_wire(const char *finding, bool alone)
{
    expect_with(received_options(&stream, PS_STAGE_WIRE), finding, alone);
}

static void expect(const char *finding, bool alone)
{
    foreign_send(&stream, PS_SEED_STANDARD);
    expect_on_wire(finding, alone);
}

static void set_up(void)
{
    foreign = foreign_plain();
}

static void send_plain(void)
{
    build();
    foreign_send(&stream, PS_SEED_STANDARD);
}

START_TEST(code_errors_have_a_lane_and_a_place)
{
    const size_t at = 2900;
    send_plain();
    stream.words[1][at] = 0x3e1;
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    const struct ps_report *report = received(&stream, &options);
    const struct ps_finding *finding = ps_findings_find(&report->findings, "edp-code");
    assert_finding(report, "error edp-code: lane1 has 3e1");
    ck_assert_int_eq(finding->position.word, (int64_t)at);
    ck_assert_int_eq(finding->position.frame, 0);
    ck_assert_int_eq(finding->position.line, 3);
    ck_assert_uint_eq(report->frames, 2);
    sent_release(&stream);

    build();
    set(0, at, PS_WORD_K | 0x55);
    expect_with(received_options(&stream, PS_STAGE_FRAMED), "error edp-code: lane0 has 155", true);

    send_plain();
    stream.words[0][foreign.groups[BLANK_GROUP]] ^= 0x3ff;
    expect_on_wire("error edp-disparity: lane0 has K28.5", true);
}
END_TEST

START_TEST(unknown_bits_are_never_read_as_zero)
{
    const enum ps_stage stage = _i ? PS_STAGE_FRAMED : PS_STAGE_WIRE;
    void (*const make)(void) = _i ? build : send_plain;
    make();
    stream.words[1][900] |= PS_WORD_UNKNOWN;
    expect_with(received_options(&stream, stage), "error unknown-bits: lane1", false);
    make();
    set(ALL, 0, PS_WORD_UNKNOWN);
    expect_with(received_options(&stream, stage), "warning unknown-bits", false);
}
END_TEST

static void slip_lane_1(size_t at, unsigned bits)
{
    struct sent tail = {.count = stream.count - at, .words = {stream.words[1] + at}};
    const uint16_t first = tail.words[0][0];
    foreign_delay(&tail, 0, bits, 10);
    tail.words[0][0] |= bits == 10 ? first : 0;
}

START_TEST(lanes_must_stay_locked_and_lined_up)
{
    send_plain();
    slip_lane_1(900, 3);
    expect_on_wire("error edp-symbol-lock: lane1", false);
    send_plain();
    slip_lane_1(900, 10);
    expect_on_wire("error edp-lane-alignment: lane0 has BS where lane1 has data", false);
    send_plain();
    memset(stream.words[1] + 900, 0, 20 * sizeof(uint16_t));
    expect_on_wire("error edp-lane-silent: lane1 stops moving", false);
}
END_TEST

START_TEST(a_lane_that_never_starts_is_named)
{
    char finding[64];
    const unsigned lane = (unsigned)_i % 4;
    foreign.lanes = _i < 4 ? 4 : 2;
    send_plain();
    memset(stream.words[lane], 0, stream.count * sizeof(uint16_t));
    snprintf(finding, sizeof finding, "error edp-lane-silent: lane%u has no BS", lane);
    expect_on_wire(finding, false);
}
END_TEST

START_TEST(odd_skew_is_undone_and_warned_of)
{
    static const struct {
        unsigned bits[2];
        const char *finding;
    } cases[] = {{{0, 0}, "warning edp-lane-skew: lane1 is 0 symbols behind lane0"},
                 {{0, 455}, "warning edp-lane-skew: lane1 is 45.5 symbols behind lane0"},
                 {{400, 0}, "warning edp-lane-skew: lane1 is 40 symbols ahead of lane0"}};
    build();
    foreign_scramble(&stream, PS_SEED_STANDARD);
    foreign_encode(&stream);
    foreign_delay(&stream, 0, cases[_i].bits[0], 10);
    foreign_delay(&stream, 1, cases[_i].bits[1], 10);
    expect_on_wire(cases[_i].finding, true);
}
END_TEST

START_TEST(the_scrambler_must_be_the_panels)
{
    struct ps_panel panel = received_panel(&foreign);
    build();
    struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    foreign_send(&stream, 0);
    expect_with(options, "error edp-scrambler: lane0 is not scrambled", false);
    build();
    foreign_send(&stream, 0xace1);
    expect_with(options, "error edp-scrambler: lane0 has its scrambler out of step", false);
    build();
    foreign_send(&stream, 0xe817); /* the standard seed, one symbol on */
    expect_with(options, "error edp-scrambler: lane0 has its scrambler ahead of the panel's by 1",
                false);
    build();
    foreign_scramble(&stream, PS_SEED_STANDARD);
    expect_with(received_options(&stream, PS_STAGE_FRAMED), "lane0 is scrambled, but", false);

    options.panel = &panel;
    build();
    foreign_send(&stream, PS_SEED_ALTERNATE);
    expect_with(options, "scrambled with seed FFFEh, but the panel uses FFFFh", false);
    options.scrambler_seed = PS_SEED_ALTERNATE;
    send_plain();
    expect_with(options, "scrambled with seed FFFFh, but the panel uses FFFEh", false);

    foreign.first_sr = 100;
    build();
    expect("note edp-scrambler-start: the capture has no SR", true);
}
END_TEST

START_TEST(an_inverted_lane_is_good_code_but_noticed)
{
    send_plain();
    for (size_t i = 0; i < stream.count; i++) {
        stream.words[1][i] ^= 0x3ff;
    }
    expect_on_wire("error edp-polarity: lane1", false);
}
END_TEST

START_TEST(sr_replaces_every_512th_bs)
{
    foreign.frames = 53;
    build();
    foreign_send(&stream, PS_SEED_STANDARD);
    const struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    assert_clean(received(&stream, &options));
    sent_release(&stream);
    build();
    set(ALL, foreign.groups[512], PS_EDP_BS);
    expect("error edp-sr-spacing: 512 BS in a row", true);
    build();
    set(ALL, foreign.groups[511], PS_EDP_SR);
    expect("error edp-sr-spacing: SR comes 511 lines after", true);
}
END_TEST

START_TEST(framing_must_be_whole_and_constant)
{
    foreign.enhanced = true;
    build();
    set(ALL, foreign.groups[MID_LINE] + 1, 0);
    expect("error edp-framing: enhanced framing needs BS BF BF BS", true);
    build();
    set(ALL, foreign.groups[MID_LINE] + 3, PS_EDP_SR);
    expect("symbol 4 differs", false);
    build();
    splice(foreign.groups[MID_LINE], -3);
    expect("error edp-framing: the link changes to default framing", true);
}
END_TEST

/* One symbol, replaced on one lane or all. */
static const struct {
    bool in_pixels; /* the offset counts from BE, not from BS */
    unsigned group;
    int lane, offset;
    unsigned symbol;
    bool alone;
    const char *finding;
} changes[] = {
    {false, MID_LINE, 1, VBID + 3, 1, true,
     "error edp-vbid-copies: VB-ID, Mvid7:0 and Maud7:0 are 00h A0h 00h in the first copy on "
     "lane0, but 01h A0h 00h in copy 2 of 2 on lane1"},
    {false, MID_LINE, 0, VBID, 1, true, "error edp-vbid-copies"},
    {false, MID_LINE, ALL, VBID + 3, PS_EDP_SS, false,
     "error edp-vbid-copies: a control symbol follows 2 of the 4"},
    {false, MSA_GROUP, 1, MSA + 4, 0, false,
     "error edp-msa-copies: the MSA has Mvid 00A0A0h in block A, but 00A000h in block B"},
    {false, NEXT_MSA, ALL, MSA + 20, 0, false, "error edp-msa-length"},
    {false, NEXT_MSA, ALL, MSA + 12, PS_EDP_SE, false, "error edp-msa-length"},
    {false, NEXT_MSA, 0, MSA + 10, 2, true,
     "warning edp-msa-change: the MSA changed while video ran: a byte of h_sync went from 01h to "
     "02h"},
    {false, BLANK_GROUP, 1, 99, 3, true, "warning edp-dummy"},
    {true, MID_LINE, 0, TU - 2, 3, true, "warning edp-dummy"},
    {false, BLANK_GROUP, ALL, 99, PS_EDP_SS, true, "warning edp-packet: BS comes inside"},
    {false, MID_LINE, ALL, 20, PS_EDP_SS, true, "warning edp-packet: BE comes inside"},
    {false, BLANK_GROUP, ALL, 99, PS_EDP_SE, true, "warning edp-packet: SE comes"},
    {false, BLANK_GROUP, ALL, 99, PS_EDP_FS, true,
     "error edp-control-symbol: FS has no place in blanking"},
    {false, BLANK_GROUP, ALL, 99, PS_WORD_K | 0x9c, true, "error edp-control-symbol: K28.4"},
    {true, MID_LINE, ALL, 5, PS_EDP_BE, false,
     "error edp-control-symbol: BE has no place among pixels"},
    {true, MID_LINE, ALL, 1, PS_EDP_FE, false, "error edp-stuffing"},
    {true, MID_LINE, ALL, 9, PS_EDP_FE, false, "error edp-tu-size: a transfer unit has 9 symbols"},
    {true, MID_LINE, ALL, TU, 0, false, "error edp-msa-width: a line has 169 pixel bytes"},
    {true, MID_LINE, 1, TU, 0, true, "error edp-lane-alignment: lane0 has FE where lane1 has data"},
};

START_TEST(a_changed_symbol_breaks_its_rule)
{
    build();
    const size_t *starts = changes[_i].in_pixels ? foreign.pixel_starts : foreign.groups;
    set(changes[_i].lane, starts[changes[_i].group] + (size_t)changes[_i].offset,
        changes[_i].symbol);
    expect(changes[_i].finding, changes[_i].alone);
}
END_TEST

/* All four copies of a field. */
static const struct {
    unsigned group, field, value;
    bool alone;
    const char *finding;
} fields[] = {
    {MID_LINE, MVID, 0x16, true,
     "error edp-mvid-byte: Mvid7:0 after VB-ID is 16h, but the MSA has Mvid 00A0A0h"},
    {MSA_GROUP, MVID, 0x16, true, "error edp-mvid-byte"},
    {BLANK_GROUP, VBID, 0x09, true, "warning edp-mvid-byte: Mvid7:0 is A0h, but should be 00h"},
    {MID_LINE, VBID, 0x04, true, "warning edp-vbid-bits: VB-ID is 04h"},
    {MID_LINE, VBID, 0x08, false, "warning edp-video-stops: video gives way to the idle pattern"},
    {MID_LINE, VBID, 0x08, false, "error edp-idle-pixels"},
    {FIRST_LINE, VBID, 0x09, false, "warning edp-idle-pixels"},
    {FIRST_LINE + 1, VBID, 1, true,
     "error edp-blanking-flag: VB-ID has the vertical blanking flag between"},
    {LAST_GROUP - 1, VBID, 1, true,
     "error edp-blanking-flag: VB-ID has the vertical blanking flag between"},
    {LAST_GROUP, VBID, 0, false,
     "error edp-blanking-flag: VB-ID lacks the vertical blanking flag in the BS that ends the "
     "last"},
    {FIRST_LINE - 1, VBID, 0, true,
     "error edp-blanking-flag: VB-ID lacks the vertical blanking flag, but the next"},
};

START_TEST(a_changed_field_breaks_its_rule)
{
    build();
    set_field(fields[_i].group, fields[_i].field, fields[_i].value);
    expect(fields[_i].finding, fields[_i].alone);
}
END_TEST

/* One figure of every MSA. */
#define FIGURE(member) offsetof(struct ps_msa, member)
static const struct {
    size_t member;
    uint32_t value;
    bool alone;
    const char *finding;
} figures[] = {
    {FIGURE(width), 98, true,
     "error edp-msa-width: a line has 150 pixel bytes per lane (100 pixels), but the MSA's 98"},
    {FIGURE(height), 5, true,
     "error edp-msa-height: a frame has 6 active lines, but the MSA states 5"},
    {FIGURE(height), 7, true,
     "error edp-msa-height: a frame has 6 active lines, but the MSA states 7"},
    {FIGURE(v_total), 11, true,
     "error edp-msa-v-total: a frame takes 10 lines, but the MSA states 11"},
    {FIGURE(h_total), 170, true,
     "error edp-clock-ratio: Mvid/Nvid is 41120/102800 = 0.400000, but a line of 170 pixels takes "
     "400.000 symbols"},
    {FIGURE(h_total), 161, true, "warning edp-clock-ratio"},
    {FIGURE(nvid), 0, true, "error edp-clock-ratio: Mvid/Nvid is 41120/0"},
    {FIGURE(h_start), 61, true, "error edp-msa-timing"},
    {FIGURE(v_sync), 2, true, "error edp-msa-timing"},
    {FIGURE(width), 0, true, "error edp-msa-timing"},
    {FIGURE(misc0), 0x23, true, "error edp-msa-format: MISC0 is 23h"},
    {FIGURE(misc0), 0x61, true, "error edp-msa-format: MISC0 is 61h"},
    {FIGURE(misc0), 0x20, true,
     "warning edp-nvid: Nvid is 19190h, but MISC0 states an asynchronous"},
};
static int figure;

static void edit_figure(struct ps_msa *msa)
{
    memcpy((char *)msa + figures[figure].member, &figures[figure].value, sizeof(uint32_t));
}

START_TEST(a_changed_figure_breaks_its_rule)
{
    figure = _i;
    foreign.edit_msa = edit_figure;
    build();
    expect(figures[_i].finding, figures[_i].alone);
}
END_TEST

static void reduce_ratio(struct ps_msa *msa)
{
    msa->mvid[0] = msa->mvid[1] = msa->mvid[2] = msa->mvid[3] = 2;
    msa->nvid = 5;
}

START_TEST(the_clock_figures_are_judged)
{
    foreign.edit_msa = reduce_ratio;
    build();
    expect("warning edp-nvid: Mvid/Nvid is 2/5", true);
    foreign.edit_msa = NULL;
    foreign.asynchronous = true;
    build();
    set_field(MID_LINE, MVID, 0xb3);
    expect("warning edp-mvid-byte", true);
}
END_TEST

static void erase(size_t at, size_t count)
{
    while (count-- > 0) {
        set(ALL, at++, 0);
    }
}

static void copy_msa(unsigned group)
{
    for (unsigned lane = 0; lane < foreign.lanes; lane++) {
        memcpy(stream.words[lane] + foreign.groups[group] + MSA, stream.words[lane] + MSA,
               21 * sizeof(uint16_t));
    }
}

START_TEST(every_vertical_blanking_has_one_msa)
{
    build();
    erase(foreign.groups[NEXT_MSA] + MSA, 21);
    expect("error edp-msa-missing", true);
    build();
    copy_msa(BLANK_GROUP);
    expect("warning edp-msa-place", true);
    build();
    copy_msa(MID_LINE);
    expect("error edp-msa-place", true);

    foreign.frames = 1;
    build();
    splice(foreign.groups[BLANK_GROUP], (int)foreign.period);
    expect("warning edp-msa-v-total: two MSAs are 11 lines apart", true);
    foreign.msa_line = foreign.v_total;
    build();
    expect(
        "warning edp-msa-missing: no MSA came in time to describe the frame; it was read at 8 bpc",
        true);
    foreign.frames = 2;
    build();
    expect("error edp-msa-missing", false);
}
END_TEST

START_TEST(lines_must_be_even_and_end_on_a_pixel)
{
    build();
    splice(foreign.groups[BLANK_GROUP] + 50, 70);
    expect("warning edp-line-period: a line takes 470 symbols", true);
    build();
    erase(foreign.pixel_starts[MID_LINE],
          foreign.groups[MID_LINE + 1] - foreign.pixel_starts[MID_LINE]);
    expect("error edp-blanking-flag: a line inside the picture has no BE", false);
    build();
    splice(foreign.groups[MID_LINE], 2);
    set(ALL, foreign.groups[MID_LINE], PS_EDP_FS);
    set(ALL, foreign.groups[MID_LINE] + 1, PS_EDP_FE);
    expect("error edp-line-end", false);
    build();
    splice(foreign.groups[MID_LINE] - 1, 1);
    expect("warning edp-padding: a line has 151 pixel bytes", true);
    foreign.width = 99;
    build();
    set(1, foreign.groups[MID_LINE] - 1, 1);
    expect("warning edp-padding: the bits after", true);
}
END_TEST

START_TEST(transfer_units_must_be_regular_and_keep_pace)
{
    build();
    splice(foreign.pixel_starts[MID_LINE] + TU - 2, 1);
    expect("warning edp-tu-size: stuffing ends after 51 symbols", true);
    foreign.tu_size = 66;
    build();
    expect("warning edp-tu-size: transfer units seem to have 66 symbols", true);
    foreign.tu_size = TU;
    foreign.width = 400;
    foreign.h_total = 800;
    foreign.period = 2000;
    foreign.valid_factor = 1.5;
    build();
    expect("warning edp-tu-rate: pixels come too fast", true);
    foreign.valid_factor = 0.7;
    build();
    expect("warning edp-tu-rate: pixels come too slowly", true);
}
END_TEST

static void expect_of_panel(struct ps_panel *panel, bool with_mode, const char *finding)
{
    send_plain();
    struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    options.panel = panel;
    options.mode = with_mode ? &panel->config.mode : NULL;
    expect_with(options, finding, true);
    *panel = received_panel(&foreign);
}

START_TEST(the_link_must_suit_the_panel)
{
    struct ps_panel panel = received_panel(&foreign);
    panel.config.lanes = 1;
    expect_of_panel(&panel, false, "error edp-lanes: the lane count is 2, but the panel's is 1");
    panel.config.lanes = 1;
    expect_of_panel(&panel, true, "warning edp-lanes");
    panel.config.lanes = 4;
    expect_of_panel(&panel, false, "note edp-lanes");
    panel.config.symbol_clock_hz = 162000000;
    expect_of_panel(&panel, false, "error edp-link-rate: the lanes run at 2.7 Gb/s");
    panel.config.symbol_clock_hz = 540000000;
    expect_of_panel(&panel, false, "note edp-link-rate");
    panel.config.bpc = 6;
    expect_of_panel(&panel, false, "error edp-depth: the MSA states 8 bpc, but the panel takes 6");
    panel.config.nvid = 0x8000;
    expect_of_panel(&panel, false, "error edp-nvid: Nvid is 19190h, but the panel accepts only");
    panel.config.mode.v.sync_low = true;
    expect_of_panel(&panel, false, "warning edp-sync-polarity");
    panel.timing.pixel_clock_hz = (struct ps_range){.has_max = true, .max = 107e6};
    expect_of_panel(&panel, false, "error pixel-clock");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, code_errors_have_a_lane_and_a_place);
    tcase_add_loop_test(tests, unknown_bits_are_never_read_as_zero, 0, 2);
    tcase_add_test(tests, lanes_must_stay_locked_and_lined_up);
    tcase_add_loop_test(tests, a_lane_that_never_starts_is_named, 0, 6);
    tcase_add_loop_test(tests, odd_skew_is_undone_and_warned_of, 0, 3);
    tcase_add_test(tests, the_scrambler_must_be_the_panels);
    tcase_add_test(tests, an_inverted_lane_is_good_code_but_noticed);
    tcase_add_test(tests, sr_replaces_every_512th_bs);
    tcase_add_test(tests, framing_must_be_whole_and_constant);
    tcase_add_loop_test(tests, a_changed_symbol_breaks_its_rule, 0, PS_COUNT(changes));
    tcase_add_loop_test(tests, a_changed_field_breaks_its_rule, 0, PS_COUNT(fields));
    tcase_add_loop_test(tests, a_changed_figure_breaks_its_rule, 0, PS_COUNT(figures));
    tcase_add_test(tests, the_clock_figures_are_judged);
    tcase_add_test(tests, every_vertical_blanking_has_one_msa);
    tcase_add_test(tests, lines_must_be_even_and_end_on_a_pixel);
    tcase_add_test(tests, transfer_units_must_be_regular_and_keep_pace);
    tcase_add_test(tests, the_link_must_suit_the_panel);
}
