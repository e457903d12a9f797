/* Serial pins without a bit clock. */
#include "reading.h"

#include "base/random.h"
#include "capture/pairs.h"

#include <math.h>
#include <stdlib.h>

/* How a stream is put on the pins. Times are in picoseconds. */
struct pin_timing {
    double bit, tick;
    double delays[PS_MAX_PAIRS];
    double spread, spread_hz; /* a triangle: its peak, as a fraction */
    double late_bit;          /* bit 700 lasts that much longer */
    int stuck_n_row;          /* rows count from 1 here; 0 is none */
};

struct event {
    long long time;
    unsigned row, level;
};

static int compare_events(const void *first, const void *second)
{
    const long long a = ((const struct event *)first)->time;
    const long long b = ((const struct event *)second)->time;
    return (a > b) - (a < b);
}

static unsigned bit_of(const struct words *words, unsigned row, size_t bit)
{
    const unsigned bits = words->wire.bits;
    return (unsigned)words->rows[row][bit / bits] >> (bits - 1 - bit % bits) & 1U;
}

/* The pins are X, then quiet, then carry the words to the end. */
static const char *write_pins(const struct words *words, const struct pin_timing *timing)
{
    static struct event events[400000];
    size_t count = 0;
    double time = 20 * timing->bit;
    for (size_t bit = 0; bit < words->count * words->wire.bits; bit++) {
        for (unsigned row = 0; row < words->wire.pairs; row++) {
            if (bit == 0 || bit_of(words, row, bit) != bit_of(words, row, bit - 1)) {
                events[count++] =
                    (struct event){llround((time + timing->delays[row]) / timing->tick), row,
                                   bit_of(words, row, bit)};
            }
        }
        const double triangle = 4 * fabs(fmod(time * 1e-12 * timing->spread_hz, 1) - 0.5) - 1;
        time += timing->bit / (1 + timing->spread * triangle) + (bit == 700 ? timing->late_bit : 0);
    }
    qsort(events, count, sizeof *events, compare_events);
    const char *path = scratch_path("pins.vcd");
    FILE *file = fopen(path, "w");
    fprintf(file, "$timescale %gps $end\n", timing->tick);
    for (unsigned row = 0; row < words->wire.pairs; row++) {
        fprintf(file, "$var wire 1 p%u %s_p $end $var wire 1 n%u %s_n $end\n", row,
                words->wire.names[row], row, words->wire.names[row]);
    }
    fputs("$enddefinitions $end #0 #1\n", file);
    for (unsigned row = 0; row < words->wire.pairs; row++) {
        fprintf(file, "0p%u 0n%u\n", row, row);
    }
    for (const struct event *event = events; event < events + count; event++) {
        fprintf(file, "#%lld %up%u %un%u\n", event->time, event->level, event->row,
                !event->level && (int)event->row + 1 != timing->stuck_n_row, event->row);
    }
    fprintf(file, "#%lld\n", llround(fmax(time / timing->tick, (double)events[count - 1].time)));
    fclose(file);
    return path;
}

/* Each row must be the bits sent, but for a few words at either end. Returns the bits missing at
 * the start of the last row. */
static size_t assert_same_bits(const struct words *got, const struct words *sent)
{
    const size_t bits = sent->wire.bits;
    ck_assert_uint_eq(got->wire.pairs, sent->wire.pairs);
    ck_assert_uint_ge(got->count + 4, sent->count);
    size_t lost = 0;
    for (unsigned row = 0; row < sent->wire.pairs; row++) {
        size_t bit = 0;
        for (lost = 0; lost < 4 * bits && bit < (sent->count - 5) * bits; lost += bit == 0) {
            bit = bit_of(got, row, bit + bits) == bit_of(sent, row, bit + lost) ? bit + 1 : 0;
        }
        ck_assert_msg(lost < 4 * bits, "%s came back wrong", sent->wire.names[row]);
    }
    return lost;
}

static double random_real(uint64_t *seed, double low, double high)
{
    return low + (high - low) * ps_random_between(seed, 0, 1000) / 1000;
}

START_TEST(lvds_survives_skew_spread_and_rounding)
{
    uint64_t seed = (uint64_t)_i;
    const unsigned pairs =
        pairs_for(&ps_link_lvds, 1 + (unsigned)_i % 2, 6 + 2 * ((unsigned)_i % 3));
    const struct words *sent = random_words(&ps_link_lvds, pairs, 600, &seed);
    struct pin_timing timing = {.bit = random_real(&seed, 1500, 7000),
                                .tick = pow(10, _i % 5 - 2),
                                .spread = random_real(&seed, 0, 0.03),
                                .spread_hz = 200e3};
    const double second_channel = random_real(&seed, -0.49, 0.49);
    for (unsigned row = 1; row < sent->wire.pairs; row++) {
        const bool clock = strstr(sent->wire.names[row], "clk") != NULL;
        timing.delays[row] = timing.bit * ((sent->wire.names[row][2] == '1' ? second_channel : 0) +
                                           (clock ? 0 : random_real(&seed, -0.38, 0.38)));
    }
    const struct reading *got = read_good_capture(write_pins(sent, &timing), NULL);
    ck_assert_uint_eq(assert_same_bits(&got->words, sent) % 7, 0);
    ck_assert_uint_eq(got->findings.count, 0);
    ck_assert_double_eq_tol((double)got->words.wire.clock_hz * 7e-12 * timing.bit, 1, 0.01);
}
END_TEST

START_TEST(edp_survives_skew_spread_and_rounding)
{
    static const double bits[] = {1e6 / 1620, 1e6 / 2700, 1e6 / 5400};
    uint64_t seed = (uint64_t)_i;
    const unsigned pairs = pairs_for(&ps_link_edp, ps_random_between(&seed, 1, 4), 0);
    const struct words *sent = random_words(&ps_link_edp, pairs, 800, &seed);
    const double ticks[] = {0.001, 1, 10, bits[_i % 3] / 3.7};
    struct pin_timing timing = {
        .bit = bits[_i % 3], .tick = ticks[_i % 4], .spread = 0.0025, .spread_hz = 330e3};
    for (unsigned row = 0; row < sent->wire.pairs; row++) {
        timing.delays[row] = timing.bit * random_real(&seed, -1, 1);
    }
    const struct reading *got = read_good_capture(write_pins(sent, &timing), NULL);
    assert_same_bits(&got->words, sent);
    ck_assert_uint_eq(got->findings.count, 0);
    ck_assert_double_eq_tol((double)got->words.wire.clock_hz * 1e-11 * timing.bit, 1, 0.001);
    ck_assert_double_eq(got->edges.clock_hz, 0);
}
END_TEST

static struct words *lvds_words(size_t count)
{
    uint64_t seed = 7;
    return random_words(&ps_link_lvds, 0x1f, count, &seed);
}

START_TEST(one_tick_for_each_bit_is_enough)
{
    uint64_t seed = 3;
    const struct words *sent = _i ? random_words(&ps_link_edp, 3, 200, &seed) : lvds_words(200);
    const struct pin_timing timing = {.bit = 1, .tick = 1};
    const struct reading *got = read_good_capture(write_pins(sent, &timing), NULL);
    assert_same_bits(&got->words, sent);
    ck_assert_uint_eq(got->words.wire.clock_hz, 0);
    ck_assert_ptr_nonnull(ps_findings_find(&got->findings, "capture-time"));
}
END_TEST

START_TEST(skew_and_duty_are_measured)
{
    const struct pin_timing timing = {.bit = 2000, .tick = 1, .delays = {0, 0, -300, 0, 450}};
    const char *path = write_pins(lvds_words(200), &timing);
    const struct ps_edge_timing *edges = &read_good_capture(path, NULL)->edges;
    ck_assert_double_eq_tol(edges->clock_hz, 1e12 / 14000, 1);
    ck_assert_double_eq_tol(edges->resolution_ps, 1, 1e-6);
    ck_assert_double_eq_tol(edges->skew_min_ps, -300, 0.1);
    ck_assert_double_eq_tol(edges->skew_max_ps, 450, 0.1);
    ck_assert(edges->skew_min_pair == 2 && edges->skew_max_pair == 4);
    ck_assert_double_eq_tol(edges->duty_min, 4.0 / 7, 1e-6);
    ck_assert_double_eq_tol(edges->duty_max, 4.0 / 7, 1e-6);
    ck_assert(edges->jitter_ps == 0 && edges->spread_rate_hz == 0);
    const struct reading *untimed =
        read_good_capture(path, &(struct capture_options){.untimed = true});
    ck_assert(untimed->edges.clock_hz == 0 && untimed->words.wire.clock_hz == 0);
}
END_TEST

START_TEST(jitter_is_measured)
{
    const struct pin_timing timing = {.bit = 2000, .tick = 1, .late_bit = 350};
    const struct reading *got = read_good_capture(write_pins(lvds_words(200), &timing), NULL);
    ck_assert_double_eq_tol(got->edges.jitter_ps, 350, 0.1);
}
END_TEST

START_TEST(spread_is_measured)
{
    const struct pin_timing timing = {.bit = 2000, .tick = 1, .spread = 0.02, .spread_hz = 100e3};
    const struct reading *got = read_good_capture(write_pins(lvds_words(2857), &timing), NULL);
    ck_assert_double_eq_tol(got->edges.spread_min_percent, -2, 0.1);
    ck_assert_double_eq_tol(got->edges.spread_max_percent, 2, 0.1);
    ck_assert_double_eq_tol(got->edges.spread_rate_hz, 100e3, 1e3);
}
END_TEST

START_TEST(a_stuck_n_leg_is_an_error)
{
    const struct pin_timing timing = {.bit = 2000, .tick = 1, .stuck_n_row = 3};
    const struct reading *got = read_good_capture(write_pins(lvds_words(100), &timing), NULL);
    ck_assert_int_eq(got->findings.items[0].severity, PS_SEVERITY_ERROR);
    assert_contains(got->findings.items[0].message, "both legs of ch0_d1 are low");
}
END_TEST

START_TEST(a_dead_clock_pair_leaves_the_data_edges)
{
    struct words *sent = lvds_words(300);
    memset(sent->rows[0], 0, sizeof sent->rows[0]);
    const struct pin_timing timing = {.bit = 2000, .tick = 1};
    const struct reading *got = read_good_capture(write_pins(sent, &timing), NULL);
    assert_same_bits(&got->words, sent);
    assert_contains(got->findings.items[0].message, "ch0_clk is no steady clock");
}
END_TEST

START_TEST(a_clock_on_a_data_pair_does_not_set_the_bit_length)
{
    struct words *sent = lvds_words(300);
    for (size_t i = 0; i < sent->count; i++) {
        for (unsigned row = 0; row < sent->wire.pairs; row++) {
            sent->rows[row][i] = row == 2 ? CLOCK_WORD : i % 4 == 0 ? sent->rows[4][i] : 0;
        }
        sent->rows[0][i] = i % 16 == 0 ? sent->rows[4][i] : 0;
    }
    const struct pin_timing timing = {.bit = 2000, .tick = 1};
    assert_same_bits(&read_good_capture(write_pins(sent, &timing), NULL)->words, sent);
}
END_TEST

START_TEST(a_pause_of_the_clock_pair_loses_no_bit)
{
    struct words *sent = lvds_words(600);
    memset(sent->rows[0] + 200, 0, 100 * sizeof sent->rows[0][0]);
    const struct pin_timing timing = {.bit = 1924, .tick = 1};
    assert_same_bits(&read_good_capture(write_pins(sent, &timing), NULL)->words, sent);
}
END_TEST

START_TEST(pins_that_stay_unknown_are_reported)
{
    const struct reading *got = read_good_capture(
        text_file("$var wire 1 ! lane0 $end $enddefinitions $end #0 z! #100\n"), NULL);
    ck_assert_uint_eq(got->words.count, 0);
    assert_contains(got->findings.items[0].message, "lane0 is X or Z");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, lvds_survives_skew_spread_and_rounding, 0, 15);
    tcase_add_loop_test(tests, edp_survives_skew_spread_and_rounding, 0, 12);
    tcase_add_loop_test(tests, one_tick_for_each_bit_is_enough, 0, 2);
    tcase_add_test(tests, skew_and_duty_are_measured);
    tcase_add_test(tests, jitter_is_measured);
    tcase_add_test(tests, spread_is_measured);
    tcase_add_test(tests, a_stuck_n_leg_is_an_error);
    tcase_add_test(tests, a_dead_clock_pair_leaves_the_data_edges);
    tcase_add_test(tests, a_clock_on_a_data_pair_does_not_set_the_bit_length);
    tcase_add_test(tests, a_pause_of_the_clock_pair_loses_no_bit);
    tcase_add_test(tests, pins_that_stay_unknown_are_reported);
}
