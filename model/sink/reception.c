/* After training: the virtual panel, set up from DPCD alone, and its TEST_CRC. */
#include "sink/sink.h"

#include <stdio.h>

static const char *framing_name(enum ps_framing framing)
{
    return framing == PS_FRAMING_ENHANCED ? "enhanced" : "default";
}

static void finish_receiver(struct sink_reception *reception)
{
    if (reception->receiver && !reception->judged) {
        reception->usable =
            ps_receiver_finish(reception->receiver, NULL, &reception->report, &reception->error);
    }
    reception->judged = true;
    reception->running = false;
}

void ps_sink_start_reception(struct ps_sink *sink)
{
    struct sink_reception *reception = &sink->reception;
    const uint8_t *dpcd = sink->memory.dpcd;
    if (reception->frames > 0 && !reception->judged) {
        /* Retraining must not hide what was wrong before it. */
        finish_receiver(reception);
        if (reception->usable && !ps_report_ok(&reception->report)) {
            ps_findings_merge(&sink->earlier_findings, &reception->report.findings);
        }
    }
    ps_receiver_destroy(reception->receiver);
    *reception = (struct sink_reception){.options = sink->options.receiver};
    reception->options.wire.pairs = sink_lane_count(sink);
    reception->options.scrambler_seed =
        dpcd[DPCD_EDP_SET] & DPCD_ASSR ? PS_SEED_ALTERNATE : PS_SEED_STANDARD;
    reception->framing = dpcd[DPCD_LANE_COUNT_SET] & DPCD_ENHANCED_FRAMING ? PS_FRAMING_ENHANCED
                                                                           : PS_FRAMING_DEFAULT;
    reception->receiver = ps_receiver_create(&reception->options, &reception->error);
    reception->running = reception->receiver != NULL;
    reception->judged = reception->receiver == NULL;
    ps_sink_note(sink, "trained: x%u, %s framing, seed %04x", sink_lane_count(sink),
                 framing_name(reception->framing), reception->options.scrambler_seed);
}

static void update_crc(struct ps_sink *sink, uint64_t new_frames)
{
    uint8_t *dpcd = sink->memory.dpcd;
    uint16_t crc[3];
    if ((dpcd[DPCD_TEST_SINK] & 1) && ps_receiver_test_crc(sink->reception.receiver, crc)) {
        for (unsigned i = 0; i < 6; i++) {
            dpcd[DPCD_TEST_CRC + i] = (uint8_t)(crc[i / 2] >> i % 2 * 8);
        }
        dpcd[DPCD_TEST_SINK_MISC] =
            (uint8_t)(DPCD_CRC_SUPPORTED | ((dpcd[DPCD_TEST_SINK_MISC] + new_frames) & 0xf));
    }
}

/* Symbols from the end of one picture to the middle of the next. */
static double words_to_mid_frame(const struct ps_receiver_options *options)
{
    const struct ps_mode *mode = options->mode ? options->mode : &options->panel->config.mode;
    const double lines = ps_axis_total(&mode->v) - mode->v.active / 2.0;
    return lines * ps_axis_total(&mode->h) * (double)options->wire.clock_hz /
           (double)mode->pixel_clock_hz;
}

void ps_sink_receive(struct ps_sink *sink, const struct ps_block *block)
{
    struct sink_reception *reception = &sink->reception;
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    /* No code group is all zeros. */
    if (sink_takes_code_groups(sink) && block->count > 0 &&
        block->words[0][block->count - 1] == 0) {
        ps_sink_lose_lock(sink, "the lanes have stopped");
    }
    if (!reception->running) {
        return;
    }
    ps_receiver_feed(reception->receiver, block);
    const uint64_t frames = ps_receiver_frames(reception->receiver);
    if (frames != reception->frames) {
        update_crc(sink, frames - reception->frames);
        reception->frames = frames;
    } else if (frames > 0) {
        reception->words_since_frame += block->count;
    }
    if (behavior->mid_frame != PS_HPD_NONE && !sink->mid_frame_done &&
        (double)reception->words_since_frame >= words_to_mid_frame(&reception->options)) {
        sink->mid_frame_done = true;
        ps_sink_drop_hpd(sink, behavior->mid_frame, (int64_t)behavior->mid_frame_us * PS_PER_US);
    }
}

uint64_t ps_sink_frames(const struct ps_sink *sink)
{
    return sink->reception.frames;
}

const struct ps_receiver *ps_sink_receiver(const struct ps_sink *sink)
{
    return sink->reception.receiver;
}

bool ps_sink_judge(struct ps_sink *sink, struct ps_report *report, struct ps_error *error)
{
    struct sink_reception *reception = &sink->reception;
    if (!reception->receiver && !reception->judged) {
        *report = (struct ps_report){0};
        snprintf(report->link, sizeof report->link, "%s", ps_link_name(&ps_link_edp));
        ps_findings_add(&report->findings, "training", PS_SEVERITY_ERROR, ps_nowhere(),
                        "the link was never trained: %s", sink->training_fault);
    } else {
        finish_receiver(reception);
        if (!reception->usable) {
            return PS_FAIL(error, "%s", reception->error.message);
        }
        *report = reception->report;
    }
    if (report->framing != PS_FRAMING_NONE && report->framing != reception->framing) {
        ps_findings_add(&report->findings, "dpcd-framing", PS_SEVERITY_ERROR, ps_nowhere(),
                        "the stream has %s framing, but LANE_COUNT_SET told the sink %s",
                        framing_name(report->framing), framing_name(reception->framing));
    }
    ps_findings_merge(&report->findings, &sink->earlier_findings);
    return true;
}
