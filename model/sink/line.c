/* The AUX line in time: records the source's packets, judges their form, and plays the replies. */
#include "base/random.h"
#include "sink/sink.h"

enum {
    MIN_NOISE_NS = 50,
    MAX_NOISE_NS = 3000,
    SILENT_PS = 10 * PS_PER_US,              /* no level of a packet lasts this long */
    GARBLED_HALVES = 2 * AUX_MARK_HALVES + 5 /* STOP and some of the last byte */
};

static int64_t half_bit_ps(const struct ps_sink *sink)
{
    return (int64_t)sink->options.behavior.half_bit_ns * 1000;
}

static void judge_form(struct ps_sink *sink, const struct aux_decoding *decoding)
{
    if (decoding->zeros < AUX_MIN_ZEROS || decoding->zeros > AUX_MAX_ZEROS) {
        ps_sink_object(sink, "aux-preamble", PS_SEVERITY_ERROR,
                       "a request starts with %u zeros; precharge and SYNC are 26 to 32",
                       decoding->zeros);
    }
    if (decoding->half_ps < AUX_MIN_HALF_PS || decoding->half_ps > AUX_MAX_HALF_PS) {
        ps_sink_object(sink, "aux-bit-rate", PS_SEVERITY_ERROR,
                       "a half bit lasts %.1f ns; it must be 400 to 600",
                       (double)decoding->half_ps / 1000);
    }
    if (decoding->stop_cut_short) {
        ps_sink_object(sink, "aux-stop", PS_SEVERITY_WARNING,
                       "the line is released before STOP has been low for 2 us");
    }
}

static void send_reply(struct ps_sink *sink, const struct aux_request *request)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    struct sink_line *line = &sink->line;
    struct aux_packet reply;
    struct ps_error text = {""};
    const enum ps_aux_upset upset = ps_sink_answer(sink, request, &reply);
    if (upset == PS_UPSET_SILENCE) {
        ps_sink_note(sink, "no reply, on request");
        return;
    }
    ps_aux_encode(&reply, behavior->preamble_zeros, &line->reply);
    if (upset == PS_UPSET_GARBLE) {
        line->reply.count -= GARBLED_HALVES;
        reply.size = 0;
        ps_error_set(&text, "a reply that breaks off, on request");
    } else {
        ps_aux_describe_reply(request, &reply, &text);
    }
    const int64_t start = sink->now + (int64_t)behavior->reply_delay_us * PS_PER_US;
    const int64_t end = start + (int64_t)line->reply.count * half_bit_ps(sink);
    line->reply_start_ps = start;
    ps_sink_log(sink, &(struct ps_sink_event){PS_SINK_REPLY, start, end, reply.bytes, reply.size,
                                              text.message});
}

static void take_request(struct ps_sink *sink)
{
    struct aux_decoding decoding;
    struct aux_request request;
    struct ps_error text = {""};
    const char *fault = ps_aux_decode(&sink->line.runs, &decoding);
    if (fault) {
        ps_sink_object(sink, "aux-packet", PS_SEVERITY_ERROR, "a packet is unreadable: %s", fault);
        return;
    }
    fault = ps_aux_parse(&decoding.packet, &request);
    if (fault) {
        ps_error_set(&text, "malformed");
    } else {
        ps_aux_describe_request(&request, &text);
    }
    ps_sink_log(sink,
                &(struct ps_sink_event){PS_SINK_REQUEST, sink->line.request_start_ps, sink->now,
                                        decoding.packet.bytes, decoding.packet.size, text.message});
    judge_form(sink, &decoding);
    if (fault) {
        ps_sink_object(sink, "aux-request", PS_SEVERITY_ERROR, "a request is malformed: %s", fault);
    } else if (sink_is_awake(sink)) {
        send_reply(sink, &request);
    } else {
        ps_sink_note(sink, "no reply: the sink is not up");
    }
}

static void end_run(struct ps_sink *sink)
{
    struct sink_line *line = &sink->line;
    if (line->runs.count < AUX_MAX_RUNS) {
        line->runs.lengths_ps[line->runs.count++] = sink->now - line->edge_ps;
    }
    line->edge_ps = sink->now;
    line->source_level = sink->inputs.aux;
}

static void start_packet(struct ps_sink *sink)
{
    struct sink_line *line = &sink->line;
    line->runs.count = 0;
    line->runs.first_level = line->source_level = sink->inputs.aux;
    line->request_start_ps = line->edge_ps = sink->now;
    if (!sink->inputs.supply) {
        ps_sink_object(sink, "driven-without-supply", PS_SEVERITY_ERROR,
                       "AUX is driven while the panel's supply is off");
    }
}

/* A packet ends when the source lets go of the line, or leaves it still. */
static void listen(struct ps_sink *sink)
{
    struct sink_line *line = &sink->line;
    const bool driven = sink->inputs.aux_driven;
    if (driven && !line->source_driving) {
        start_packet(sink);
    } else if (driven && sink->inputs.aux != line->source_level) {
        end_run(sink);
    } else if (line->source_driving && line->runs.count > 0 &&
               (!driven || sink->now - line->edge_ps > SILENT_PS)) {
        end_run(sink);
        take_request(sink);
        line->runs.count = 0;
        line->runs.first_level = sink->inputs.aux;
    }
    line->source_driving = driven;
}

static bool idle_level(struct ps_sink *sink)
{
    struct sink_line *line = &sink->line;
    if (sink->options.behavior.noise_seed != 0 && sink->now >= line->noise_edge_ps) {
        const int64_t ns = ps_random_between(&line->noise_state, MIN_NOISE_NS, MAX_NOISE_NS);
        line->noise_level = !line->noise_level;
        line->noise_edge_ps = sink->now + 1000 * ns;
    }
    return line->noise_level;
}

bool ps_sink_line_step(struct ps_sink *sink)
{
    struct sink_line *line = &sink->line;
    listen(sink);
    if (line->reply.count > 0 && sink->now >= line->reply_start_ps) {
        const int64_t half = (sink->now - line->reply_start_ps) / half_bit_ps(sink);
        if (half < (int64_t)line->reply.count && !line->source_driving) {
            return line->reply.levels[half];
        }
        if (half < (int64_t)line->reply.count) {
            ps_sink_object(sink, "aux-contention", PS_SEVERITY_ERROR,
                           "the source drives the line during the sink's reply");
        }
        line->reply.count = 0;
    }
    return line->source_driving ? sink->inputs.aux : idle_level(sink);
}
