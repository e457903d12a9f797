#include "model/sink/aux_source.h"

#include "sink/manchester.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>

enum { STEP_PS = 50000, STEPS_PER_US = 20, REPLY_WAIT_US = 400, END_OF_REPLY_US = 5 };

struct aux_source aux_source;
static struct aux_source *const source = &aux_source;

static void keep_line(void *context, const struct ps_sink_event *event)
{
    char *log = context;
    const size_t used = strlen(log);
    snprintf(log + used, sizeof source->log - used, "%s\n", event->text);
}

static void step(int64_t length_ps)
{
    source->outputs = ps_sink_step(source->sink, source->now, &source->inputs);
    source->now += length_ps;
}

void source_begin(struct ps_sink_behavior behavior, unsigned lanes)
{
    *source = (struct aux_source){.half_ps = 500000, .zeros = 28, .inputs.supply = true};
    ck_assert(ps_panel_load(&source->panel, "ts8156fh007-t", NULL));
    ck_assert(ps_pattern_parse(&source->pattern, "white", NULL, NULL));
    source->panel.config.lanes = lanes;
    source->panel.config.mode.pixel_clock_hz /= 2;
    source->config = source->panel.config;
    ck_assert(ps_mode_parse(&source->config.mode, "256x16/400x24", NULL));
    struct ps_error error;
    source->sink = ps_sink_create(
        &(struct ps_sink_options){
            .receiver = {.wire = ps_config_wire(&source->config, PS_STAGE_WIRE),
                         .panel = &source->panel,
                         .mode = &source->config.mode,
                         .expected_pattern = &source->pattern},
            .behavior = behavior,
            .log = keep_line,
            .log_context = source->log},
        &error);
    ck_assert_msg(source->sink != NULL, "%s", error.message);
    source_wait(101);
}

void source_end(void)
{
    ps_sink_destroy(source->sink);
}

void source_wait(unsigned microseconds)
{
    for (unsigned i = 0; i < microseconds; i++) {
        step(STEP_PS * STEPS_PER_US);
    }
}

static void send(const char *request)
{
    struct aux_packet packet = {0};
    struct aux_wave wave;
    for (char *end; *request != '\0'; request = end) {
        packet.bytes[packet.size++] = (uint8_t)strtoul(request, &end, 16);
    }
    ps_aux_encode(&packet, source->zeros, &wave);
    source->inputs.aux_driven = true;
    for (size_t i = 0; i < wave.count; i++) {
        source->inputs.aux = wave.levels[i];
        step(source->half_ps);
    }
    source->inputs.aux_driven = false;
}

const char *source_ask(const char *request)
{
    static char text[3 * PS_AUX_MAX_BYTES + 1];
    struct aux_runs runs = {.count = 1};
    struct aux_decoding decoding;
    send(request);
    for (int left = REPLY_WAIT_US * STEPS_PER_US; left > 0 && runs.count < AUX_MAX_RUNS; left--) {
        step(STEP_PS);
        if (source->outputs.aux != (runs.count % 2 == 0)) {
            runs.count++;
            left = END_OF_REPLY_US * STEPS_PER_US;
        }
        runs.lengths_ps[(runs.count - 1) % AUX_MAX_RUNS] += STEP_PS;
    }
    if (ps_aux_decode(&runs, &decoding)) {
        return runs.count == 1 ? "" : "?";
    }
    for (size_t i = 0; i < decoding.packet.size; i++) {
        snprintf(text + 3 * i, 4, " %02X", decoding.packet.bytes[i]);
    }
    return text + 1;
}

void source_send_pattern(enum ps_link_pattern pattern, unsigned offset, unsigned inverted)
{
    static struct ps_block block;
    struct ps_transmitter *transmitter =
        ps_transmitter_create_pattern(&source->config, pattern, 101, NULL);
    ck_assert(ps_transmitter_next(transmitter, &block));
    block.count--;
    for (unsigned lane = 0; lane < source->config.lanes; lane++) {
        uint16_t *words = block.words[lane];
        const unsigned flip = inverted >> lane & 1 ? 0x3ff : 0;
        for (size_t i = 0; i < block.count; i++) {
            const unsigned two = (unsigned)words[i] << 10 | words[i + 1];
            words[i] = (uint16_t)((two >> (10 - offset) & 0x3ff) ^ flip);
        }
    }
    ps_sink_feed(source->sink, &block);
    ps_transmitter_destroy(transmitter);
}

void source_send_video(const struct ps_config *config)
{
    static struct ps_block block;
    struct ps_source *picture =
        ps_source_from_pattern(&source->pattern, ps_config_shape(config), NULL);
    struct ps_transmitter *transmitter =
        ps_transmitter_create(config, picture, PS_STAGE_WIRE, NULL);
    ck_assert_ptr_nonnull(transmitter);
    while (ps_transmitter_next(transmitter, &block)) {
        ps_sink_feed(source->sink, &block);
    }
    ps_transmitter_destroy(transmitter);
    ps_source_destroy(picture);
}

const char *source_train(void)
{
    static char status[64];
    assert_reply("80 01 02 00 21", "00");
    source_send_pattern(PS_LINK_PATTERN_TPS1, 0, 0);
    assert_reply("80 01 02 00 22", "00");
    source_send_pattern(PS_LINK_PATTERN_TPS2, 0, 0);
    source_wait(400);
    snprintf(status, sizeof status, "%s", source_ask("90 02 02 05"));
    assert_reply("80 01 02 00 00", "00");
    return status;
}
