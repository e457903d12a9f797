#include "base/numbers.h"
#include "base/random.h"
#include "model/panel/round_trip.h"
#include "support/suite.h"

static struct ps_panel panel;
static struct ps_import import;
static struct ps_error error;
static uint8_t edid[PS_EDID_SIZE];

static void make_edid(void)
{
    ck_assert(ps_panel_load(&panel, "ts8156fh007-t", NULL));
    ck_assert(ps_panel_to_edid(&panel, edid, NULL));
}

static void set_byte(size_t offset, unsigned value)
{
    edid[127] = (uint8_t)(edid[127] + edid[offset] - value);
    edid[offset] = (uint8_t)value;
}

static bool read_edid(const void *bytes, size_t size)
{
    import = (struct ps_import){.origin = "f"};
    return ps_panel_from_edid(&panel, bytes, size, &import, &error);
}

static struct ps_axis random_axis(uint64_t *seed, unsigned widest_field)
{
    struct ps_axis axis = {.active = ps_random_between(seed, 1, 4095)};
    axis.front = ps_random_between(seed, 0, widest_field);
    axis.sync = ps_random_between(seed, 1, widest_field);
    axis.back = ps_random_between(seed, 0, 2000);
    axis.sync_low = ps_random_between(seed, 0, 1);
    return axis;
}

static bool same_axis(const struct ps_axis *a, const struct ps_axis *b)
{
    return a->active == b->active && a->front == b->front && a->sync == b->sync &&
           a->back == b->back && a->sync_low == b->sync_low;
}

START_TEST(every_timing_that_fits_is_read_back)
{
    uint64_t seed = 1;
    make_edid();
    for (int round = 0; round < 300; round++) {
        struct ps_mode mode = {.h = random_axis(&seed, 1023)};
        mode.v = random_axis(&seed, 63);
        mode.pixel_clock_hz = 10000ULL * ps_random_between(&seed, 1, 65535);
        panel.config.mode = mode;
        ck_assert(ps_panel_to_edid(&panel, edid, NULL) && read_edid(edid, sizeof edid));
        ck_assert(same_axis(&mode.h, &panel.config.mode.h));
        ck_assert(same_axis(&mode.v, &panel.config.mode.v));
        ck_assert_uint_eq(mode.pixel_clock_hz, panel.config.mode.pixel_clock_hz);
    }
    ck_assert_str_eq(panel.name, "TS8156FH007-T");
    ck_assert(panel.width_mm == 344 && panel.height_mm == 194 && panel.config.link == &ps_link_edp);
}
END_TEST

START_TEST(a_timing_that_overflows_a_field_has_no_edid)
{
    make_edid();
    panel.config.mode.pixel_clock_hz = 655360000;
    ck_assert(!ps_panel_to_edid(&panel, edid, &error));
    assert_contains(error.message, "655.35 MHz");
    panel.config.mode.v.front = 64;
    ck_assert(!ps_panel_to_edid(&panel, edid, &error));
    assert_contains(error.message, "v_front is 64");
}
END_TEST

/* How a line of 16 bytes starts (with its offset, if `offset_digits`), a byte starts, a line ends.
 */
static const struct {
    int offset_digits;
    const char *line, *byte, *end;
} dumps[] = {{0, "\t\t", "", "\n"},
             {0, "", " ", "\r\n\r\n"},
             {0, "  ", ", 0x", ",\n"},
             {8, ": ", "", "  abcdef0123456789\n"},
             {8, " ", " ", "  |................|\n"}};

START_TEST(hex_dumps_are_read)
{
    make_edid();
    char text[4096] = "eDP-1 connected\n\tEDID: \n";
    size_t length = strlen(text);
    for (unsigned i = 0; i < 2 * PS_EDID_SIZE; i++) {
        if (i % 16 == 0) {
            length += (size_t)sprintf(text + length, "%.*x%s", dumps[_i].offset_digits,
                                      dumps[_i].offset_digits ? i : 0, dumps[_i].line);
        }
        length += (size_t)sprintf(text + length, "%s%02X%s", dumps[_i].byte, edid[i % PS_EDID_SIZE],
                                  i % 16 == 15 ? dumps[_i].end : "");
    }
    ck_assert_msg(read_edid(text, length), "%s", error.message);
    ck_assert(ps_mode_frame_rate(&panel.config.mode) == 60);
    assert_contains(import.notes.message, "2 EDIDs");
    ck_assert(!read_edid(text, length / 4));
    assert_contains(error.message, "cut short");
}
END_TEST

#define assert_refused(bytes, size, part)                                                          \
    ck_assert(!read_edid(bytes, size));                                                            \
    assert_contains(error.message, part)

START_TEST(what_would_give_a_wrong_timing_is_refused)
{
    make_edid();
    assert_refused(edid, 0, "f: is empty");
    assert_refused(edid, 127, "only 127 of its 128");
    assert_refused(edid + 1, 127, "not an EDID");
    assert_refused("hello", 5, "holds no EDID");
    edid[56]++;
    assert_refused(edid, sizeof edid, "checksum");
    edid[56]--;
    set_byte(71, 0x9e);
    assert_refused(edid, sizeof edid, "interlaced");
    set_byte(54, 0);
    set_byte(55, 0);
    assert_refused(edid, sizeof edid, "no detailed timing");
}
END_TEST

START_TEST(a_sync_beyond_the_blanking_keeps_the_totals)
{
    make_edid();
    set_byte(63, 255);
    ck_assert(read_edid(edid, sizeof edid));
    ck_assert(ps_mode_frame_rate(&panel.config.mode) == 60 && ps_config_check(&panel.config, NULL));
    assert_contains(import.notes.message, "overruns the blanking");
}
END_TEST

START_TEST(a_rate_range_counts_if_it_holds_the_timing)
{
    make_edid();
    set_byte(93, 0xfd);
    set_byte(95, 48);
    set_byte(96, 60);
    ck_assert(read_edid(edid, sizeof edid) && panel.timing.window_count == 1);
    ck_assert(panel.timing.windows[0].rate_hz.min == 47.5);
    set_byte(96, 59);
    ck_assert(read_edid(edid, sizeof edid) && panel.timing.window_count == 0);
}
END_TEST

START_TEST(random_bytes_give_a_valid_panel_file_or_an_error)
{
    uint64_t seed = 1;
    unsigned accepted = 0;
    for (int round = 0; round < 150; round++) {
        make_edid();
        for (int i = 0; i < 40; i++) {
            const unsigned offset = ps_random_between(&seed, 8, 126);
            set_byte(offset, ps_random_between(&seed, 0, 255));
        }
        if (read_edid(edid, sizeof edid)) {
            assert_round_trip(&panel);
            accepted++;
        }
    }
    ck_assert_uint_gt(accepted, 50);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_timing_that_fits_is_read_back);
    tcase_add_test(tests, a_timing_that_overflows_a_field_has_no_edid);
    tcase_add_loop_test(tests, hex_dumps_are_read, 0, PS_COUNT(dumps));
    tcase_add_test(tests, what_would_give_a_wrong_timing_is_refused);
    tcase_add_test(tests, a_sync_beyond_the_blanking_keeps_the_totals);
    tcase_add_test(tests, a_rate_range_counts_if_it_holds_the_timing);
    tcase_add_test(tests, random_bytes_give_a_valid_panel_file_or_an_error);
}
