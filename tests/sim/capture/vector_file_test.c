/* Vector files, and through them the input layer. */
#include "reading.h"

#include "base/numbers.h"
#include "base/random.h"
#include "capture/pairs.h"

#include <lzma.h>
#include <stdlib.h>
#include <zlib.h>

#define EDP_HEADER "// panelsim-vectors: 1\n// link: edp\n// pairs: lane0 lane1\n// bits: 10\n"

static char text[1 << 20];

/* With `untidy`, some lines are written as people and other tools do. */
static size_t write_vectors(const struct words *words, const char *line_end, uint64_t *untidy)
{
    const struct ps_wire *wire = &words->wire;
    char *at = text + sprintf(text, "// panelsim-vectors: 1%s// link: %s%s// pairs:", line_end,
                              ps_link_name(wire->link), line_end);
    for (unsigned row = 0; row < wire->pairs; row++) {
        at += sprintf(at, " %s", wire->names[row]);
    }
    at += sprintf(at, "%s// bits: %u%s", line_end, wire->bits, line_end);
    for (size_t i = 0; i < words->count; i++) {
        static const char *const separators[] = {"", " ", "\t", "_"};
        static const char *const endings[] = {" // a remark", "  ", "\n", "\n// a comment"};
        const bool odd = untidy && ps_random_between(untidy, 0, 400) == 0;
        for (unsigned row = 0; row < wire->pairs; row++) {
            at += sprintf(at, odd ? "%s%0*X" : "%s%0*x",
                          row == 0 ? ""
                          : odd    ? separators[ps_random_between(untidy, 0, 3)]
                                   : "_",
                          (int)(wire->bits + 3) / 4, words->rows[row][i]);
        }
        at += sprintf(at, "%s%s", odd ? endings[ps_random_between(untidy, 0, 3)] : "", line_end);
    }
    return (size_t)(at - text);
}

START_TEST(any_words_come_back)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    uint64_t seed = (uint64_t)_i;
    const struct ps_link *link = ps_link_at((size_t)_i % 2);
    const unsigned pairs =
        pairs_for(link, ps_random_between(&seed, 1, 4), 2 * ps_random_between(&seed, 3, 5));
    const struct words *sent = random_words(link, pairs, ps_random_between(&seed, 1, 9000), &seed);
    write_vectors(sent, line_ends[_i % 3], _i % 4 < 2 ? &seed : NULL);
    const struct reading *got = read_good_capture(text_file(text), NULL);
    assert_same_words(&got->words, sent);
    ck_assert_uint_eq(got->findings.count, 0);
}
END_TEST

static const struct words *long_stream(void)
{
    uint64_t seed = 1;
    return random_words(&ps_link_lvds, 0x7df, 3 * (size_t)PS_BLOCK_WORDS, &seed);
}

START_TEST(utf16_is_read_with_or_without_its_mark)
{
    static unsigned char wide[2 * sizeof text];
    const struct words *sent = long_stream();
    const size_t size = write_vectors(sent, "\r\n", NULL);
    const size_t low = (size_t)_i & 1;
    const size_t mark = (size_t)_i & 2;
    wide[low] = 0xff;
    wide[1 - low] = 0xfe;
    for (size_t i = 0; i < size; i++) {
        wide[mark + 2 * i + low] = (unsigned char)text[i];
        wide[mark + 2 * i + 1 - low] = 0;
    }
    const char *path = scratch_file("wide", wide, mark + 2 * size);
    assert_same_words(&read_good_capture(path, NULL)->words, sent);
}
END_TEST

static unsigned char packed[sizeof text];

/* As gzip, it comes in two members. */
static size_t pack(size_t size, bool xz)
{
    size_t used = 0;
    if (xz) {
        ck_assert(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, NULL, (const uint8_t *)text, size,
                                          packed, &used, sizeof packed) == LZMA_OK);
        return used;
    }
    for (size_t half = 0; half < 2; half++) {
        z_stream stream = {.next_in = (Bytef *)text + half * (size / 2),
                           .avail_in = (uInt)(half ? size - size / 2 : size / 2),
                           .next_out = packed + used,
                           .avail_out = (uInt)(sizeof packed - used)};
        deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
        ck_assert(deflate(&stream, Z_FINISH) == Z_STREAM_END);
        used += stream.total_out;
        deflateEnd(&stream);
    }
    return used;
}

START_TEST(packed_files_are_read_whole_cut_off_or_not_at_all)
{
    const struct words *sent = long_stream();
    const size_t size = pack(write_vectors(sent, "\n", NULL), _i == 1);
    const struct reading *got = read_good_capture(scratch_file("plain.txt", packed, size), NULL);
    assert_same_words(&got->words, sent);
    ck_assert_uint_eq(got->findings.count, 0);

    got = read_good_capture(scratch_file("cut", packed, size * 3 / 4), NULL);
    ck_assert_uint_gt(got->words.count, sent->count / 2);
    ck_assert_mem_eq(got->words.rows[1], sent->rows[1], got->words.count * sizeof(uint16_t));
    ck_assert_ptr_nonnull(ps_findings_find(&got->findings, "capture-cut-off"));

    packed[size - 5] ^= 0x55;
    got = read_capture(scratch_file("damaged", packed, size), NULL);
    ck_assert(!got->read);
    assert_contains(got->error.message, "damaged");
}
END_TEST

START_TEST(the_header_gives_settings_and_the_order_of_pairs)
{
    const struct reading *got = read_good_capture(
        text_file("\xef\xbb\xbf\n// made by hand\n//Panelsim-Vectors:1\n// LINK: eDP\n"
                  "// pairs: LANE1 lane0\n// bits: 9\n// stage: framed\n// colour: none\n"
                  "// clock-hz: 270000000\n// scrambler-seed: FFFE\n// mode: 8x4/40x9\n\n"
                  "1bc_001\n0x0_zzz"),
        NULL);
    ck_assert_int_eq(got->words.wire.stage, PS_STAGE_FRAMED);
    ck_assert_uint_eq(got->words.wire.clock_hz, 270000000);
    ck_assert_uint_eq(got->settings.scrambler_seed, PS_SEED_ALTERNATE);
    ck_assert_str_eq(got->settings.mode, "8x4/40x9");
    ck_assert_str_eq(got->words.wire.names[1], "lane1");
    ck_assert_uint_eq(got->words.count, 2);
    ck_assert_uint_eq(got->words.rows[1][0], 0x1bc);
    ck_assert_uint_eq(got->words.rows[0][1], PS_WORD_UNKNOWN);
    ck_assert_uint_eq(got->words.rows[1][1], PS_WORD_UNKNOWN);
    ck_assert_uint_eq(got->findings.count, 0);
}
END_TEST

START_TEST(half_a_last_line_is_a_cut_off_file)
{
    const struct reading *got = read_good_capture(text_file(EDP_HEADER "0fa_305\n0fa_3"), NULL);
    ck_assert_uint_eq(got->words.count, 1);
    assert_contains(got->findings.items[0].message, "cut off at line 6");
}
END_TEST

static const char *const refusals[][2] = {
    {"// panelsim-vectors: 2\n// link: hdmi\n", ":1: this is a vector file of version 2"},
    {"// panelsim-stimulus: 1\n", "stimulus file"},
    {"// a comment\n00\n", "'// panelsim-vectors: 1'"},
    {"// panelsim-vectors: 1\n// link: edp\n// bits: 10\n000\n", "'// pairs: ...'"},
    {"// panelsim-vectors: 1\n// link: hdmi\n", ":2: 'link' takes lvds or edp"},
    {EDP_HEADER "// pairs: lane0 lane7\n0\n", ":5: 'lane7' is no pair"},
    {EDP_HEADER "// pairs: lane0 lane0\n", "named twice"},
    {EDP_HEADER "// bits: 9\n", "stage: scrambled"},
    {EDP_HEADER "// clock-hz: fast\n", "'clock-hz' takes a frequency"},
    {EDP_HEADER "0fa_0fa\n0fa\n0fa_0fa\n", ":6: '0fa' goes wrong at field 2"},
    {EDP_HEADER "0fa_400\n", "at most 3ff"},
    {EDP_HEADER "0fa_0g0\n", ":5: '0fa_0g0' goes wrong at field 2"},
    {EDP_HEADER "0fa-0fa\n", "field 2"},
    {EDP_HEADER "0fa_0fa_0fa\n", "field 3"},
    {"", "is empty"},
    {"PK\3\4....", "zip archive"},
};

START_TEST(bad_files_are_refused_with_line_and_cause)
{
    const struct reading *got = read_capture(text_file(refusals[_i][0]), NULL);
    ck_assert(!got->read);
    assert_contains(got->error.message, refusals[_i][1]);
}
END_TEST

/* Long runs of tidy lines take another way through the reader than short or untidy ones. */
START_TEST(one_changed_byte_is_judged_alike_in_a_long_run)
{
    static const char bytes[] = "/09:@AFG`afg_ \t\n4x\xb0\xe1";
    for (size_t i = 0; i + 1 < sizeof bytes; i++) {
        char line[] = "0fa_305\n";
        line[_i] = bytes[i];
        sprintf(text, EDP_HEADER "%s0fa_305 \n", line);
        const struct reading *got = read_capture(text_file(text), NULL);
        const bool read = got->read;
        const uint16_t words[] = {got->words.rows[0][0], got->words.rows[1][0]};
        sprintf(text, EDP_HEADER "%s0fa_305\n0fa_305\n0fa_305\n0fa_305\n", line);
        got = read_capture(text_file(text), NULL);
        ck_assert(got->read == read);
        ck_assert(!read ||
                  (got->words.rows[0][0] == words[0] && got->words.rows[1][0] == words[1]));
    }
}
END_TEST

START_TEST(an_endless_line_is_refused)
{
    const size_t size = 2 * (size_t)MAX_LINE_BYTES;
    char *endless = malloc(size);
    memset(endless, '0', size);
    endless[sprintf(endless, EDP_HEADER)] = '0';
    const struct reading *got = read_capture(scratch_file("endless", endless, size), NULL);
    free(endless);
    ck_assert(!got->read);
    assert_contains(got->error.message, ":5: the line is longer than the limit");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_words_come_back, 0, 12);
    tcase_add_loop_test(tests, utf16_is_read_with_or_without_its_mark, 0, 4);
    tcase_add_loop_test(tests, packed_files_are_read_whole_cut_off_or_not_at_all, 0, 2);
    tcase_add_test(tests, the_header_gives_settings_and_the_order_of_pairs);
    tcase_add_test(tests, half_a_last_line_is_a_cut_off_file);
    tcase_add_loop_test(tests, bad_files_are_refused_with_line_and_cause, 0, PS_COUNT(refusals));
    tcase_add_loop_test(tests, one_changed_byte_is_judged_alike_in_a_long_run, 0, 8);
    tcase_add_test(tests, an_endless_line_is_refused);
}
