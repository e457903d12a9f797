/* The steps that follow framing: scrambling, 8b/10b and skew, a run of symbols at a time. */
#ifndef MODEL_EDP_LANES_H
#define MODEL_EDP_LANES_H

#include "edp/symbols.h"
#include "link/transmit_ops.h"

struct ps_lanes {
    unsigned count;
    enum ps_stage stage;
    uint16_t seed;
    uint64_t key_position; /* symbols since the last SR */
    bool positive[PS_EDP_MAX_LANES];
    size_t length;                    /* of the current run */
    uint16_t *rows[PS_EDP_MAX_LANES]; /* the current run, not skewed */
    uint16_t *memory;
};

/* Makes room for runs of up to `capacity` symbols, and for a transfer unit of overrun. False if
 * memory runs out. */
bool ps_lanes_init(struct ps_lanes *lanes, const struct ps_config *config, enum ps_stage stage,
                   size_t capacity);
void ps_lanes_release(struct ps_lanes *lanes);

/* Starts a run of dummy symbols, for the caller to write over. */
void ps_lanes_begin(struct ps_lanes *lanes, size_t length);

/* Puts a BS group at the start of the run. An SR stands in every 512th, from group 0 on. */
void ps_lanes_put_group(struct ps_lanes *lanes, const struct ps_config *config, uint64_t index,
                        unsigned vbid, unsigned mvid);

/* These two do nothing if the lanes' stage comes before them. */
void ps_lanes_scramble(struct ps_lanes *lanes);
void ps_lanes_encode(struct ps_lanes *lanes);

/* The run as it leaves. Late lanes start with the end of the last run, or with the lead-in. */
struct ps_run ps_lanes_skew(const struct ps_lanes *lanes);

#endif
