/* A source at the sink's pins, for tests. There is one sink at a time. */
#ifndef TESTS_MODEL_SINK_AUX_SOURCE_H
#define TESTS_MODEL_SINK_AUX_SOURCE_H

#include "panelsim/sink.h"
#include "panelsim/transmitter.h"

struct aux_source {
    struct ps_sink *sink;
    struct ps_panel panel;
    struct ps_config config; /* a small mode */
    struct ps_pattern pattern;
    struct ps_sink_inputs inputs;
    struct ps_sink_outputs outputs;
    int64_t now, half_ps;
    unsigned zeros;
    char log[32768];
};

extern struct aux_source aux_source;

/* Creates the sink, powers it and waits for HPD. */
void source_begin(struct ps_sink_behavior behavior, unsigned lanes);
void source_end(void);
void source_wait(unsigned microseconds);

/* Sends bytes such as "90 02 00 07". Returns the reply in that form: "" for none, and "?" for
 * one that cannot be read. */
const char *source_ask(const char *request);

/* Sends a training pattern, cut `offset` bits late; lanes in `inverted` have P and N exchanged. */
void source_send_pattern(enum ps_link_pattern pattern, unsigned offset, unsigned inverted);
void source_send_video(const struct ps_config *config);

/* Both phases of training, after the link settings; returns the last status. */
const char *source_train(void);

#define assert_reply(request, reply) ck_assert_str_eq(source_ask(request), reply)
#define assert_finding(rule)                                                                       \
    ck_assert_msg(ps_findings_find(ps_sink_findings(aux_source.sink), rule), "no finding " rule)

#endif
