/* What the sending side of a link provides. All but `check` take a checked configuration. */
#ifndef MODEL_LINK_TRANSMIT_OPS_H
#define MODEL_LINK_TRANSMIT_OPS_H

#include "link/ops.h"
#include "panelsim/transmitter.h"

/* The next words of every pair, usually a line's worth. Valid until the next call. */
struct ps_run {
    size_t count;
    const uint16_t *rows[PS_MAX_PAIRS];
};

/* The first member of each link's own state. It sends for ever; the caller ends the stream. */
struct ps_sender {
    struct ps_run (*next)(struct ps_sender *sender);
    void (*destroy)(struct ps_sender *sender);
};

struct ps_transmit_ops {
    /* Called once the checks that hold for every link have passed. */
    bool (*check)(const struct ps_config *config, struct ps_error *error);

    /* Fills in the pairs, their names and the clock; `wire` comes with the bits of the wire. */
    void (*describe_wire)(const struct ps_config *config, struct ps_wire *wire);
    unsigned (*pixels_per_clock)(const struct ps_config *config);
    void (*label)(const struct ps_config *config, char *label, size_t size);
    struct ps_settings (*settings)(const struct ps_config *config);

    uint64_t (*stream_words)(const struct ps_config *config);
    struct ps_place (*place)(const struct ps_config *config, uint64_t word, unsigned pair,
                             unsigned bit);
    /* `line` counts the lines of the video bus from the start of the stream. */
    uint64_t (*word_at)(const struct ps_config *config, uint64_t line, unsigned pixel);

    /* These return NULL on failure. `send_pattern` is NULL for a link without patterns. */
    struct ps_sender *(*send_video)(const struct ps_config *config, const struct ps_source *source,
                                    enum ps_stage stage, struct ps_error *error);
    struct ps_sender *(*send_pattern)(const struct ps_config *config, enum ps_link_pattern pattern,
                                      struct ps_error *error);
};

#endif
