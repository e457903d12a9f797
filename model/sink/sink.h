/* The state that the parts of the sink share. */
#ifndef MODEL_SINK_SINK_H
#define MODEL_SINK_SINK_H

#include "sink/protocol.h"

enum { PS_PER_US = 1000000, TPS2_WORDS = 10 };

enum training_pattern { PATTERN_OTHER, PATTERN_TPS1, PATTERN_TPS2 }; /* as in DPCD 102h */

struct sink_lane {
    uint16_t recent[TPS2_WORDS]; /* a ring */
    uint64_t words;              /* since training was last set */
    uint64_t repeats;            /* words in a row that equal the one ten before */
    enum training_pattern arriving;
    bool recovered, equalized;
};

/* What a power cycle or an unplugging forgets. */
struct sink_memory {
    uint8_t dpcd[DPCD_SIZE];
    struct sink_lane lanes[PS_SINK_LANES];
    int64_t training_set_ps; /* the latest write of a pattern or level */
    unsigned status_reads;   /* since the pattern changed */
    bool trained;
    uint8_t edid_offset;
};

/* The virtual panel of the latest training. */
struct sink_reception {
    struct ps_receiver *receiver;
    struct ps_receiver_options options;
    enum ps_framing framing;
    bool running;
    uint64_t frames;
    uint64_t words_since_frame;
    bool judged, usable;
    struct ps_report report;
    struct ps_error error;
};

struct sink_line {
    bool source_driving, source_level;
    int64_t request_start_ps, edge_ps;
    struct aux_runs runs;
    struct aux_wave reply; /* empty while there is none to send */
    int64_t reply_start_ps;
    bool noise_level;
    int64_t noise_edge_ps;
    uint64_t noise_state;
};

struct ps_sink {
    struct ps_sink_options options;
    uint8_t edid[PS_EDID_SIZE];
    struct ps_findings findings;
    struct ps_findings earlier_findings; /* of streams that ended unjudged */
    int64_t now;
    struct ps_sink_inputs inputs;
    bool hpd;
    int64_t awake_ps, hpd_rise_ps; /* it answers from the first, and HPD is high from the second */
    unsigned proper_replies, upsets;
    bool mid_frame_done;
    char training_fault[200]; /* why the latest training did not succeed */
    struct sink_line line;
    struct sink_memory memory;
    struct sink_reception reception;
};

static inline bool sink_is_awake(const struct ps_sink *sink)
{
    return sink->inputs.supply && sink->now >= sink->awake_ps;
}

static inline bool sink_takes_code_groups(const struct ps_sink *sink)
{
    return sink->options.receiver.wire.stage == PS_STAGE_WIRE;
}

static inline unsigned sink_lane_count(const struct ps_sink *sink)
{
    return sink->memory.dpcd[DPCD_LANE_COUNT_SET] & DPCD_LANE_COUNT_MASK;
}

/* sink.c: a line of the log; a finding, which is logged too. */
void ps_sink_log(const struct ps_sink *sink, const struct ps_sink_event *event);
void ps_sink_note(const struct ps_sink *sink, const char *format, ...) PS_PRINTF(2, 3);
void ps_sink_object(struct ps_sink *sink, const char *rule, enum ps_severity severity,
                    const char *format, ...) PS_PRINTF(4, 5);

/* line.c: returns the level of the AUX line. */
bool ps_sink_line_step(struct ps_sink *sink);

/* replies.c: carries out the request, or returns the upset that takes its place. */
enum ps_aux_upset ps_sink_answer(struct ps_sink *sink, const struct aux_request *request,
                                 struct aux_packet *reply);

/* dpcd.c */
void ps_sink_dpcd_reset(struct ps_sink *sink);
void ps_sink_dpcd_read(struct ps_sink *sink, uint32_t address, uint8_t *data, size_t size);
void ps_sink_dpcd_write(struct ps_sink *sink, uint32_t address, const uint8_t *data, size_t size);

/* training.c: `before` is the value that the register had. */
void ps_sink_pattern_written(struct ps_sink *sink, uint8_t before);
void ps_sink_status_read(struct ps_sink *sink);
void ps_sink_train(struct ps_sink *sink, const struct ps_block *block);
void ps_sink_lose_lock(struct ps_sink *sink, const char *why);
unsigned ps_sink_lane_status(const struct ps_sink *sink, unsigned lane);
unsigned ps_sink_lane_request(const struct ps_sink *sink, unsigned lane);
bool ps_sink_lanes_aligned(const struct ps_sink *sink);

/* reception.c */
void ps_sink_start_reception(struct ps_sink *sink);
void ps_sink_receive(struct ps_sink *sink, const struct ps_block *block);

#endif
