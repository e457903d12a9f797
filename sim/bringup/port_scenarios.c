/* The eDP driver's DPCD port, the limits of its AUX receiver, and its test patterns. */
#include "base/numbers.h"
#include "base/random.h"
#include "bringup/frames.h"
#include "bringup/scenario.h"

#include <string.h>

enum {
    SCRATCH_ADDRESS = 0x1f0, /* writable, and without meaning to the sink */
    PORT_BYTES = 8,
    CRC_BYTES = 6,
    PATTERN_WORDS = 256,
    LONGEST_PERIOD_BITS = 127
};

void check_test_crc(struct bench *bench)
{
    struct transaction crc = {AUX_NATIVE_READ, DPCD_TEST_CRC, CRC_BYTES + 1, {0}};
    uint16_t expected[3];
    use_dpcd_port(bench, &(struct transaction){AUX_NATIVE_WRITE, DPCD_TEST_SINK, 1, {1}},
                  RESULT_DONE);
    watch_frames(bench, bench->rig->config.frames);
    use_dpcd_port(bench, &crc, RESULT_DONE);
    if (bench->failed) {
        return;
    }
    struct ps_picture *picture = ps_source_render(
        bench->trial->source, ps_sink_frames(bench->partner->sink) - 1, &bench->error);
    bench_need(bench, picture != NULL);
    if (picture) {
        ps_picture_test_crc(picture, expected);
        ps_picture_destroy(picture);
        for (size_t i = 0; i < 3; i++) {
            const unsigned value = crc.data[2 * i] | (unsigned)crc.data[2 * i + 1] << 8;
            bench_check(bench, value == expected[i], "test-crc",
                        "TEST_CRC of %c is %04X, but the picture's is %04X", "RGB"[i], value,
                        expected[i]);
        }
    }
}

static void write_and_read(struct bench *bench, unsigned length, uint64_t *seed)
{
    struct transaction write = {AUX_NATIVE_WRITE, SCRATCH_ADDRESS + length - 1, length, {0}};
    struct transaction read = {AUX_NATIVE_READ, write.address, length, {0}};
    for (unsigned i = 0; i < length; i++) {
        write.data[i] = (uint8_t)ps_random_next(seed);
    }
    use_dpcd_port(bench, &write, RESULT_DONE);
    use_dpcd_port(bench, &read, RESULT_DONE);
    bench_check(bench, memcmp(read.data, write.data, length) == 0, "dpcd-port",
                "%u bytes do not read back as they were written", length);
}

static void read_at(struct bench *bench, uint32_t address, unsigned length, enum aux_result result)
{
    use_dpcd_port(bench, &(struct transaction){AUX_NATIVE_READ, address, length, {0}}, result);
}

void play_dpcd_port(struct bench *bench)
{
    uint64_t seed = bench->trial->request->seed;
    start_up(bench, STAGE_LIT);
    for (unsigned i = 0; i < 2 * PORT_BYTES; i++) {
        write_and_read(bench, 1 + i % PORT_BYTES, &seed);
    }
    read_at(bench, 0xaaaaa, 1, RESULT_DONE);
    read_at(bench, 0x55555, 1, RESULT_DONE);
    bench_behave(bench, (struct ps_sink_behavior){.longest_native_read = 3});
    write_and_read(bench, PORT_BYTES, &seed);
    read_at(bench, 0x7fffe, PORT_BYTES, RESULT_DONE);

    /* Progress starts the count of attempts again. */
    bench_behave(bench, (struct ps_sink_behavior){.longest_native_read = 1,
                                                  .reply_delay_us = 2,
                                                  .upset = PS_UPSET_NO_DATA,
                                                  .upset_count = 17,
                                                  .upset_repeats = true});
    read_at(bench, DPCD_REV, 2, RESULT_DONE);
    bench_behave(bench, (struct ps_sink_behavior){.upset = PS_UPSET_NACK, .upset_count = 33});
    read_at(bench, DPCD_REV, 1, RESULT_NACK);
    bench_behave(bench, (struct ps_sink_behavior){.upset = PS_UPSET_NO_DATA, .upset_count = 32});
    read_at(bench, DPCD_REV, 1, RESULT_DEFER);
    write_and_read(bench, 1, &seed);
    watch_frames(bench, 1);
    shut_down(bench, STAGE_LIT);
}

/* Checks that the first reply of such a sink is taken, or that the request comes again. */
static void try_reply(struct bench *bench, struct ps_sink_behavior behavior, bool is_taken)
{
    struct transaction read = {AUX_NATIVE_READ, DPCD_REV, 1, {0}};
    struct conversation talk = offer_to_dpcd_port(bench, &read);
    talk.attempts_left = is_taken ? 0 : 1;
    bench_behave(bench, behavior);
    expect_transaction(&talk, &read);
    if (!is_taken) {
        bench_run_to(bench, talk.next.at - US);
        bench_behave(bench, (struct ps_sink_behavior){0});
        talk.cut_off = false;
        expect_transaction(&talk, &read);
    }
    expect_dpcd_result(&talk, &read, RESULT_DONE);
}

/* Drives aux_i in place of the sink. Each letter is half a bit, high or low; 'l' is one clock. */
static void forge(struct bench *bench, const char *halves, unsigned times)
{
    for (size_t i = 0; i < times * strlen(halves); i++) {
        const char letter = halves[i % strlen(halves)];
        for (unsigned clocks = letter == 'l' ? 1 : bench->megahertz / 2; clocks > 0; clocks--) {
            pin_write(&bench->partner->aux_in, letter == 'H');
            bench_cycle(bench);
        }
    }
}

/* Packets that break in their first bits, and whose remains would pass for a reply. None
 * may be taken, so the request must come again when its time is out. */
static void try_forgeries(struct bench *bench)
{
    enum { SYNC_ZEROS = 16 };
    static const struct {
        const char *start;
        unsigned zeros;
    } forgeries[] = {{"LHLHLHLLLL", 16}, {"LHLHLHLLHHHHL", 15}, {"LHLHLHLLH", 12},
                     {"LHLHLH", 14},     {"LHLHLHLLLL", 14},    {"HlH", 6},
                     {"HLLHLLH", 6}};
    for (size_t i = 0; i < PS_COUNT(forgeries); i++) {
        struct transaction read = {AUX_NATIVE_READ, DPCD_REV, 1, {0}};
        struct conversation talk = offer_to_dpcd_port(bench, &read);
        talk.attempts_left = 1;
        bench_behave(bench, (struct ps_sink_behavior){.upset = PS_UPSET_SILENCE, .upset_count = 1});
        expect_transaction(&talk, &read);
        bench_wait(bench, 5);
        forge(bench, "LH", SYNC_ZEROS);
        forge(bench, "HHHHLLLL", 1);
        forge(bench, forgeries[i].start, 1);
        forge(bench, "LH", forgeries[i].zeros);
        forge(bench, "HHHHLLLL", 1);
        talk.cut_off = false;
        expect_transaction(&talk, &read);
        expect_dpcd_result(&talk, &read, RESULT_DONE);
    }
}

void play_aux_limits(struct bench *bench)
{
    /* A reply of two bytes counts 49.4 us after its start. */
    enum { LATEST_DELAY_US = 590, TOO_LATE_US = 594 };
    uint64_t seed = bench->trial->request->seed;
    start_up(bench, STAGE_LIT);
    try_reply(bench, (struct ps_sink_behavior){.reply_delay_us = LATEST_DELAY_US}, true);
    try_reply(bench, (struct ps_sink_behavior){.reply_delay_us = TOO_LATE_US}, false);
    try_reply(bench, (struct ps_sink_behavior){.preamble_zeros = 13}, true);
    try_reply(bench, (struct ps_sink_behavior){.preamble_zeros = 12}, false);
    try_reply(bench, (struct ps_sink_behavior){.upset = PS_UPSET_GARBLE, .upset_count = 1}, false);
    try_forgeries(bench);
    for (unsigned half_ns = 400; half_ns <= 600; half_ns += 10) {
        bench_behave(bench, (struct ps_sink_behavior){.half_bit_ns = half_ns,
                                                      .reply_delay_us = 1 + half_ns % 30,
                                                      .noise_seed = half_ns % 20 * seed});
        write_and_read(bench, PORT_BYTES, &seed);
    }
    bench_behave(bench, (struct ps_sink_behavior){.upset = PS_UPSET_DEFER, .upset_count = 31});
    read_at(bench, DPCD_REV, 1, RESULT_DONE);
    shut_down(bench, STAGE_LIT);
}

static unsigned bit_at(const uint16_t *words, size_t index)
{
    return (unsigned)words[index / 10] >> (9 - index % 10) & 1U;
}

static bool repeats_model(const uint16_t *actual, const uint16_t *model)
{
    for (size_t offset = 0; offset < LONGEST_PERIOD_BITS; offset++) {
        size_t same = 0;
        while (same < 10 * (size_t)PATTERN_WORDS &&
               bit_at(actual, same) == bit_at(model, PATTERN_WORDS + offset + same)) {
            same++;
        }
        if (same == 10 * (size_t)PATTERN_WORDS) {
            return true;
        }
    }
    return false;
}

static void expect_lanes(struct bench *bench, enum ps_link_pattern pattern)
{
    struct ps_block model = {0};
    struct ps_block actual;
    struct ps_transmitter *transmitter =
        ps_transmitter_create_pattern(&bench->rig->config, pattern, PS_BLOCK_WORDS, &bench->error);
    bench_need(bench, transmitter && ps_transmitter_next(transmitter, &model));
    ps_transmitter_destroy(transmitter);
    bench_wait(bench, 2);
    bench_run_words(bench, PATTERN_WORDS, &actual);
    for (unsigned lane = 0; lane < bench->partner->lanes && !bench->failed; lane++) {
        bench_check(bench, repeats_model(actual.words[lane], model.words[lane]), "test-pattern",
                    "lane%u does not carry test pattern %u", lane,
                    (unsigned)bench_get(bench, "test_pattern"));
    }
}

static void expect_test_pattern(struct bench *bench, unsigned code, struct due due)
{
    static const enum link_mode modes[] = {LINK_MODE_TPS1, LINK_MODE_PRBS7, LINK_MODE_CUSTOM};
    static const enum ps_link_pattern patterns[] = {PS_LINK_PATTERN_TPS1, PS_LINK_PATTERN_PRBS7,
                                                    PS_LINK_PATTERN_CUSTOM};
    const unsigned every_lane = 0x55U >> (8 - 2 * bench->partner->lanes);
    await(bench, OUT_LINK_MODE, modes[code - 1], due);
    bench_set(bench, "test_swing", code);
    bench_set(bench, "test_emphasis", 3 - code);
    expect_lanes(bench, patterns[code - 1]);
    expect_no_request(bench, 10);
    bench_check(bench,
                bench_output(bench, OUT_STATUS) == DRIVER_TESTING &&
                    bench_get(bench, "swing") == code * every_lane &&
                    bench_get(bench, "emphasis") == (3 - code) * every_lane,
                "test-pattern", "status_o, swing_o or emphasis_o is wrong in test pattern %u",
                code);
}

void play_test_patterns(struct bench *bench)
{
    bench_behave(bench, (struct ps_sink_behavior){.no_hpd = true});
    bench_set(bench, "test_pattern", 1);
    start_up(bench, STAGE_LINK);
    for (unsigned code = 1; code <= 3; code++) {
        bench_set(bench, "test_pattern", code);
        expect_test_pattern(bench, code, after(bench->now - (code == 1 ? US : 0), 0));
    }
    expect_no_request(bench, bench->intervals.hpd_timeout);
    bench_check(bench, bench->outputs[OUT_LINK_MODE].changes == 3, "test-pattern",
                "link_mode_o passes through other modes on its way to a test pattern");
    bench_set(bench, "test_pattern", 0);
    const int64_t waiting_ps = await(bench, OUT_STATUS, DRIVER_WAITING, after(bench->now, 0));
    expect_giving_up(bench, DRIVER_NO_HPD, after(waiting_ps, bench->intervals.hpd_timeout));
    bench_set(bench, "test_pattern", 1);
    expect_test_pattern(bench, 1, after(bench->now, 0));
    bench_set(bench, "test_pattern", 0);
    await(bench, OUT_STATUS, DRIVER_WAITING, after(bench->now, 0));
    bench_behave(bench, (struct ps_sink_behavior){0});
    bring_up(bench, await_plug(bench), DRIVER_IDLE);
    watch_frames(bench, 1);
    judge_frames(bench);

    bench_set(bench, "test_pattern", 2);
    expect_test_pattern(bench, 2, lose_video(bench, after(bench->now, 0)));
    bench_set(bench, "test_pattern", 0);
    bring_up(bench, later(after(bench->now, 0), 0), DRIVER_IDLE);
    watch_frames(bench, 1);
    judge_frames(bench);

    /* The backlight does not wait for the end of a status read. */
    bench_drop_hpd(bench, PS_HPD_PULSE, 2 * US * PLUG_US);
    bench_run_to(bench, follow_interrupt(bench).at - 8 * US);
    bench_set(bench, "test_pattern", 3);
    expect_test_pattern(bench, 3, lose_video(bench, after(bench->now, 0)));
    bench_set(bench, "test_pattern", 0);
    bring_up(bench, later(after(bench->now, 0), 0), DRIVER_IDLE);
    watch_frames(bench, 1);
    shut_down(bench, STAGE_LIT);
}
