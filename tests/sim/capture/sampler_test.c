/* Parallel words, with a clock or one row for each sample, and whole buses. */
#include "reading.h"

#include "base/numbers.h"
#include "capture/pairs.h"

#define ILA "Sample in Buffer,Sample in Window,TRIGGER,"
#define RADIX "Radix - UNSIGNED,UNSIGNED,UNSIGNED,"

/* One bus of all rows, `symbols` words of each at a time, which changes with its clock's edge. */
static const char *write_bus(const struct words *words, unsigned symbols, bool lsb_first)
{
    const struct ps_wire *wire = &words->wire;
    const unsigned width = symbols * wire->bits;
    const char *path = scratch_path("bus.vcd");
    FILE *file = fopen(path, "w");
    fprintf(file, "$timescale 1ns $end $var wire %u ! words_o $end $var wire 1 # clk $end\n",
            wire->pairs * width);
    fputs("$enddefinitions $end\n#0 0#\n", file);
    for (size_t first = 0; first < words->count; first += symbols) {
        fprintf(file, "#%zu %s b", 10 * first + 5, first % 3 ? "1#" : "");
        for (unsigned row = wire->pairs; row-- > 0;) {
            for (unsigned i = 0; i < width; i++) {
                const unsigned sent = lsb_first ? width - 1 - i : i;
                const unsigned word = words->rows[row][first + sent / wire->bits];
                fputc(word >> (wire->bits - 1 - sent % wire->bits) & 1U ? '1' : '0', file);
            }
        }
        fprintf(file, " ! %s #%zu 0#\n", first % 3 ? "" : "1#", 10 * first + 10);
    }
    fprintf(file, "#%zu 1#\n", 10 * words->count + 5);
    fclose(file);
    return path;
}

START_TEST(clocked_words_come_back)
{
    uint64_t seed = (uint64_t)_i;
    const struct capture_options options = {.lsb_first = _i % 2, .lanes = 1U << _i / 6};
    const struct words *sent =
        random_words(&ps_link_edp, pairs_for(&ps_link_edp, options.lanes, 0), 2400, &seed);
    const struct reading *got =
        read_good_capture(write_bus(sent, 1U << _i % 3, options.lsb_first), &options);
    assert_same_words(&got->words, sent);
    ck_assert_uint_eq(got->words.wire.clock_hz, 100000000);
    ck_assert_int_eq(got->findings.items[0].severity, PS_SEVERITY_NOTE);
    assert_contains(got->findings.items[0].message, "X or Z for the first");
}
END_TEST

START_TEST(the_quiet_pairs_of_a_bus_are_left_out)
{
    uint64_t seed = 5;
    struct words *sent = random_words(&ps_link_lvds, 0xfff, 18000, &seed);
    memset(sent->rows[4], 0, 8 * sizeof sent->rows[0]);
    sent->rows[5][3] = 0x7f; /* what the registers powered up with */
    const char *path = write_bus(sent, 1, false);
    ck_assert_uint_eq(read_good_capture(path, NULL)->words.wire.pairs, 4);
    const struct capture_options options = {.format = PS_FORMAT_VESA_24};
    ck_assert_uint_eq(read_good_capture(path, &options)->words.wire.pairs, 5);
    sent->rows[4][17900] = 1;
    ck_assert_uint_eq(read_good_capture(write_bus(sent, 1, false), NULL)->words.wire.pairs, 5);
}
END_TEST

START_TEST(rows_are_words_and_the_clock_word_is_supplied)
{
    const struct capture_options options = {.waveform.sample_rate_hz = 74.25e6};
    const struct reading *got = read_good_capture(
        text_file(ILA "u/lane0[6:0],u/lane1[6:0],u/lane2[6:0]\n" RADIX "HEX,HEX,HEX\n"
                      "0,0,0,00,00,00\n1,1,0,01,02,43\n2,2,0,01,02,43\n3,3,0,7f,X,00\n"),
        &options);
    static const uint16_t expected[][4] = {
        {0x63, 0x63, 0x63, 0x63}, {0, 1, 1, 0x7f}, {0, 2, 2, PS_WORD_UNKNOWN}, {0, 0x43, 0x43, 0}};
    ck_assert_uint_eq(got->words.count, 4);
    for (size_t row = 0; row < PS_COUNT(expected); row++) {
        ck_assert_mem_eq(got->words.rows[row], expected[row], sizeof expected[row]);
    }
    ck_assert_uint_eq(got->words.wire.clock_hz, 74250000);
}
END_TEST

START_TEST(bytes_with_k_flags_keep_their_bit_order)
{
    const struct capture_options options = {.assignments = {"lane0={k[1],d[15:8],k[0],d[7:0]}"},
                                            .lsb_first = true,
                                            .stage = PS_STAGE_FRAMED};
    const struct reading *got = read_good_capture(
        text_file(ILA "d[15:0],k[1:0]\n" RADIX "HEX,HEX\n0,0,0,01bc,1\n"), &options);
    ck_assert(got->words.wire.bits == 9 && got->words.wire.stage == PS_STAGE_FRAMED);
    ck_assert_uint_eq(got->words.count, 2);
    ck_assert(got->words.rows[0][0] == (PS_WORD_K | 0xbc) && got->words.rows[0][1] == 1);
}
END_TEST

START_TEST(a_bit_clock_samples_serial_pins)
{
    struct ps_error text = {"lane0,c\n"};
    for (const char *bit = "0011111010"; *bit != '\0'; bit++) {
        ps_error_append(&text, "%c,0\n1,1\n", *bit);
    }
    const struct capture_options options = {.assignments = {"clock=c"}};
    const struct reading *got = read_good_capture(text_file(text.message), &options);
    ck_assert_uint_eq(got->words.count, 1);
    ck_assert_uint_eq(got->words.rows[0][0], 0x0fa);
}
END_TEST

START_TEST(an_endless_wait_is_refused)
{
    const struct reading *got = read_capture(
        text_file(
            "$version Vivado v2020.1 $end $var reg 10 ! lane0 $end $var reg 1 # _TRIGGER $end "
            "$enddefinitions $end #0 b1 ! #99999999999 b0 !\n"),
        NULL);
    ck_assert(!got->read);
    assert_contains(got->error.message, "stand still");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, clocked_words_come_back, 0, 18);
    tcase_add_test(tests, the_quiet_pairs_of_a_bus_are_left_out);
    tcase_add_test(tests, rows_are_words_and_the_clock_word_is_supplied);
    tcase_add_test(tests, bytes_with_k_flags_keep_their_bit_order);
    tcase_add_test(tests, a_bit_clock_samples_serial_pins);
    tcase_add_test(tests, an_endless_wait_is_refused);
}
