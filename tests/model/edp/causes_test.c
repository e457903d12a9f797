/* Every cause that an eDP link can have, alone and in twos. */
#include "base/numbers.h"
#include "model/edp/received.h"

enum {
    SWAP = 1 << 0,
    REVERSE_LANES = 1 << 1,
    INVERT = 1 << 2,
    INVERT_ALL = 1 << 3,
    STUCK_FIRST = 1 << 4,
    STUCK_LAST = 1 << 5,
    BIT_ORDER = 1 << 6,
    WRONG_SEED = 1 << 7,
    NO_SCRAMBLER = 1 << 8,
    DEPTH = 1 << 9,
    COLORS = 1 << 10,
    SHIFT = 1 << 11,
    OTHER_PICTURE = 1 << 12,
    WRONG_MVID = 1 << 13, /* an error that no cause explains */
    /* What the judge is given. */
    NO_PICTURE = 1 << 14,
    NO_PANEL = 1 << 15,
    MID_STREAM = 1 << 16 /* the capture starts in a line, at a bit offset */
};

static const struct {
    unsigned lanes, faults;
    const char *causes[2];
    const char *says;
} cases[] = {
    {2, 0, {NULL}, NULL},
    {2, OTHER_PICTURE, {NULL}, NULL},
    {2, WRONG_MVID, {NULL}, NULL},
    {2, SWAP, {"pair-swap"}, "lane1"},
    {2, SWAP | NO_PICTURE | NO_PANEL, {"pair-swap"}, NULL},
    {2, SWAP | WRONG_MVID, {"pair-swap"}, NULL},
    {4, SWAP | MID_STREAM, {"pair-swap"}, "lane3"},
    {4, REVERSE_LANES, {"pair-swap", "pair-swap"}, NULL},
    {4, REVERSE_LANES | NO_PICTURE | NO_PANEL, {"pair-swap", "pair-swap"}, NULL},
    {1, INVERT, {"pair-inverted"}, "lane0"},
    {2, INVERT | NO_PICTURE | NO_PANEL | MID_STREAM, {"pair-inverted"}, "lane1"},
    {4, INVERT, {"pair-inverted"}, "lane3"},
    {4, INVERT_ALL, {"pair-inverted"}, NULL},
    {1, STUCK_FIRST, {"pair-stuck"}, "lane0"},
    {2, STUCK_FIRST, {"pair-stuck"}, "lane0"},
    {2, STUCK_LAST, {"pair-stuck"}, "lane1"},
    {4, STUCK_LAST | NO_PICTURE | NO_PANEL, {"pair-stuck"}, "lane3"},
    {1, BIT_ORDER, {"bit-order"}, NULL},
    {2, BIT_ORDER | NO_PICTURE | NO_PANEL, {"bit-order"}, NULL},
    {2, BIT_ORDER | MID_STREAM, {"bit-order"}, NULL},
    {2, WRONG_SEED | NO_PICTURE, {"scrambler"}, NULL},
    {4, WRONG_SEED, {"scrambler"}, NULL},
    {2, WRONG_SEED | NO_PANEL, {NULL}, NULL},
    {2, NO_SCRAMBLER | NO_PICTURE | NO_PANEL, {"scrambler"}, NULL},
    {1, NO_SCRAMBLER | MID_STREAM, {"scrambler"}, NULL},
    {2, DEPTH, {"format"}, "6"},
    {2, DEPTH | NO_PICTURE, {"format"}, "6"},
    {2, COLORS, {"color-order"}, NULL},
    {2, SHIFT, {"picture-shift"}, NULL},
    {2, SWAP | INVERT, {"pair-swap", "pair-inverted"}, NULL},
    {2, SWAP | WRONG_SEED, {"pair-swap", "scrambler"}, NULL},
    {2, BIT_ORDER | NO_SCRAMBLER, {"bit-order", "scrambler"}, NULL},
    {2, BIT_ORDER | INVERT, {"bit-order", "pair-inverted"}, NULL},
    {2, BIT_ORDER | SWAP, {"bit-order", "pair-swap"}, NULL},
    {4, INVERT | WRONG_SEED, {"pair-inverted", "scrambler"}, NULL},
    {2, INVERT | NO_SCRAMBLER, {"pair-inverted", "scrambler"}, NULL},
    {2, INVERT | COLORS, {"pair-inverted", "color-order"}, NULL},
    {2, DEPTH | SWAP, {"format", "pair-swap"}, NULL},
    {2, WRONG_SEED | SHIFT, {"scrambler", "picture-shift"}, NULL},
    {2, STUCK_LAST | WRONG_SEED, {"pair-stuck"}, NULL}, /* no frame can confirm the second */
};

static void exchange_red_and_blue(ps_pixel *pixels, unsigned width)
{
    for (ps_pixel *pixel = pixels; pixel < pixels + width; pixel++) {
        *pixel = (*pixel & 0x3ff) << 20 | (*pixel & 0x3ff << 10) | *pixel >> 20;
    }
}

static void shift_right(ps_pixel *pixels, unsigned width)
{
    memmove(pixels + 2, pixels, (width - 2) * sizeof *pixels);
}

static void swap_lanes(struct sent *stream, unsigned a, unsigned b)
{
    uint16_t *words = stream->words[a];
    stream->words[a] = stream->words[b];
    stream->words[b] = words;
}

static void miswire(struct sent *stream, unsigned faults)
{
    const unsigned last = foreign_lanes(stream) - 1;
    if (faults & (SWAP | REVERSE_LANES)) {
        swap_lanes(stream, 0, last);
    }
    if (faults & REVERSE_LANES) {
        swap_lanes(stream, 1, 2);
    }
    for (unsigned lane = 0; lane <= last; lane++) {
        const bool inverted = faults & INVERT_ALL || (faults & INVERT && lane == last);
        const bool stuck =
            (faults & STUCK_FIRST && lane == 0) || (faults & STUCK_LAST && lane == last);
        for (size_t i = 0; i < stream->count; i++) {
            const unsigned word = stuck ? 0 : stream->words[lane][i] ^ (inverted ? 0x3ffU : 0);
            stream->words[lane][i] =
                (uint16_t)(faults & BIT_ORDER ? ps_reverse_bits(word, 10) : word);
        }
    }
}

static struct sent send_with(struct foreign *foreign, unsigned faults)
{
    static const struct ps_pattern other = {.kind = PS_PATTERN_COLOR_BARS};
    foreign->bpc = faults & DEPTH ? 6 : 8;
    foreign->pattern = faults & OTHER_PICTURE ? &other : foreign->pattern;
    foreign->edit_line = faults & COLORS  ? exchange_red_and_blue
                         : faults & SHIFT ? shift_right
                                          : NULL;
    struct sent whole = foreign_frame(foreign);
    for (unsigned copy = 0; copy < 4 && faults & WRONG_MVID; copy++) {
        whole.words[copy % 2][foreign->groups[1] + 2 + copy / 2 * 3] ^= 1;
    }
    foreign_send(&whole, faults & NO_SCRAMBLER ? 0
                         : faults & WRONG_SEED ? PS_SEED_ALTERNATE
                                               : PS_SEED_STANDARD);
    miswire(&whole, faults);
    struct sent stream = {0};
    for (unsigned lane = 0; lane < foreign->lanes && faults & MID_STREAM; lane++) {
        foreign_delay(&whole, lane, 3, 10);
    }
    foreign_append(&stream, &whole, faults & MID_STREAM ? foreign->groups[7] - 33 : 0, whole.count);
    sent_release(&whole);
    return stream;
}

START_TEST(a_fault_is_named_and_nothing_else)
{
    const unsigned faults = cases[_i].faults;
    struct foreign foreign = foreign_plain();
    foreign.lanes = cases[_i].lanes;
    foreign.period = 1200 / foreign.lanes;
    const struct ps_panel panel = received_panel(&foreign);
    struct sent stream = send_with(&foreign, faults);
    struct ps_receiver_options options = received_options(&stream, PS_STAGE_WIRE);
    options.panel = faults & NO_PANEL ? NULL : &panel;
    options.expected_pattern = faults & NO_PICTURE ? NULL : options.expected_pattern;
    struct ps_report report = *received(&stream, &options);
    ck_assert(ps_diagnose(&options, received_replay, &stream, &report, NULL));

    char named[PS_MAX_CAUSES * sizeof(struct ps_cause)] = "";
    for (size_t i = 0; i < report.cause_count; i++) {
        snprintf(named + strlen(named), sizeof named - strlen(named), "%s: %s\n",
                 report.causes[i].id, report.causes[i].message);
    }
    size_t count = 0;
    for (; count < 2 && cases[_i].causes[count]; count++) {
        assert_contains(named, cases[_i].causes[count]);
    }
    ck_assert_msg(report.cause_count == count, "%s", named);
    assert_contains(named, cases[_i].says ? cases[_i].says : "");
    sent_release(&stream);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_fault_is_named_and_nothing_else, 0, PS_COUNT(cases));
}
