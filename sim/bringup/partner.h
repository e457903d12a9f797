/* The model's sink, wired to a design's HPD and AUX ports. */
#ifndef SIM_BRINGUP_PARTNER_H
#define SIM_BRINGUP_PARTNER_H

#include "harness/trial.h"
#include "panelsim/sink.h"

#define US INT64_C(1000000) /* picoseconds */

struct aux_message {
    int64_t start_ps, end_ps;
    size_t size; /* 0 if none was sent, or it broke off */
    uint8_t bytes[PS_AUX_MAX_BYTES];
};

struct partner {
    struct ps_sink *sink;
    struct ps_sink_inputs inputs;
    struct ps_sink_outputs outputs;
    struct pin hpd, aux_in, aux_out, aux_oe, swing, emphasis;
    unsigned lanes;
    int64_t now_ps;
    uint8_t clock; /* of partner_train() */

    unsigned requests;
    struct aux_message request, reply; /* the latest */
    FILE *log;
    char *log_text;
    size_t log_size;
};

/* Whether the map names any of the ports that a partner needs. */
bool design_trains(const struct port_map *map);

/* Returns NULL if the ports or the panel do not suit. `trial` and `rig` must outlive it. */
struct partner *partner_create(const struct trial *trial, const struct rig *rig,
                               const struct ps_sink_behavior *behavior, struct ps_error *error);
void partner_destroy(struct partner *partner);

/* Carries the slow pins both ways. */
void partner_step(struct partner *partner, int64_t now_ps, bool supply);

/* The AUX log so far, for the caller to free; NULL if memory has run out. */
char *partner_copy_log(struct partner *partner);

#endif
