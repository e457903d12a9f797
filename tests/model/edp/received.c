#include "model/edp/received.h"

#include "base/numbers.h"
#include "base/random.h"

struct ps_receiver_options received_options(const struct sent *stream, enum ps_stage stage)
{
    struct ps_config config = sent_full_edp();
    config.lanes = foreign_lanes(stream);
    return (struct ps_receiver_options){.wire = ps_config_wire(&config, stage),
                                        .expected_pattern = &foreign_pattern};
}

struct ps_panel received_panel(const struct foreign *foreign)
{
    struct ps_panel panel = {.name = "test", .config = sent_full_edp()};
    struct ps_config *config = &panel.config;
    config->lanes = foreign->lanes;
    config->bpc = foreign->bpc;
    config->mode.h =
        (struct ps_axis){foreign->width, foreign->h_total - foreign->width - 2, 1, 1, 0};
    config->mode.v =
        (struct ps_axis){foreign->height, foreign->v_total - foreign->height - 1, 1, 0, 0};
    config->mode.pixel_clock_hz = config->symbol_clock_hz * foreign->h_total / foreign->period;
    return panel;
}

bool received_replay(void *context, ps_block_consumer *consume, void *consumer,
                     struct ps_error *error)
{
    static struct ps_block block;
    const struct sent *stream = context;
    uint64_t seed = stream->count;
    bool more = true;
    (void)error;
    for (size_t at = 0; at < stream->count && more; at += block.count) {
        const size_t sizes[] = {ps_random_between(&seed, 0, 40),
                                ps_random_between(&seed, 0, PS_BLOCK_WORDS), PS_BLOCK_WORDS};
        const size_t size = sizes[ps_random_between(&seed, 0, 2)];
        block.count = PS_MIN(size, stream->count - at);
        for (unsigned lane = 0; stream->words[lane]; lane++) {
            memcpy(block.words[lane], stream->words[lane] + at, block.count * sizeof(uint16_t));
        }
        more = consume(consumer, &block);
    }
    return true;
}

static bool feed(void *receiver, const struct ps_block *block)
{
    ps_receiver_feed(receiver, block);
    return true;
}

const struct ps_report *received(const struct sent *stream,
                                 const struct ps_receiver_options *options)
{
    static struct ps_report report;
    struct ps_error error = {{0}};
    struct sent copy = *stream;
    struct ps_receiver *receiver = ps_receiver_create(options, &error);
    ck_assert_msg(receiver != NULL, "%s", error.message);
    received_replay(&copy, feed, receiver, &error);
    ck_assert_msg(ps_receiver_finish(receiver, NULL, &report, &error), "%s", error.message);
    ps_receiver_destroy(receiver);
    return &report;
}

const char *received_findings(const struct ps_report *report, enum ps_severity least)
{
    static char text[2000];
    text[0] = '\0';
    for (size_t i = 0; i < report->findings.count; i++) {
        const struct ps_finding *finding = &report->findings.items[i];
        if (finding->severity >= least) {
            snprintf(text + strlen(text), sizeof text - strlen(text), "%s %s: %s\n",
                     ps_severity_name(finding->severity), finding->rule, finding->message);
        }
    }
    return text;
}
