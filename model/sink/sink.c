/* The sink's life: supply, HPD and the log. */
#include "sink/sink.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void ps_sink_log(const struct ps_sink *sink, const struct ps_sink_event *event)
{
    if (sink->options.log) {
        sink->options.log(sink->options.log_context, event);
    }
}

void ps_sink_note(const struct ps_sink *sink, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ps_sink_log(sink, &(struct ps_sink_event){PS_SINK_NOTE, sink->now, sink->now, NULL, 0, text});
}

void ps_sink_object(struct ps_sink *sink, const char *rule, enum ps_severity severity,
                    const char *format, ...)
{
    char text[360];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ps_findings_add(&sink->findings, rule, severity, ps_nowhere(), "at %.1f us: %s",
                    (double)sink->now / PS_PER_US, text);
    ps_sink_note(sink, "%s [%s] %s", ps_severity_name(severity), rule, text);
}

static bool check_options(const struct ps_sink_options *options, struct ps_error *error)
{
    const struct ps_wire *wire = &options->receiver.wire;
    if (!options->receiver.panel || wire->link != &ps_link_edp || wire->pairs == 0 ||
        wire->pairs > PS_SINK_LANES) {
        return PS_FAIL(error, "a sink needs a panel, and the words of 1 to 4 eDP lanes");
    }
    if (wire->clock_hz == 0 || wire->clock_hz % DPCD_RATE_UNIT_HZ != 0 ||
        wire->clock_hz / DPCD_RATE_UNIT_HZ > UINT8_MAX) {
        return PS_FAIL(error, "DPCD cannot state a link rate that is no multiple of 0.27 Gb/s");
    }
    return true;
}

static void fill_in(unsigned *setting, unsigned usual)
{
    *setting = *setting != 0 ? *setting : usual;
}

static void fill_in_defaults(struct ps_sink_behavior *behavior, const struct ps_wire *wire)
{
    fill_in(&behavior->max_lanes, wire->pairs);
    fill_in(&behavior->max_link_rate, (unsigned)(wire->clock_hz / DPCD_RATE_UNIT_HZ));
    fill_in(&behavior->hpd_delay_us, 100);
    fill_in(&behavior->reply_delay_us, 20);
    fill_in(&behavior->half_bit_ns, 500);
    fill_in(&behavior->preamble_zeros, 28);
    fill_in(&behavior->longest_read, PS_AUX_MAX_DATA);
    fill_in(&behavior->longest_native_read, PS_AUX_MAX_DATA);
}

static bool build_edid(struct ps_sink *sink, struct ps_error *error)
{
    const struct ps_receiver_options *receiver = &sink->options.receiver;
    struct ps_panel panel = *receiver->panel;
    if (receiver->mode) {
        panel.config.mode = *receiver->mode;
    }
    return ps_panel_to_edid(&panel, sink->edid, error);
}

bool ps_sink_behave(struct ps_sink *sink, const struct ps_sink_behavior *behavior,
                    struct ps_error *error)
{
    if (behavior->preamble_zeros > AUX_MAX_ZEROS) {
        return PS_FAIL(error, "a sink sends at most 32 preamble zeros");
    }
    sink->options.behavior = *behavior;
    fill_in_defaults(&sink->options.behavior, &sink->options.receiver.wire);
    sink->line.noise_state = behavior->noise_seed;
    sink->line.noise_level = false;
    sink->proper_replies = sink->upsets = 0;
    sink->mid_frame_done = false;
    return true;
}

struct ps_sink *ps_sink_create(const struct ps_sink_options *options, struct ps_error *error)
{
    if (!check_options(options, error)) {
        return NULL;
    }
    struct ps_sink *sink = calloc(1, sizeof *sink);
    if (!sink) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    sink->options = *options;
    snprintf(sink->training_fault, sizeof sink->training_fault,
             "TRAINING_PATTERN_SET was never written");
    if (!ps_sink_behave(sink, &options->behavior, error) || !build_edid(sink, error)) {
        ps_sink_destroy(sink);
        return NULL;
    }
    ps_sink_dpcd_reset(sink);
    return sink;
}

void ps_sink_destroy(struct ps_sink *sink)
{
    if (sink) {
        ps_receiver_destroy(sink->reception.receiver);
        free(sink);
    }
}

static void restart(struct ps_sink *sink, const char *why, int64_t delay_ps)
{
    ps_sink_lose_lock(sink, why);
    ps_sink_dpcd_reset(sink);
    sink->line.reply.count = 0;
    sink->awake_ps = sink->hpd_rise_ps = sink->now + delay_ps;
}

void ps_sink_drop_hpd(struct ps_sink *sink, enum ps_hpd_reason reason, int64_t width_ps)
{
    sink->hpd_rise_ps = sink->now + width_ps;
    if (reason == PS_HPD_UNPLUG) {
        restart(sink, "unplugged", width_ps);
    } else if (reason == PS_HPD_LOST_LOCK) {
        ps_sink_lose_lock(sink, "on request");
    }
}

struct ps_sink_outputs ps_sink_step(struct ps_sink *sink, int64_t time_ps,
                                    const struct ps_sink_inputs *inputs)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    sink->now = time_ps;
    if (inputs->supply != sink->inputs.supply) {
        ps_sink_note(sink, "supply %s", inputs->supply ? "on" : "off");
        restart(sink, "no supply", (int64_t)behavior->hpd_delay_us * PS_PER_US);
    }
    sink->inputs = *inputs;
    const bool hpd = inputs->supply && !behavior->no_hpd && time_ps >= sink->hpd_rise_ps;
    if (hpd != sink->hpd) {
        sink->hpd = hpd;
        ps_sink_note(sink, "HPD %s", hpd ? "high" : "low");
    }
    return (struct ps_sink_outputs){hpd, ps_sink_line_step(sink)};
}

static bool is_quiet(const struct ps_block *block, unsigned lanes)
{
    unsigned bits = 0;
    for (unsigned lane = 0; lane < lanes; lane++) {
        for (size_t i = 0; i < block->count; i++) {
            bits |= block->words[lane][i];
        }
    }
    return bits == 0;
}

void ps_sink_feed(struct ps_sink *sink, const struct ps_block *block)
{
    if (!sink->inputs.supply) {
        if (!is_quiet(block, sink->options.receiver.wire.pairs)) {
            ps_sink_object(sink, "driven-without-supply", PS_SEVERITY_ERROR,
                           "the lanes are driven while the panel's supply is off");
        }
    } else if (sink->memory.trained) {
        ps_sink_receive(sink, block);
    } else {
        ps_sink_train(sink, block);
    }
}

bool ps_sink_is_trained(const struct ps_sink *sink)
{
    return sink->memory.trained;
}

const struct ps_findings *ps_sink_findings(const struct ps_sink *sink)
{
    return &sink->findings;
}
